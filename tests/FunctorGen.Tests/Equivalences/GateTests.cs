using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Equivalences;

public sealed class GateTests
{
    [Theory]
    [InlineData("SEND !1", "SEND", true)]
    [InlineData("SEND !1", "SEND !1", true)]
    [InlineData("SEND!1!2", "SEND", true)]
    [InlineData("SEND ?x", "SEND", true)]
    [InlineData("SEND !PAIR (1, 2) !a|b", "SEND", true)]
    [InlineData("SENDER !1", "SEND", false)]
    [InlineData("SEND back", "SEND", false)]
    [InlineData("SEND!", "SEND", false)]
    public void A_label_of_CADP_is_hidden_by_its_gate(string label, string hidden, bool isHidden)
    {
        var file = $"des (0,3,4)\n(0,\"{label}\",1)\n(1,i,2)\n(2,\"RECV !1\",3)\n";
        var run = ToolRun.Piped(file, "minimize", "-", "-e", "branching", "--tau", hidden);
        Assert.Equal(isHidden, !run.Output.Contains("SEND"));
        Assert.Equal(isHidden, !run.Error.Contains("no action"));
        Assert.Contains("RECV !1", run.Output);
    }
}
