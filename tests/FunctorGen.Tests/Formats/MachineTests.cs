using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>Machines in DOT.</summary>
public sealed class MachineTests
{
    [Theory]
    [InlineData("a -> b [label=0]; a -> a [label=1]", "a DFA")]
    [InlineData("a -> b [label=x]; a -> a [label=x]", "an NFA")]
    [InlineData("a [shape=doublecircle]; a -> a [label=\"x/y\"]", "a DFA")]
    [InlineData("a -> a [label=\"GET /:200/ok\"]", "a Mealy machine")]
    [InlineData("a -> a [label=\"x/port:80\"]", "a Mealy machine")]
    [InlineData("a -> a [label=<x<br/>y>]", "a Mealy machine")]
    [InlineData("a [label=\"{ a | y }\"]; a -> a [label=x]", "a Moore machine")]
    [InlineData("a [label=\"0 / y\"]; a -> a [label=x]", "a Moore machine")]
    [InlineData("a -> a [label=0.5]; a -> b [label=.5]; b -> b [label=1]", "a Markov chain")]
    [InlineData("a -> a [label=\"x:0.33\"]; a -> b [label=\"x:0.66\"]", "an MDP")]
    [InlineData("a -> a [label=\"x/y:0.5\"]; a -> a [label=\"x/z:0.5\"]", "a stochastic Mealy machine")]
    public void The_kind_is_inferred_and_said(string body, string kind)
    {
        var run = ToolRun.Piped(Graph(body), "refine", "-");
        Assert.Equal(0, run.Status);
        Assert.Contains($"read as {kind};", run.Error);
    }

    [Fact]
    public void The_kind_may_be_given()
    {
        var text = Graph("a [label=\"a|1\"]; b [label=\"b|2\"]; a -> b [label=x]; b -> a [label=x]");
        Assert.Equal(new(0, "Block 0: a, b\n", ""), ToolRun.Piped(text, "refine", "-", "--machine", "dfa"));
        Assert.Equal(new(0, "Block 0: a\nBlock 1: b\n", ""), ToolRun.Piped(text, "refine", "-", "--machine", "moore"));
    }

    [Fact]
    public void The_whole_grammar_is_read()
    {
        const string Text = """
            # 1 "preprocessed"
            /* a { comment */ STRICT DiGraph {
              graph [rankdir=LR] rankdir=TB
              subgraph cluster_ends { node [shape = "double" + "circle"]; z; -1.5 }
              edge [label=go] ;
              __start0 -> "p \"1\""
              "p \"1\"":n:w -> { z -1.5 } [minlen=2; len=1][weight=2]
              q -> z [label="g\
            o"] r -> r
            }
            """;
        Assert.Equal("Block 0: z, -1.5\nBlock 1: p \"1\", q\nBlock 2: r\n", ToolRun.Piped(Text, "refine", "-").Output);
    }

    [Theory]
    [InlineData("a -> b [label=\"x]", "3:15: this quote is never closed")]
    [InlineData("a -> b", "3:1: a transition needs a label")]
    [InlineData("a -> [label=x]", "3:6: expected a node")]
    [InlineData("a -> b [label=x/y]", "3:16: '/' has no meaning here")]
    [InlineData("a -> __start0 [label=x]", "3:22: an edge cannot enter")]
    [InlineData("a -- b", "3:3: expected a node")]
    [InlineData("a, ; b", "3:4: expected a node")]
    public void A_mistake_has_its_place(string body, string message) => Assert.Contains($"<stdin>:{message}", ToolRun.Piped(Graph(body), "refine", "-").Error);

    [Fact]
    public void Deep_subgraphs_are_refused() =>
        Assert.Contains("beyond the limit", ToolRun.Piped(Graph(new string('{', 100_000)), "refine", "-").Error);

