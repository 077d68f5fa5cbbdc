using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Equivalences;

/// <summary>Which labels of a file are silent.</summary>
public sealed class HidingTests
{
    private const string Cadp = "des (0,2,3)\n(0,i,1)\n(1,a,2)\n";

    [Theory]
    [InlineData("branching")]
    [InlineData("branching-bisim")]
    [InlineData("dpbranching-bisim")]
    [InlineData("weak-bisim")]
    public void Without_tau_the_label_i_is_silent_and_the_tool_says_so(string equivalence)
    {
        var run = ToolRun.Piped(Cadp, "minimize", "-", "-e", equivalence);
        Assert.Equal("des (0,1,2)\n(0,\"a\",1)\n", run.Output);
        Assert.Contains("CADP's i", run.Error);
    }

    [Fact]
    public void Beside_tau_the_label_i_is_visible() =>
        Assert.Equal(new(0, "des (0,1,2)\n(0,\"i\",1)\n", ""), ToolRun.Piped("des (0,2,3)\n(0,i,1)\n(1,tau,2)\n", "minimize", "-", "-e", "branching"));

    [Fact]
    public void Files_of_CADP_and_of_mCRL2_are_compared()
    {
        using var folder = new Folder();
        var other = folder.Write("other.aut", "des (0,2,3)\n(0,a,1)\n(1,tau,2)\n");
        Assert.Equal("equivalent\n", ToolRun.Piped(Cadp, "compare", "-", other, "-e", "weak").Output);
    }

    [Theory]
    [InlineData("a", 0)]
    [InlineData("b", 1)]
    public void A_transition_system_is_compared_with_an_MDP_that_is_one(string action, int status)
    {
        using var folder = new Folder();
        var mdp = folder.Write("other.tra", $"2 1 1\n0 0 1 1 {action}\n");
        Assert.Equal(status, ToolRun.Piped(Cadp, "compare", "-", mdp, "-e", "branching").Status);
    }

    [Theory]
    [InlineData("get(1)|put(f(2)|3)", "get,put", "tau")]
    [InlineData("get(1)|put|send(2)", "put", "get(1)|send(2)")]
    [InlineData("getter", "get", "getter")]
    public void Actions_are_hidden_part_by_part(string label, string names, string left) =>
        Assert.Equal($"des (0,1,2)\n(0,\"{left}\",1)\n", ToolRun.Piped($"des (0,1,2)\n(0,\"{label}\",1)\n", "minimize", "-", "--tau", names).Output);

    [Fact]
    public void A_hidden_action_gets_the_silent_label_of_its_file() =>
        Assert.Equal("des (0,2,3)\n(0,\"i\",1)\n(1,\"i\",2)\n", ToolRun.Piped(Cadp, "minimize", "-", "--tau", "a").Output);

    [Fact]
    public void An_unknown_name_gets_a_warning() => Assert.Contains("there is no action 'b'", ToolRun.Piped(Cadp, "refine", "-", "--tau", "b").Error);

    [Fact]
    public void The_values_of_a_finite_set_are_hidden_too() => Assert.Equal(
        "Block 0: p, q, r\nBlock 1: s\n",
        ToolRun.Piped("P({tau,a,b} x X)\np: {(tau,q)}\nq: {(a,r)}\nr: {(b,s)}\ns: {}\n", "refine", "-", "-e", "branching", "--tau", "a").Output);

    [Fact]
    public void A_file_that_does_not_fit_is_named() =>
        Assert.StartsWith("<stdin>: Language equivalence needs an automaton", ToolRun.Piped(Cadp, "refine", "-", "-e", "language").Error);
}
