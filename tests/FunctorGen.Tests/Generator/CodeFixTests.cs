using FunctorGen.CodeFixes;
using FunctorGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FunctorGen.Tests.Generator;

/// <summary>In each source, ⟦old→new⟧ marks a change that Fix All must make.</summary>
public class CodeFixTests
{
    [Fact]
    public Task Partial_is_added() => Fixes<AddPartialFix>("""
        public static ⟦→partial ⟧class Outer
        {
            [Functor("X")] readonly ⟦→partial ⟧record struct A(int Next);
            [Functor("X")] ⟦→partial ⟧record B(int Next);
        }
        """);

    [Fact]
    public Task Decompose_is_added() => Fixes<DecomposeFix>("""
        [Functor("P P X x P P X"⟦→, Decompose = true⟧)] partial record A(int[][] First, int[][] Second);
        [Functor("P P X", Decompose = ⟦false→true⟧)] partial record B(int[][] Next);
        [Functor⟦→(Decompose = true)⟧] partial record C(HashSet<C[]> Next);
        [Functor(⟦→Decompose = true⟧)] partial record D(HashSet<D[]> Next);
        """);

    [Fact]
    public Task The_inferred_functor_is_written_out() => Fixes<WriteFunctorFix>("""
        [Functor⟦→("2 x List X")⟧] partial record A(bool Flag, A[] Next);
        [Functor(⟦→"B List X", ⟧Decompose = true)] partial record B(HashSet<B[]> Next);
        """);

    [Fact]
    public Task A_member_is_ignored() => Fixes<IgnoreMemberFix>("""
        [Functor("2 x X")] partial record A(⟦→[property: FunctorIgnore] ⟧string Name, bool Flag, int Next)
        {
            /// <summary>Stays above.</summary>
            ⟦→[FunctorIgnore]
            ⟧public int Visits { get; set; }
        }
        [Functor("X")] partial class B(int next, ⟦→[FunctorIgnore] ⟧int hidden) { public int Next => next; ⟦→[FunctorIgnore] ⟧internal int Count = 1; public int Twice() => 2 * hidden; }
        """);

    [Fact]
    public Task A_name_is_corrected() => Fixes<CorrectNameFix>("""
        [Functor("2 x ⟦Dist→D⟧(X)")] partial record A(bool Flag, (int, double)[] Next);
        [Functor("⟦(N,maxx)→(N, max)⟧^X")] partial record B((int, int)[] Next);
        """);

    private static async Task Fixes<TFix>(string marked)
        where TFix : CodeFixProvider, new()
    {
        string Side(int side) => string.Concat(marked.Split('⟦', '⟧').Select((piece, i) => i % 2 == 0 ? piece : piece.Split('→')[side]));
        var fix = new TFix();
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("User", LanguageNames.CSharp).WithMetadataReferences(Compiled.References).WithCompilationOptions(Compiled.Options)
            .AddDocument("Usings.cs", Compiled.Usings).Project.AddDocument("User.cs", Side(0));
        var found = await (await document.Project.GetCompilationAsync())!.WithAnalyzers([new FunctorAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        var diagnostics = found.Where(diagnostic => fix.FixableDiagnosticIds.Contains(diagnostic.Id)).ToList();

        List<CodeAction> offered = [];
        await fix.RegisterCodeFixesAsync(new(document, diagnostics[0], (action, _) => offered.Add(action), default));
        Assert.NotEqual(Side(0), await TextAfter(Assert.Single(offered)));

        var context = new FixAllContext(document, fix, FixAllScope.Document, offered[0].EquivalenceKey, fix.FixableDiagnosticIds, new Known(diagnostics), default);
        Assert.Equal(Side(1), await TextAfter((await fix.GetFixAllProvider()!.GetFixAsync(context))!));
        Assert.Empty(new Compiled(Side(1)).Problems);

        async Task<string> TextAfter(CodeAction action) =>
            (await (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString();
    }

    private sealed class Known(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
