using System.Text.RegularExpressions;
using FunctorGen.Generator;
using FunctorGen.Tests.Generator;

namespace FunctorGen.Tests;

/// <summary>Compiles every C# example of the README and docs/. One that prints must print what its comments say.</summary>
public partial class DocumentationTests
{
    private const string Wrong = "// Wrong";

    public static TheoryData<string, string, int> Examples()
    {
        TheoryData<string, string, int> examples = [];
        foreach (var page in typeof(DocumentationTests).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".md", StringComparison.Ordinal)))
        {
            foreach (var (index, example) in ExamplesOf(page).Index())
            {
                examples.Add(page, example.Heading, index);
            }
        }

        return examples;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_example_does_what_the_page_says(string page, string heading, int index)
    {
        var code = ExamplesOf(page)[index].Code;
        var printed = Printed().Matches(code).Select(match => match.Groups[1].Value).ToList();

        // The example's own Console collects its lines, so that tests can run side by side.
        var compiled = new Compiled(
            $"{code}\n----\npublic static class Console {{ public static List<string> Lines = []; public static void WriteLine(object? line) => Lines.Add($\"{{line}}\"); }}");
        if (code.StartsWith(Wrong, StringComparison.Ordinal))
        {
            Assert.Equal([heading], compiled.AllDiagnostics.Select(diagnostic => diagnostic.Id).Distinct());
            return;
        }

        var assembly = compiled.Load();
        if (printed.Count > 0)
        {
            assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
            Assert.Equal(printed, (List<string>)assembly.GetType("Console")!.GetField("Lines")!.GetValue(null)!);
        }
    }

    [Fact]
    public void Each_diagnostic_links_to_a_wrong_and_a_right_example() => Assert.All(new FunctorAnalyzer().SupportedDiagnostics, rule =>
    {
        Assert.EndsWith($"docs/diagnostics.md#{rule.Id.ToLowerInvariant()}", rule.HelpLinkUri);
        Assert.Equal([true, false], ExamplesOf("diagnostics.md").Where(example => example.Heading == rule.Id).Select(example => example.Code.StartsWith(Wrong, StringComparison.Ordinal)));
    });

    private static List<(string Heading, string Code)> ExamplesOf(string page)
    {
        using var reader = new StreamReader(typeof(DocumentationTests).Assembly.GetManifestResourceStream(page)!);
        var text = reader.ReadToEnd();
        return [.. Example().Matches(text).Select(match => (Heading().Matches(text[..match.Index])[^1].Groups[1].Value, match.Groups[1].Value))];
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex("^#+ (.*)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"Console\.WriteLine\(.*\); // (.*)")]
    private static partial Regex Printed();
}
