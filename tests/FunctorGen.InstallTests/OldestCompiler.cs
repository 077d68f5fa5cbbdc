using System.Collections.Immutable;
using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FunctorGen.InstallTests;

/// <summary>The Roslyn that this project references, with the references and the FunctorGen analyzers of a user's project.</summary>
internal sealed class OldestCompiler : IAnalyzerAssemblyLoader
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    private readonly List<PortableExecutableReference> _references;
    private readonly List<AnalyzerFileReference> _analyzers;

    public OldestCompiler(string project)
    {
        var json = Sandbox.Run(project, "dotnet", "build", "-t:ResolveReferences", "-getItem:ReferencePath,Analyzer");
        IEnumerable<string> Paths(string item) => JsonNode.Parse(json)!["Items"]![item]!.AsArray().Select(file => (string)file!["FullPath"]!);
        _references = [.. Paths("ReferencePath").Select(path => MetadataReference.CreateFromFile(path))];
        var own = Paths("Analyzer").Where(path => Path.GetFileName(path).StartsWith("FunctorGen.", StringComparison.Ordinal));
        _analyzers = [.. own.Select(path => new AnalyzerFileReference(path, this))];
    }

    public static string Version => typeof(CSharpCompilation).Assembly.GetName().Version!.ToString();

    /// <summary>The warnings and errors of a program in C# 12, with its generated code.</summary>
    public async Task<List<Diagnostic>> Problems(IEnumerable<string> sources)
    {
        var language = new CSharpParseOptions(LanguageVersion.CSharp12);
        var trees = sources.Append(ImplicitUsings).Select(source => CSharpSyntaxTree.ParseText(source, language));
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        var generators = _analyzers.SelectMany(file => file.GetGenerators(LanguageNames.CSharp));
        CSharpGeneratorDriver.Create(generators, parseOptions: language)
            .RunGeneratorsAndUpdateCompilation(CSharpCompilation.Create("User", trees, _references, options), out var whole, out var failures);
        var analyzers = _analyzers.SelectMany(file => file.GetAnalyzers(LanguageNames.CSharp)).ToImmutableArray();
        var found = await whole.WithAnalyzers(analyzers).GetAllDiagnosticsAsync();
        return [.. failures.Concat(found).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
    }

    public IEnumerable<string> FixableIds() => _analyzers
        .SelectMany(file => file.GetAssembly().GetTypes())
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(CodeFixProvider)))
        .SelectMany(type => ((CodeFixProvider)Activator.CreateInstance(type)!).FixableDiagnosticIds);

    public void AddDependencyLocation(string fullPath)
    {
        // The analyzers depend on nothing but Roslyn, which is loaded.
    }

    public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
}
