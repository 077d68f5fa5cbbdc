using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Equivalences;

public partial class ReadableReasonTests
{
    [Theory]
    [InlineData(6, "<tau*.put><tau*.put><tau*.put><tau*.put><tau*.put><tau*.put><tau*.z>true")]
    [InlineData(300, "<tau*.put>^300 <tau*.z>true")]
    public void A_trace_is_preferred_and_a_long_one_is_folded(int size, string formula)
    {
        var steps = SilentShapes.All["lossy buffer"](size).ToList();
        Assert.Equal(formula, Reason(SilentShapes.Aut([.. steps, (size, "z", size)]), SilentShapes.Aut(steps), "branching"));
    }

    [Theory]
    [InlineData("des (0,3,3)\n(0,a,1)\n(1,b,2)\n(0,a,2)\n", "des (0,2,3)\n(0,a,1)\n(1,b,2)\n", false)]
    [InlineData("des (0,5,4)\n(0,x,1)\n(1,tau,2)\n(1,y,3)\n(2,z,3)\n(0,x,2)\n", "des (0,4,4)\n(0,x,1)\n(1,tau,2)\n(1,y,3)\n(2,z,3)\n", true)]
    public void Only_what_weak_modalities_cannot_say_takes_those_of_branching(string first, string second, bool areWeaklyAlike) =>
        Assert.Equal(areWeaklyAlike, !Reason(first, second, "branching").Contains(".tau*>", StringComparison.Ordinal));

    [Fact]
    public void A_weak_quotient_drops_a_step_that_others_imply()
    {
        var run = ToolRun.Piped("des (0,5,4)\n(0,x,1)\n(1,tau,2)\n(1,y,3)\n(2,z,3)\n(0,x,2)\n", "minimize", "-", "-e", "weak");
        Assert.Matches(@"^des \(0, ?4, ?4\)", run.Output);
    }

    [Theory]
    [InlineData(Equivalence.Branching)]
    [InlineData(Equivalence.Weak)]
    public void Labels_may_be_of_several_classes(Equivalence equivalence)
    {
        Agent[] agents = [new([(new Think(), 1)]), new([(new Send(1), 3)]), new([(new Send(2), 3)]), new([]), new([(new Log("x"), 2), (new Send(2), 3)])];
        var result = Agent.Minimize(agents, new() { Equivalence = equivalence, IsSilent = label => label is Think or Log });

        Assert.Equal([0, 0, 1, 2, 1], Enumerable.Range(0, 5).Select(state => result.BlockOf(state)));
        Assert.Equal([(new Send(1), 2)], result.Quotient[0].Steps);
        Assert.Contains("Send { Amount = 1 }", result.Explain(0, 2)!.ToString());
        Assert.Null(Bisimulation.Compare<Agent>(
            [new([(new Think(), 1)]), new([])], [new([(new Log(""), 0)])], new() { Equivalence = equivalence, IsSilent = _ => true }));
    }

    [Fact]
    public void A_label_may_be_null_and_the_steps_may_be_missing()
    {
        Loose[] states = [new([(null, 1)]), new([("a", 2)]), new([]), new(null)];
        var result = Loose.Minimize(states, new() { Equivalence = Equivalence.Weak, IsSilent = label => label is null });
        Assert.Equal([0, 0, 1, 2], Enumerable.Range(0, 4).Select(state => result.BlockOf(state)));
        Assert.Equal([("a", 1)], result.Quotient[0].Steps!);
        Assert.Null(result.Quotient[2].Steps);
    }

    private static string Reason(string first, string second, string equivalence)
    {
        using var folder = new Folder();
        File.WriteAllText(folder["a.aut"], first);
        File.WriteAllText(folder["b.aut"], second);
        return ToolRun.Of("compare", folder["a.aut"], folder["b.aut"], "-e", equivalence).Output.TrimEnd().Split('\n')[^1];
    }

    private abstract record Act;

    private sealed record Think : Act;

    private sealed record Log(string Text) : Act;

    private sealed record Send(int Amount) : Act;

    [Functor("P((1 + N + N) x X)")]
    private sealed partial record Agent((Act Act, int Target)[] Steps);

    [Functor("1 + P((1 + N) x X)")]
    private sealed partial record Loose((string? Action, int Target)[]? Steps);
}
