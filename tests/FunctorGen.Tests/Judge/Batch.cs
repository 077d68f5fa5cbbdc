using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using FunctorGen.Tests.Generator;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Tests.Judge;

/// <summary>Many specimens in one compilation, so that the cost of starting it is shared.</summary>
internal sealed partial class Batch
{
    private const string Shared = Compiled.Usings + """
        global using System.Collections.ObjectModel;
        global using System.Runtime.CompilerServices;
        global using System.Text.Json;
        global using System.Text.Json.Nodes;
        global using System.Threading;
        global using static Making;

        static class Making
        {
            public static T[] ArrayOf<T>(T first, T second) => [first, second];

            public static Dictionary<string, T> Keyed<T>(T[] items) =>
                items.Index().ToDictionary(pair => $"k{pair.Index}", pair => pair.Item);

            // By reflection, since a record's link is init-only.
            public static T Link<T>(T state, T? next) where T : class
            {
                typeof(T).GetProperty("Next")!.SetValue(state, next);
                return state;
            }
        }
        """;

    // Fields that are unused or unset, and protected members of sealed classes, are drawn on purpose.
    private const string Pragma = "#pragma warning disable CS0169, CS0414, CS0628, CS0649, CS8618, CS9264\n";

    private readonly ILookup<string, Diagnostic> _problems;
    private readonly Assembly _assembly;

    public Batch(IEnumerable<Specimen> specimens)
    {
        var files = specimens.Select(specimen => Pragma + specimen.Source);
        var compiled = new Compiled(string.Join("\n----\n", files), usings: Shared);
        _problems = compiled.Problems.ToLookup(problem => NamespaceOf(problem.Location.SourceTree));
        Assert.Empty(_problems[""]);

        // One specimen that does not compile must not take the others along.
        var troubled = compiled.Output.SyntaxTrees.Where(tree => _problems.Contains(NamespaceOf(tree)));
        _assembly = Load(compiled.Output.RemoveSyntaxTrees(troubled));
    }

    /// <summary>What is wrong with the product on this specimen, or null.</summary>
    public Fault? FaultOf(Specimen specimen)
    {
        var problems = _problems[specimen.Namespace].ToList();
        if (problems.Find(problem => !problem.Id.StartsWith("FG", StringComparison.Ordinal)) is { } broken)
        {
            return new("does not compile", $"{Text(broken)} in {Path.GetFileName(broken.Location.SourceTree!.FilePath)}");
        }

        if (problems.Count > 0)
        {
            return specimen.MayBeRefused ? null : new("is warned of", Text(problems[0]));
        }

        return new Trial(_assembly.GetType($"{specimen.Namespace}.Factory")!, specimen.MayBeRefused).FirstFault();
    }

    private static string Text(Diagnostic problem) => $"{problem.Id}: {problem.GetMessage(CultureInfo.InvariantCulture)}";

    private static string NamespaceOf(SyntaxTree? file) => SpecimenNamespace().Match(file?.ToString() ?? "").Value;

    private static Assembly Load(Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    [GeneratedRegex(@"\bCase\d+\b")]
    private static partial Regex SpecimenNamespace();
}