    [Fact]
    public void A_picture_is_not_taken_for_a_machine()
    {
        var picture = ToolRun.Piped(Example.All["aut"].Files[0].Text, "minimize", "-", "--to", "dot").Output;
        Assert.Contains("pictures, which cannot be read", ToolRun.Piped(picture, "refine", "-").Error);
    }

    [Theory]
    [InlineData("a -> a [label=\"x/y\"]", "a -> a [label=\"x/y\"];")]
    [InlineData("a -> a [label=\"x / y\"]", "a -> a [label=\"x / y\"];")]
    [InlineData("a -> a [label=<x | w<br />&lt;y>]", "a -> a [label=<x<br />&lt;y>];\na -> a [label=<w<br />&lt;y>];")]
    [InlineData("a [label=\"{ a | y }\", shape=record]; a -> a [label=x]", "a [label=\"{ a | y }\", shape=record];")]
    [InlineData("a [label=o]; b [label=o]; a -> a [label=\"x:0.5\"]; a -> b [label=\"x:0.5\"]; b -> a [label=\"x:1\"]", "a -> a [label=\"x:1\"];")]
    [InlineData("a -> a [label=\"coin/ beep\"]", "a -> a [label=\"coin/ beep\"];")]
    [InlineData("a -> b [label=\"a/ack:1\"]; b -> a [label=\"a/ack:1\"]", "a -> a [label=\"a/ack:1\"];")]
    [InlineData("a -> a [label=\"a / b :0.50\"]; a -> a [label=\"a /c:0.50\"]", "a -> a [label=\"a / b :0.50\"];")]
    [InlineData("a -> a [label=x, color=red]; a -> a [label=y, pos=\"1,1\"]", "a -> a [label=x, color=red];\na -> a [label=y];")]
    public void A_machine_is_written_in_its_dialect(string body, string line) => Assert.Contains($"\n{line}\n", ToolRun.Piped(Graph(body), "minimize", "-").Output);

    [Fact]
    public void Two_Mealy_machines_differ_on_a_shortest_sequence_of_inputs()
    {
        const string Start = "a -> a [label=\"ping/pong\"]; a -> b [label=\"open/ok\"]; b -> c [label=\"send/ok\"];";
        using var folder = new Folder();
        var strict = folder.Write("strict.dot", Graph(Start + "c -> a [label=\"open/refused\"]"));
        var lax = folder.Write("lax.dot", Graph(Start + "c -> a [label=\"open / ok\"]"));

        Assert.Equal(
            "not equivalent\nChecked: strong bisimilarity, with an edge's input and output, less their blanks, as its letter.\n"
                + $"state a of {strict} and state a of {lax} differ after 3 inputs:\n  open, send, open\n"
                + $"Then state a of {strict} answers 'refused',\nand state a of {lax} answers 'ok'.\n",
            ToolRun.Of("compare", strict, lax).Output);
        Assert.Equal(["open", "send", "open"], StateSpace.Open(strict).Compare(StateSpace.Open(lax)).Explanation!.Word);
    }

    [Fact]
    public void A_partial_DFA_loses_its_dead_states()
    {
        var text = Graph("b [shape=doublecircle]; a -> b [label=x]; a -> dead [label=y]; dead -> dead [label=x]");
        Assert.DoesNotContain("dead", ToolRun.Piped(text, "minimize", "-", "-e", "language", "--reachable").Output);
    }

    [Fact]
    public void Rounded_probabilities_are_read_but_not_converted()
    {
        var text = Graph("a -> a [label=0.33]; a -> b [label=0.66]; b -> b [label=1.0]");
        Assert.Contains("add up to 0.99", ToolRun.Piped(text, "refine", "-").Error);
        Assert.Contains("without losing meaning", ToolRun.Piped(text, "minimize", "-", "--to", "drn").Error);
        Assert.StartsWith("@type: DTMC", ToolRun.Piped(text, "minimize", "-", "--to", "drn", "--tolerance", "0.02").Output);
    }

    private static string Graph(string body) => $"digraph g {{\n__start0 -> a;\n{body}\n}}\n";
}
