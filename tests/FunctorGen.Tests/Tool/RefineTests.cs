using System.Text.Json;

namespace FunctorGen.Tests.Tool;

public class RefineTests
{
    private const string Automaton = "{f,n} x X^{a,b}\n\nq: (n, {a: p, b: r})\nr: (f, {a: q, b: p})\np: (n, {a: q, b: r})\n";

    [Theory]
    [InlineData("auto")]
    [InlineData("signatures")]
    [InlineData("interfaces")]
    public void Blocks_and_states_come_in_file_order(string algorithm) =>
        Assert.Equal(new(0, "Block 0: q, p\nBlock 1: r\n", ""), ToolRun.Piped(Automaton, "refine", "-", "--algorithm", algorithm, "--threads", "2"));

    [Fact]
    public void Statistics_end_standard_error()
    {
        var lines = ToolRun.Piped(Automaton, "refine", "-", "--stats", "--stats-json").Error.TrimEnd().Split('\n');
        var json = JsonDocument.Parse(lines[^1]).RootElement;
        Assert.Matches("^states: +3$", lines[0]);
        Assert.Equal((3, 6, 2), (json.GetProperty("states").GetInt32(), json.GetProperty("edges").GetInt32(), json.GetProperty("blocks").GetInt32()));
        Assert.True(json.GetProperty("parse_seconds").GetDouble() >= 0 && json.GetProperty("refine_seconds").GetDouble() >= 0);
    }

    [Fact]
    public void A_tolerance_merges_rounded_weights()
    {
        const string Rounded = "R^X\na: {a: 0.333333}\nb: {b: 1/3}";
        Assert.Equal("Block 0: a\nBlock 1: b\n", ToolRun.Piped(Rounded, "refine", "-").Output);
        Assert.Equal("Block 0: a, b\n", ToolRun.Piped(Rounded, "refine", "-", "--tolerance", "1e-5").Output);
    }

    [Fact]
    public void The_base_of_inj_can_be_forced() => Assert.Equal(2, ToolRun.Piped("N + X\na: inj 0 1", "refine", "-", "--inj-base", "1").Status);

    [Fact]
    public void A_mistake_is_shown_in_its_line() => Assert.Equal(
        new(2, "", "<stdin>:2:8: in state 'a': there is no state 'b'\na: {a, b}\n       ^\n"), ToolRun.Piped("P X\na: {a, b}\n", "refine", "-"));

    [Theory]
    [InlineData("no such file", "refine", "missing.copar")]
    [InlineData("a folder", "refine", ".")]
    [InlineData("missing", "refine")]
    [InlineData("--algorithm needs auto, signatures or interfaces", "refine", "-", "--algorithm", "fast")]
    [InlineData("--threads needs a number from 1 up", "refine", "-", "--threads", "0")]
    [InlineData("--tolerance needs", "refine", "-", "--tolerance", "0,1")]
    public void Wrong_arguments_exit_with_2(string message, params string[] arguments)
    {
        var run = ToolRun.Of(arguments);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }
}
