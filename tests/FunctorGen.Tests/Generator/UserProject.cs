using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using FunctorGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FunctorGen.Tests.Generator;

/// <summary>A user's project with a type <c>S</c>, built beside other generators or on a library, and two or more states to minimize.</summary>
internal sealed class UserProject
{
    private readonly Compilation _output;
    private readonly byte[]? _library;

    /// <param name="source">The declarations.</param>
    /// <param name="states">The states, as the items of a collection expression.</param>
    /// <param name="others">The generators that run beside ours.</param>
    /// <param name="library">The source of a library.</param>
    /// <param name="isStripped">Whether the library is seen as a reference assembly, as a project is, or whole, as a package is.</param>
    public UserProject(string source, string states = "", ISourceGenerator[]? others = null, string? library = null, bool isStripped = false)
    {
        var check = $"static class Check {{ static Minimization<S> Run() => S.Minimize([{states}]); "
            + "public static int Blocks() => Run().BlockCount; public static int Again() => S.Minimize(Run().Quotient).BlockCount; }";
        var input = Parsed("User", source, check);
        if (library is not null)
        {
            _library = Image(Parsed("Library", library), isStripped: false);
            input = input.AddReferences(MetadataReference.CreateFromImage(Image(Parsed("Library", library), isStripped)));
        }

        CSharpGeneratorDriver.Create([new FunctorGenerator().AsSourceGenerator(), .. others ?? []], parseOptions: Compiled.ParseOptions)
            .RunGeneratorsAndUpdateCompilation(input, out _output, out var failures);
        Assert.DoesNotContain(failures, failure => failure.Severity >= DiagnosticSeverity.Warning);
        Diagnostics = [.. _output.WithAnalyzers([new FunctorAnalyzer()]).GetAllDiagnosticsAsync().Result];
    }

    public List<Diagnostic> Diagnostics { get; }

    /// <summary>The warnings and errors, each as its id and message.</summary>
    public List<string> Problems => [.. Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Select(Text)];

    public static string Text(Diagnostic diagnostic) => $"{diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";

    /// <summary>Checks that the project builds with no warning, and that the states and their quotient have this many blocks.</summary>
    public void HasBlocks(int count)
    {
        Assert.True(Problems.Count == 0, string.Join('\n', Problems));
        var context = new AssemblyLoadContext(null);
        if (_library is not null)
        {
            context.LoadFromStream(new MemoryStream(_library));
        }

        var check = context.LoadFromStream(new MemoryStream(Image(_output, isStripped: false))).GetType("Check")!;
        int Call(string method) => check.GetMethod(method)!.CreateDelegate<Func<int>>()();
        Assert.Equal((count, count), (Call("Blocks"), Call("Again")));
    }

    /// <summary>Checks that the only problem has this id, and says these words.</summary>
    public void Reports(string id, string words)
    {
        Assert.True(Problems.Count == 1, $"{Problems.Count} problems: {string.Join('\n', Problems)}");
        Assert.True(Problems[0].StartsWith(id, StringComparison.Ordinal) && Problems[0].Contains(words), Problems[0]);
    }

    /// <summary>The generators in an assembly that was copied beside the tests.</summary>
    public static ISourceGenerator[] GeneratorsIn(string file) => [.. Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, file))
        .GetExportedTypes()
        .Where(type => type.IsDefined(typeof(GeneratorAttribute)))
        .Select(type => ((IIncrementalGenerator)Activator.CreateInstance(type)!).AsSourceGenerator())];

    private static CSharpCompilation Parsed(string name, params string[] files)
    {
        Type[] packages = [typeof(CommunityToolkit.Mvvm.ComponentModel.ObservableObject), typeof(Vogen.ValueObjectAttribute)];
        var references = Compiled.References.Concat(packages.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)));
        var trees = files.Append(Compiled.Usings).Select((file, i) => CSharpSyntaxTree.ParseText(file, Compiled.ParseOptions, $"File{i}.cs"));

        // The packages were built against earlier versions of the framework.
        var quiet = Compiled.Options.SpecificDiagnosticOptions.Add("CS1701", ReportDiagnostic.Suppress).Add("CS1702", ReportDiagnostic.Suppress);
        return CSharpCompilation.Create(name, trees, references, Compiled.Options.WithSpecificDiagnosticOptions(quiet));
    }

    private static byte[] Image(Compilation compilation, bool isStripped)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new(metadataOnly: isStripped, includePrivateMembers: !isStripped));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return image.ToArray();
    }
}
