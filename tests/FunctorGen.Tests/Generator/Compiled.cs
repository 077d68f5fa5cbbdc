using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using FunctorGen.Formats;
using FunctorGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FunctorGen.Tests.Generator;

/// <summary>A user's source, put through the generator and the analyzer under the strictest settings.</summary>
internal sealed class Compiled
{
    public const string Usings = "global using System; global using System.Collections.Generic; global using System.Collections.Immutable; global using System.Linq; global using FunctorGen;";

    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    public static readonly ImmutableArray<MetadataReference> References =
        [.. Net100.References.All, .. new[] { typeof(FunctorAttribute), typeof(ModelFileException), typeof(Mpi.MpiWorld) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    public static readonly CSharpCompilationOptions Options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999)
        .WithSpecificDiagnosticOptions([KeyValuePair.Create("CS1591", ReportDiagnostic.Suppress), KeyValuePair.Create("CS8019", ReportDiagnostic.Suppress)]);

    private readonly Compiled? _library;

    /// <param name="source">The user's code. A line of four dashes starts a new file.</param>
    /// <param name="library">Another project that it refers to, which it sees as a reference assembly.</param>
    /// <param name="usings">The global usings.</param>
    /// <param name="name">The assembly's name.</param>
    public Compiled(string source, Compiled? library = null, string usings = Usings, string name = "User")
    {
        _library = library;
        Input = CSharpCompilation.Create(
            name,
            [.. source.Split("\n----\n").Append(usings).Select((file, i) => CSharpSyntaxTree.ParseText(file, ParseOptions, $"File{i}.cs"))],
            library is null ? References : References.Add(MetadataReference.CreateFromImage(library.Emit(referenceOnly: true))),
            Options);
        var isProgram = Input.SyntaxTrees[0].GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        Input = isProgram ? Input.WithOptions(Options.WithOutputKind(OutputKind.ConsoleApplication)) : Input;
        Driver = NewDriver().RunGeneratorsAndUpdateCompilation(Input, out var output, out var failures);
        Output = output;
        Assert.Empty(failures);
    }

    public CSharpCompilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>What the compiler and the analyzer say, warnings and worse.</summary>
    public List<Diagnostic> Problems => [.. AllDiagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    public List<Diagnostic> AllDiagnostics => field ??= Analyze(Input.Options);

    public static GeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(
        [new FunctorGenerator().AsSourceGenerator()], parseOptions: ParseOptions, driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public List<Diagnostic> Analyze(CompilationOptions options) =>
        [.. Output.WithOptions(options).WithAnalyzers([new FunctorAnalyzer()]).GetAllDiagnosticsAsync().Result
            .Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Hidden).OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)];

    /// <summary>Loads the code, which must have compiled without a warning.</summary>
    public Assembly Load()
    {
        Assert.Empty(Problems);
        var context = new AssemblyLoadContext(null);
        if (_library is not null)
        {
            context.LoadFromStream(new MemoryStream(_library.Emit(referenceOnly: false)));
        }

        return context.LoadFromStream(new MemoryStream(Emit(referenceOnly: false)));
    }

    private byte[] Emit(bool referenceOnly)
    {
        using var image = new MemoryStream();
        var result = Output.Emit(image, options: new(metadataOnly: referenceOnly, includePrivateMembers: !referenceOnly));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return image.ToArray();
    }
}
