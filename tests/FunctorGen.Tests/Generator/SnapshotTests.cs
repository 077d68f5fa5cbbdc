using System.Runtime.CompilerServices;

namespace FunctorGen.Tests.Generator;

/// <summary>Three outputs that are meant to be read. All other tests run the generated code instead.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Automaton() => Snapshot("""
        [Functor("2 x X^{a,b}")]
        public partial record Dfa(bool Accepting, int[] Next);
        """);

    [Fact]
    public Task Layered() => Snapshot("""
        namespace Shop;

        [Functor("D(N x P X x B X)", Decompose = true)]
        public partial record Node([property: StateKey] string Name, IReadOnlyList<(Outcome Outcome, double Probability)> Next);

        public record Outcome(int Label, IReadOnlyList<string> May, IReadOnlyList<string> Tokens);
        """);

    [Fact]
    public Task Hierarchy() => Snapshot("""
        [Functor("N + X x X")]
        public abstract partial record Tree;

        public sealed record Leaf(string Value) : Tree;

        public sealed record Fork(Tree Left, Tree Right) : Tree;
        """);

    [Fact]
    public void Hovering_over_Minimize_explains_the_functor()
    {
        var compiled = new Compiled("""[Functor("2 x P(N x X)")] partial record Nfa(bool Accepting, List<(char Letter, int Target)> Moves);""");
        var hover = compiled.Output.GetTypeByMetadataName("Nfa")!.GetMembers("Minimize").Single().GetDocumentationCommentXml();
        Assert.Contains("Moves: a set, in which order and repetition do not matter", hover);
        Assert.Contains("Target: a successor state", hover);
    }

    private static Task<VerifyResult> Snapshot(string source, [CallerMemberName] string name = "")
    {
        var compiled = new Compiled(source);
        Assert.Empty(compiled.Problems);
        return Verify(compiled.Driver).UseDirectory("Snapshots").UseFileName(name).ScrubLinesContaining("GeneratedCode(").ToTask();
    }
}
