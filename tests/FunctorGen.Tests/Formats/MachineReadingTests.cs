using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>In DOT, whatever could tell states apart counts, unless the file shows that it is only a name.</summary>
public sealed class MachineReadingTests
{
    private const string Start = "__start0 -> s0;";
    private const string Ring = "s0 -> s1 [label=a]; s1 -> s0 [label=a];";
    private const string MealyRing = """s0 -> s1 [label="a/x"]; s1 -> s0 [label="a/x"];""";

    [Theory]
    [InlineData("s0 [label=off]; s1 [label=on];" + Ring, 2, "a Moore machine; the labels of the nodes are outputs, and --machine dfa")]
    [InlineData("""s0 [label="s0/off"]; s1 [label="s1/on"];""" + Ring, 2, "a Moore machine")]
    [InlineData("""s0 [label="s0/on"]; s1 [label="s1/on"];""" + Ring, 1, "a Moore machine")]
    [InlineData("""s0 [label="p0|q0"]; s1 [label="p1|q0" shape=doublecircle];""" + Ring, 2, "a Moore machine")]
    [InlineData("""s0 [label="red|on"]; s1 [label="green|on"];""" + Ring, 2, "--machine moore only their first parts")]
    [InlineData("s0 [label=out0]; s1 [label=out1];" + Ring, 2, "a Moore machine")]
    [InlineData("s0 [label=1]; s1 [label=0];" + Ring, 2, "a Moore machine")]
    [InlineData("s0 [label=0]; s1 [label=1];" + Ring, 1, "--machine moore takes them for outputs")]
    [InlineData("s0 [label=idle]; s1 [label=busy];" + MealyRing, 2, "--machine mealy takes them for names")]
    [InlineData("s0; s1 [color=red];" + Ring, 2, "'color' of a node is part of its output")]
    [InlineData("""s0 [pos="1,1"]; s1 [pos="2,2" shape=circle];""" + Ring, 1, "a DFA")]
    [InlineData("s0 -> s1 [label=a style=dashed]; s1 -> s0 [label=a];", 2, "'style' of an edge is part of its letter")]
    [InlineData("s0 [peripheries=2];" + MealyRing, 1, "a Mealy machine; the look of 's0' only marks the start")]
    [InlineData("s0; s1 [peripheries=2];" + MealyRing, 2, "--machine mealy leaves that out")]
    [InlineData("""s0 -> s1 [label="a/x"]; s1 -> s0 [label="a/ x"];""", 2, "different blanks")]
    [InlineData("""s0 [label=a]; s1 [label=b]; s0 -> s1 [label="go:0.33"]; s0 -> s0 [label="go:0.2"];""", 2, "add up to 0.53")]
    [InlineData("""s0 [label=a]; s1 [label=b]; s0 -> s1 [label="i/o:1.0"]; s1 -> s0 [label="i/o:1.0"];""", 2, "--machine smm takes them for names")]
    [InlineData("""s0 [label=s0]; s1 [label=s0];""" + Ring, 1, "a Moore machine")]
    public void What_counts_is_said_and_survives_in_the_quotient(string body, int blocks, string note)
    {
        using var folder = new Folder();
        var path = folder.Write("in.dot", $"digraph {{ {body} {Start} }}");
        var run = ToolRun.Of("refine", path);
        Assert.Equal(blocks, run.Output.Count(character => character == '\n'));
        Assert.Contains(note, run.Error);
        ToolRun.Of("minimize", path, "-o", folder["out.dot"]);
        Assert.Equal("equivalent\n", ToolRun.Of("compare", path, folder["out.dot"]).Output);
    }

    [Theory]
    [InlineData("dfa", 1)]
    [InlineData("nfa", 1)]
    [InlineData("acceptor", 1)]
    [InlineData("mealy", 1)]
    [InlineData("transducer", 1)]
    [InlineData("moore", 2)]
    [InlineData("mdp", 2)]
    [InlineData("smm", 1)]
    public void Each_kind_can_be_forced(string kind, int blocks) =>
        Assert.Equal(blocks, Blocks("""s0 [label=off]; s1 [label=on]; s0 -> s1 [label="a/x:1"]; s1 -> s0 [label="a/x:1"];""", "--machine", kind).Length);

    [Theory]
    [InlineData("dtmc", "0.5", "1")]
    [InlineData("ctmc", "2", "4")]
    public void A_chain_can_be_forced(string kind, string half, string whole) => Assert.Single(
        Blocks($"node [label=o]; s0 -> s0, s1 [label={half}]; s1 -> s0 [label={whole}];", "--machine", kind));

    [Fact]
    public void Lamps_with_other_outputs_differ()
    {
        using var folder = new Folder();
        string Lamp(string second) => folder.Write($"{second}.dot", $"digraph {{ s0 [label=off]; s1 [label={second}]; {Ring} {Start} }}");
        var said = ToolRun.Of("compare", Lamp("on"), Lamp("broken")).Output;
        Assert.Contains("after 1 input:\n  a\n", said);
        Assert.Contains("has the output 'broken'", said);
    }

    [Fact]
    public void Lists_of_nodes_reach_each_node()
    {
        Assert.Contains("Block 1: s1, s2", Blocks("s0; s1, s2 [shape=doublecircle]; s3;"));
        Assert.Contains("Block 1: s0, s1", Blocks("s2 [shape=doublecircle]; s0, s1 -> s2 [label=a];"));
    }

    [Theory]
    [InlineData("shape=point")]
    [InlineData("style=invis")]
    public void An_unseen_node_marks_the_start(string look) =>
        Assert.Contains("__start0 -> q0", ToolRun.Piped($"digraph {{ q1; init [{look}]; init -> q0; q0 -> q1 [label=a] }}", "minimize", "-").Output);

    [Fact]
    public void A_strict_graph_says_that_it_drops_a_transition() =>
        Assert.Contains("without 'strict'", ToolRun.Piped("strict digraph { a -> b [label=x]; a -> b [label=y] }", "refine", "-").Error);

    private static string[] Blocks(string body, params string[] options) =>
        ToolRun.Piped($"digraph {{ {body} {Start} }}", ["refine", "-", .. options]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
