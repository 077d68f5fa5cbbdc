using FunctorGen.Tool;

namespace FunctorGen.Tests.Tool;

public sealed class CommandTests : IDisposable
{
    private const string Early = "des (0,4,4)\n(0,coin,1)\n(0,coin,2)\n(1,tea,3)\n(2,coffee,3)\n";
    private const string Late = "des (0,3,3)\n(0,coin,1)\n(1,tea,2)\n(1,coffee,2)\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Compare_exits_with_1_and_says_why()
    {
        var run = ToolRun.Of("compare", _folder.Write("early.aut", Early), _folder.Write("late.aut", Late));
        Assert.Equal(1, run.Status);
        Assert.Matches(@"^not equivalent\nChecked: strong bisimilarity.\n.*\n.*coin.*(tea|coffee)", run.Output);
        Assert.Equal(new(0, "equivalent\n", ""), ToolRun.Piped(Early, "compare", "-", "3", "3"));
        Assert.Contains("no state '9'", ToolRun.Piped(Early, "compare", "-", "0", "9").Error);
    }

    [Fact]
    public void Initial_distributions_are_compared_by_weight()
    {
        var half = _folder.Write("half.aut", "des (0 1/2 1,1,2)\n(0,a,1)\n");
        Assert.Equal(0, ToolRun.Piped("des (0 1/4 1 1/4 2,1,3)\n(2,a,1)\n", "compare", half, "-").Status);
        Assert.Equal(1, ToolRun.Piped("des (0 1/3 1,1,2)\n(0,a,1)\n", "compare", half, "-").Status);
    }

    [Theory]
    [InlineData("P(N x X)", "\nzippable: yes\n")]
    [InlineData("P P X", "\nzippable: no\nwitness:")]
    [InlineData("2 x P X^{a,b}", "parsed as: 2 x ((P X)^{a,b})")]
    public void Inspect_explains_a_functor(string functor, string part) => Assert.Contains(part, ToolRun.Of("inspect", functor).Output);

    [Theory]
    [InlineData("refine")]
    [InlineData("minimize")]
    [InlineData("compare")]
    [InlineData("inspect")]
    public void Help_has_examples(string command) => Assert.Contains($"Examples:\n  functorgen {command} ", ToolRun.Of(command, "--help").Output.ReplaceLineEndings("\n"));

    [Theory]
    [InlineData("dot", "digraph")]
    [InlineData("mermaid", "flowchart")]
    public void Pictures_are_written(string format, string start) => Assert.StartsWith(start, ToolRun.Piped(Early, "minimize", "-", "--to", format).Output);

    [Theory]
    [InlineData(true, "\rReading: 50%\r            \r")]
    [InlineData(false, "")]
    public void Progress_shows_only_on_a_terminal(bool isInteractive, string shown)
    {
        using var error = new StringWriter();
        using var terminal = new Terminal(() => Stream.Null, () => Stream.Null, () => error, isInteractive);
        var line = new ProgressLine(terminal, TimeSpan.Zero);
        line.Reading(0.5);
        line.Clear();
        Assert.Equal(shown, error.ToString());
    }

    [Fact]
    public void An_interruption_after_one_file_is_written_leaves_the_old_files()
    {
        var (path, map) = (_folder.Write("model.aut", Early), _folder.Write("map.csv", "old"));
        Terminal? terminal = null;
        using var owned = terminal = new(() => Stream.Null, Interrupting, () => TextWriter.Null);
        Assert.Equal(ExitStatus.Interrupted, CommandLine.Run(["minimize", path, "--map", map], terminal));
        Assert.Equal(["map.csv", "model.aut"], _folder.Names);
        Assert.Equal("old", _folder.Read("map.csv"));

        Stream Interrupting()
        {
            terminal!.Interrupt();
            return Stream.Null;
        }
    }
}
