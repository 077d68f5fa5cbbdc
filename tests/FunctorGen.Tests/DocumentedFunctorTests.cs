using System.Text.RegularExpressions;
using FunctorGen.Tests.Generator;

namespace FunctorGen.Tests;

/// <summary>Builds the functors that the README and docs/ show in running text and tables.</summary>
public partial class DocumentedFunctorTests
{
    // The monoid and the functor that the docs define as examples.
    private const string Extensions = """
        [Monoid("Gcd")] struct Gcd : IMonoid<long> { public long Zero => 0; public long Add(long a, long b) => a; }
        [BasicFunctor("Monotone", Zippable = false)] struct Monotone : ICanonicalForm<List<List<long>>> { public void Canonicalize(List<List<long>> value) { } }
        """;

    [Fact]
    public void Every_functor_is_in_the_language()
    {
        var pages = typeof(DocumentedFunctorTests).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".md", StringComparison.Ordinal));
        var functors = pages.SelectMany(page => CodeSpan().Matches(Text(page))).Select(match => match.Groups[1].Value)
            .Where(code => FunctorLike().IsMatch(code))
            .Select(code => code.Replace("M^", "N^"))
            .Select(code => Placeholder().Replace(code, "X"))
            .Distinct()
            .ToList();
        Assert.Contains("P(N x X)", functors);
        var source = string.Join('\n', functors.Select((functor, i) => $"[Functor(\"{functor}\")] partial record S{i};"));
        var unparsed = new Compiled($"{source}\n{Extensions}").Problems.Where(problem => problem.Id is "FG0002" or "FG0003");
        Assert.Empty(unparsed.Select(problem => functors[problem.Location.GetLineSpan().StartLinePosition.Line]));
    }

    [Fact]
    public void Every_kind_of_system_builds_with_its_members()
    {
        var rows = Row().Matches(Text("systems.md")).Where(row => !row.Groups["members"].Value.Contains("Body")).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.All(row.Groups["functor"].Captures, functor =>
        {
            var members = row.Groups["members"].Value;
            var key = members.Contains("string") ? "[property: StateKey] string Id, " : "";
            var compiled = new Compiled($"[Functor(\"{functor}\", Decompose = true)] partial record S({key}{members});\n{Extensions}");
            Assert.Empty(compiled.Problems);
        }));
    }

    private static string Text(string page)
    {
        using var reader = new StreamReader(typeof(DocumentedFunctorTests).Assembly.GetManifestResourceStream(page)!);
        return Fenced().Replace(reader.ReadToEnd(), "");
    }

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex("`([^`\n]+)`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"^(?![a-z])(?=.*\b[XT]\b)[\w\s^+×(){},]+$")]
    private static partial Regex FunctorLike();

    [GeneratedRegex(@"\bT\b")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^\|[^|]+\| (`(?<functor>[^`]+)`(, )?)+ \| `(?<members>[^`]+)` \|", RegexOptions.Multiline)]
    private static partial Regex Row();
}
