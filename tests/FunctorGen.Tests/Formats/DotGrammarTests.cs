using System.Diagnostics;
using System.Text;
using System.Text.Json;
using FunctorGen.Formats.Dot;
using FunctorGen.Hosting;

namespace FunctorGen.Tests.Formats;

/// <summary>Graphviz judges the nodes, edges and attributes that are read from generated files.</summary>
public sealed class DotGrammarTests
{
    private static readonly string[] Names =
        ["a", "b", "\"a\"", "c_1", "\"c\" + \"_1\"", "7", "-1.5", ".5", "\"p \\\"q\\\"\"", "é", "<h>", "\"node\"", "\"x\\\ny\""];
    private static readonly string[] Attributes = ["xlabel", "tooltip", "\"comment\""];
    private static readonly string[] Gaps = [" ", " ", "\n", "\t", " /* ] */ ", " // }\n", "\n# 1\n"];

    [GraphvizFact]
    public void Generated_files_are_read_as_Graphviz_reads_them()
    {
        var random = new Random(1);
        List<string> files = [.. Enumerable.Range(0, 300).Select(_ => $"{Pick(random, "digraph", "DiGraph g", "strict digraph \"g\"")} {Body(random, 0)}\n")];
        var canonical = Split(Graphviz("-Tcanon", string.Concat(files)));
        var judged = Split(Graphviz("-Tdot_json", string.Concat(files)));
        Assert.Equal((files.Count, files.Count), (canonical.Count, judged.Count));
        Assert.All(files.Index(), file => Assert.Equal(Described(judged[file.Index]), Read(file.Item)));
        Assert.All(canonical.Index(), file => Assert.Equal(Ends(Read(files[file.Index])), Ends(Read(file.Item))));
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string Some(Random random, int least, int most, string between, Func<string> part) =>
        string.Join(between, Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => part()));

    private static string Body(Random random, int depth) =>
        $"{{ {Some(random, 0, depth == 0 ? 8 : 3, "", () => Statement(random, depth) + Pick(random, ";", " ", ";") + Pick(random, Gaps))} }}";

    private static string Statement(Random random, int depth) => random.Next(8) switch
    {
        0 => $"{Pick(random, "node", "edge", "NODE", "graph")} {List(random)}",
        1 => "rankdir = LR",
        2 or 3 => End(random, depth) + Some(random, 0, 2, "", () => List(random)),
        _ => Some(random, 2, 3, Pick(random, "->", " -> "), () => End(random, depth)) + Some(random, 0, 2, "", () => List(random)),
    };

    private static string End(Random random, int depth) => depth < 2 && random.Next(4) == 0
        ? $"{Pick(random, "", "subgraph", "subgraph s", "subgraph t")} {Body(random, depth + 1)}"
        : Some(random, 1, 2, ", ", () => Pick(random, Names) + Pick(random, "", "", "", ":n"));

    private static string List(Random random) =>
        $"[{Some(random, 0, 2, Pick(random, ",", ";", " "), () => $"{Pick(random, Attributes)}={Pick(random, Names)}")}]";

    /// <summary>The canonical text repeats an edge in each subgraph that has it.</summary>
    private static List<string> Ends(List<string> lines) => [.. lines.Select(line => line.Split(" [")[0]).Distinct().Order(StringComparer.Ordinal)];

    private static List<string> Split(string graphs) => [.. graphs.Split("\n}\n", StringSplitOptions.RemoveEmptyEntries).Select(graph => graph + "\n}")];

    private static string Line(string what, Func<string, string?> valueOf) =>
        $"{what} [{string.Join('|', Attributes.Select(name => valueOf(name.Trim('"'))))}]";

    private static List<string> Read(string file)
    {
        using var scope = new Scope(1, default);
        var graph = new DotParser(Encoding.UTF8.GetBytes(file), new(scope.Team, new()), (_, _) => { }).Read();
        string Of(string what, int set) => Line(what, name => graph.Attributes.Find(set, Encoding.UTF8.GetBytes(name))?.Text);
        var nodes = graph.Nodes.Span.ToArray().Select(node => Of(graph.NameOf(node.Name), node.Attributes));
        var edges = graph.Edges.Span.ToArray().Select(edge => Of($"{graph.NameOf(edge.From)} -> {graph.NameOf(edge.To)}", edge.Attributes));
        return [.. nodes.Concat(edges).Order(StringComparer.Ordinal)];
    }

    private static List<string> Described(string json)
    {
        var graph = JsonDocument.Parse(json).RootElement;
        List<JsonElement> All(string kind) => graph.TryGetProperty(kind, out var items) ? [.. items.EnumerateArray()] : [];
        static string Of(string what, JsonElement item) => Line(what, name => item.TryGetProperty(name, out var value) ? value.GetString() : null);
        var objects = All("objects");
        string NameAt(JsonElement index) => objects[index.GetInt32()].GetProperty("name").GetString()!;
        var nodes = objects.Skip(graph.GetProperty("_subgraph_cnt").GetInt32()).Select(node => Of(node.GetProperty("name").GetString()!, node));
        var edges = All("edges").Select(edge => Of($"{NameAt(edge.GetProperty("tail"))} -> {NameAt(edge.GetProperty("head"))}", edge));
        return [.. nodes.Concat(edges).Order(StringComparer.Ordinal)];
    }

    private static string Graphviz(string option, string input)
    {
        using var folder = new Tool.Folder();
        string[] arguments = [option, "-q", folder.Write("all.dot", input)];
        var start = new ProcessStartInfo("dot", arguments) { RedirectStandardOutput = true, StandardOutputEncoding = Encoding.UTF8 };
        using var dot = Process.Start(start)!;
        return dot.StandardOutput.ReadToEnd().ReplaceLineEndings("\n");
    }

    private sealed class GraphvizFactAttribute : FactAttribute
    {
        public GraphvizFactAttribute()
        {
            var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
            Skip = folders.Any(folder => File.Exists(Path.Combine(folder, "dot"))) ? null : "Graphviz is not installed.";
        }
    }
}
