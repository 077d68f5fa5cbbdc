namespace FunctorGen.Tests.Tool;

/// <summary>The files of the folder Cases, each of which stands for a kind of fault.</summary>
public sealed class CaseTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("twoactions.tra", "0|1|2, 3")]
    [InlineData("tworewards.tra", "0|1")]
    [InlineData("rows.tra", "0|1")]
    [InlineData("noaction.drn", "0")]
    [InlineData("unnamed.drn", "0")]
    [InlineData("negated.drn", "0")]
    [InlineData("dash.tra", "0, 1")]
    [InlineData("unquoted.drn", "0|1|2|3")]
    public void A_file_has_its_blocks(string name, string blocks) =>
        Assert.Equal(new Formats.Example(blocks).Printed, ToolRun.Of("refine", Case(name)).Output);

    [Theory]
    [InlineData("merged.tra", "2 2\n0 1 1\n1 1 1\n", "2 1\n0 1 4\n")]
    [InlineData("trew.tra", "2 2\n0 1 1\n1 1 1\n", "2 1\n0 1 2\n")]
    [InlineData("tworewards.tra", "2 2\n0 1 1\n1 1 1\n", "2 1\n0 1 3\n")]
    [InlineData("edgereward.tra", "3 3 4\n0 0 1 0.5\n0 0 2 0.5\n1 0 1 1\n2 0 2 1\n", "3 3 2\n0 0 1 3\n0 0 2 3\n")]
    public void A_quotient_for_PRISM_keeps_the_expected_reward(string name, string transitions, string rewards)
    {
        Assert.Contains("expected reward", Minimize(name, "q.tra", "--to", "prism").Error);
        Assert.Equal(transitions, _folder.Read("q.tra"));
        Assert.EndsWith(rewards, _folder.Read("q.trew"));
    }

    [Fact]
    public void Each_numbered_reward_structure_has_both_files()
    {
        Minimize("pair.tra", "q.tra", "--to", "prism");
        Assert.Equal(["q.tra", "q1.srew", "q1.trew", "q2.srew", "q2.trew"], _folder.Names);
        Assert.EndsWith("2 1\n0 1\n", _folder.Read("q1.srew"));
        Assert.EndsWith("2 1\n0 1 2\n", _folder.Read("q2.trew"));
    }

    [Fact]
    public void Weights_are_decimals_unless_fractions_are_wanted_or_were_given()
    {
        Assert.DoesNotContain("warning", Minimize("thirds.tra", "decimal.tra").Error);
        Minimize("thirds.tra", "exact.tra", "--exact");
        ToolRun.Of("minimize", _folder["exact.tra"], "-o", _folder["again.tra"]);

        Assert.StartsWith("mdp\n0 0 1 0.3333333333333333\n", _folder.Read("decimal.tra"));
        Assert.StartsWith("mdp\n0 0 1 1/3\n", _folder.Read("exact.tra"));
        Assert.Equal(_folder.Read("exact.tra"), _folder.Read("again.tra"));
    }

    [Fact]
    public void Rounding_that_cannot_be_undone_gets_a_warning()
    {
        var path = _folder.Write("fine.aut", "des (0,2,3)\n(0,a,1 1234567/76543211 2)\n(1,b,1)\n");
        Assert.Contains("rounded", ToolRun.Of("minimize", path, "-o", _folder["fine.tra"]).Error);
    }

    [Fact]
    public void Targets_ascend() => Assert.StartsWith("ma\n0 !\n* 1 2\n* 2 1\n", ToolRun.Of("minimize", Case("order.tra")).Output);

    [Fact]
    public void A_deadlock_counts_as_a_choice_for_Storm() =>
        Assert.Contains("@nr_states\n3\n@nr_choices\n3\n", ToolRun.Of("minimize", Case("deadlock.aut"), "--to", "drn").Output);

    [Theory]
    [InlineData("exprlabel.drn", "prism", "'(s = 7)' to 's_7'", "1=\"s_7\"")]
    [InlineData("num.aut", "prism", "'1' to '_1', '2' to '_2'", "0 0 1 1 _1\n1 0 0 1 _2\n")]
    [InlineData("none.tra", "aut", "'none' to '_none'", "(0,\"_none\",2)\n(1,\"none\",2)\n(2,\"z\",2)\n")]
    public void A_renaming_is_reported(string name, string format, string warning, string written)
    {
        var run = ToolRun.Of("minimize", Case(name), "--to", format);
        Assert.Contains(warning, run.Error);
        Assert.Contains(written, run.Output);
    }

    [Fact]
    public void A_chain_that_is_nearly_a_DTMC_is_not_guessed_at()
    {
        Assert.Contains("a DTMC or a CTMC", Minimize("rough.tra", "q.drn").Error);
        Assert.Empty(_folder.Names);
        Assert.StartsWith("@type: DTMC", ToolRun.Of("minimize", Case("rough.tra"), "--to", "drn", "--tolerance", "1e-4").Output);
        Assert.StartsWith("@type: CTMC", ToolRun.Of("minimize", Case("rough.tra"), "--to", "drn", "--machine", "ctmc").Output);
    }

    [Fact]
    public void The_chosen_state_comes_first() =>
        Assert.EndsWith("\n\np: {(b, q)}\nq: {(a, p)}\n", ToolRun.Of("minimize", Case("from.copar"), "--from", "p").Output);

    [Theory]
    [InlineData("copar")]
    [InlineData("drn")]
    [InlineData("tra")]
    public void Conversions_of_different_systems_stay_different(string ending)
    {
        var (up, down) = (_folder[$"up.{ending}"], _folder[$"down.{ending}"]);
        Minimize("up.aut", up);
        Minimize("down.aut", down);
        (string, string)[] pairs = [(up, down), (Case("up.aut"), down), (Case("up.aut"), up), (down, Case("down.aut"))];
        Assert.Equal([1, 1, 0, 0], pairs.Select(pair => ToolRun.Of("compare", pair.Item1, pair.Item2).Status));
    }

    [Fact]
    public void A_conversion_keeps_its_initial_state()
    {
        Minimize("init1.aut", "init1.copar");
        Assert.Equal("des (1,1,2)\n(1,\"a\",0)\n", ToolRun.Of("minimize", _folder["init1.copar"], "--reachable", "--to", "aut").Output);
    }

    [Fact]
    public void Escapes_are_shown_as_text()
    {
        ToolRun[] runs =
        [
            ToolRun.Of("compare", Case("esc.aut"), "0", "1"),
            ToolRun.Of("minimize", Case("esc.aut"), "-o", _folder["esc.tra"]),
            ToolRun.Of("compare", Case("esc.aut"), "0", "\u001b[2J"),
            ToolRun.Piped("des (0,1,1)\n(0,a,\u001b[2J)\n", "refine", "-"),
            ToolRun.OnTerminal("minimize", Case("esc.aut")),
        ];
        Assert.All(runs, run => Assert.Contains("\\x1b[2J", run.Output + run.Error));
        Assert.All(runs, run => Assert.DoesNotMatch("[\u001b\u0007\u009b\u202e]", run.Output + run.Error));
        Assert.Contains('\u001b', ToolRun.Of("minimize", Case("esc.aut")).Output);
    }

    [Fact]
    public void No_cell_of_a_map_is_a_formula()
    {
        Minimize("nm.copar", "q.copar", "--map", _folder["m.csv"]);
        Assert.Equal("state,block\n'=cmd,0\n'+x,1\n'-y,2\n'@z,3\n", _folder.Read("m.csv"));
    }

    internal static string Case(string name) => Path.Combine(AppContext.BaseDirectory, "Cases", name);

    private ToolRun Minimize(string name, string output, params string[] options) => ToolRun.Of(["minimize", Case(name), "-o", _folder[output], .. options]);
}
