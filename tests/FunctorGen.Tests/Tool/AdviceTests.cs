using FunctorGen.Tests.Formats;

namespace FunctorGen.Tests.Tool;

/// <summary>What the tool tells a person.</summary>
public sealed class AdviceTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("minimise a.aut", "Did you mean 'minimize'?")]
    [InlineData("refine a.aut --stat", "Did you mean '--stats'?")]
    [InlineData("minimize --reachible a.aut", "Did you mean '--reachable'?")]
    [InlineData("minimize a.aut -reachable", "Did you mean '--reachable'?")]
    [InlineData("compare a.aut b.aut --ful", "Did you mean '--full'?")]
    [InlineData("minimize in.aut out.aut", "give -o out.aut")]
    public void A_mistake_gets_a_hint(string line, string hint)
    {
        var run = ToolRun.Of(line.Split(' '));
        Assert.Equal(2, run.Status);
        Assert.Contains(hint, run.Error);
    }

    [Theory]
    [InlineData("minimize", "a.svg", "Graphviz")]
    [InlineData("refine", "a.svg", "Graphviz")]
    [InlineData("minimize", "a.atu", ".atu is no format")]
    public void An_unknown_extension_gets_a_warning(string command, string output, string warning) =>
        Assert.Contains(warning, ToolRun.Of(command, Example.All["aut"].Save(_folder), "-o", _folder[output]).Error);

    [Fact]
    public void Only_a_terminal_hears_the_sizes()
    {
        var path = Example.All["aut"].Save(_folder);
        Assert.Matches(@"^4 → 3 states, 5 → 3 transitions, \d+\.\d s\n$", ToolRun.OnTerminal("minimize", path).Error.Split('\r')[^1]);
        Assert.Empty(ToolRun.Of("minimize", path).Error);
    }

    [Fact]
    public void A_terminal_hears_which_option_would_merge_more()
    {
        var both = ToolRun.OnTerminal("minimize", Example.All["mdp"].Save(_folder), "-o", _folder["q.tra"]).Error;
        var neither = ToolRun.OnTerminal("minimize", _folder.Write("one.tra", "1 1\n0 0 1 go\n")).Error;
        Assert.Contains("--ignore-actions leaves 2 states", both);
        Assert.Contains("--ignore-rewards leaves 3 states", both);
        Assert.DoesNotContain("--ignore", neither);
    }

    [Theory]
    [InlineData("drn", "0", "2", "The difference: state 0 has the exit rate = 2, while state 2 has the exit rate = 3.")]
    [InlineData("mdp", "1", "2", "state 1 has a choice with action 'go', while state 2 has none")]
    [InlineData("mdp", "1", "3", "a choice 'go' of state 1 has the reward 'reward1' = 0, while that of state 3 has the reward 'reward1' = 7")]
    [InlineData("dtmc", "0", "1", "  to state 1 (probability 1) and state 3 (1)\nThere state 1 lacks the label 'done', while state 3 has")]
    public void A_Markov_explanation_leads_to_what_can_be_seen(string example, string first, string second, string told) =>
        Assert.Contains(told, ToolRun.Of("compare", Example.All[example].Save(_folder), first, second).Output);

    [Fact]
    public void A_label_of_only_one_file_is_named()
    {
        var bare = _folder.Write("bare.tra", Example.All["dtmc"].Files[0].Text);
        Assert.Matches("Only .*model.tra has the label 'done', the reward 'cost'", ToolRun.Of("compare", Example.All["dtmc"].Save(_folder), bare).Output);
    }

    [Fact]
    public void A_cut_explanation_mentions_the_option_for_all_of_it()
    {
        var path = _folder.Write("chain.tra", $"41 40\n{string.Concat(Enumerable.Range(0, 40).Select(state => $"{state} {state + 1} 2\n"))}");
        var cut = ToolRun.Of("compare", path, "0", "1").Output;
        Assert.Contains("more steps", cut);
        Assert.EndsWith("--full prints all of it.\n", cut);
        Assert.DoesNotContain("--full", ToolRun.Of("compare", path, "0", "1", "--full").Output);
    }
}
