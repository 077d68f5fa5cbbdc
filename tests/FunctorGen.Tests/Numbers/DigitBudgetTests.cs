using System.Text;
using FunctorGen.Numbers;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Numbers;

/// <summary>Whatever number a release wrote opens again, and the work is bounded for the whole file.</summary>
public sealed class DigitBudgetTests
{
    [Theory]
    [InlineData("R^X\na: {a: 3e-99999}\n")]
    [InlineData("C^X\na: {a: 1 + 3e-99999i}\n")]
    [InlineData("ctmc\n0 0 3e-99999\n")]
    public void A_large_exponent_is_read_and_written(string file) =>
        Assert.Contains("3e-99999", ToolRun.Piped(file, "minimize", "-").Output);

    [Theory]
    [InlineData("2.", 20_000)]
    [InlineData("1/", 250_000)]
    [InlineData("", 250_000)]
    public void The_last_digit_of_a_long_number_counts(string start, int length)
    {
        var digits = start + string.Concat(Enumerable.Range(0, length).Select(place => place % 7 + 1));
        var file = $"R^X\na: {{a: {digits}1}}\nb: {{b: {digits}3}}\nc: {{c: {digits}1}}\n";
        Assert.Equal("Block 0: a, c\nBlock 1: b\n", ToolRun.Piped(file, "refine", "-").Output);
    }

    [Theory]
    [InlineData("1e5000")]
    [InlineData("1e-5000")]
    [InlineData("0x1E99999")]
    public void A_modest_exponent_pays_for_itself(string text) => Assert.True(DigitBudget.CostOf(Encoding.ASCII.GetBytes(text)) <= 0);

    [Fact]
    public void Threads_share_the_budget_and_a_repeat_is_free()
    {
        var budget = new DigitBudget(2 * DigitBudget.CostOf("1e-20000"u8));
        Parallel.For(0, 100, turn => budget.ValueOf(turn % 2 == 0 ? "1e-20000"u8 : "3e-20000"u8, printedWith: null));
        var refusal = Assert.Throws<NumberException>(() => budget.ValueOf("7e-20000"u8, printedWith: null));
        Assert.Contains("with '7e-20000'", refusal.Message);
    }

    [Fact]
    public void A_refusal_names_the_place() =>
        Assert.Contains(":3:5: with '777", ToolRun.Piped($"ctmc\n0 1 1\n1 0 {new string('7', 3_000_000)}\n", "refine", "-").Error);
}
