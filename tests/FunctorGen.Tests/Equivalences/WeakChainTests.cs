using CsCheck;
using FunctorGen.Tests.Oracle;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Equivalences;

public sealed partial class WeakChainTests
{
    private static readonly MinimizeOptions Weak = new() { Equivalence = Equivalence.Weak };

    [Fact]
    public void A_DTMC_agrees_with_the_definition() => Gen.Int.ForAll(600, seed =>
    {
        var chain = Chains.Random(seed, isDiscrete: true);
        var result = Dtmc.Minimize(chain.States.Select(state => new Dtmc(chain.Colours[state], RowOf(chain, state, Chains.One))), Weak);
        Check(chain, result, state => state.Next);
    });

    [Fact]
    public void A_CTMC_agrees_with_the_definition() => Gen.Int.ForAll(300, seed =>
    {
        var chain = Chains.Random(seed, isDiscrete: false);
        var result = Ctmc.Minimize(chain.States.Select(state => new Ctmc(chain.Colours[state], RowOf(chain, state, 1))), Weak);
        Check(chain, result, state => state.Next);
    });

    /// <summary>Each state of a line stays for a while, and every third has another colour, so each round splits one block.</summary>
    [Fact]
    public void A_long_DTMC_takes_near_linear_work()
    {
        const int Length = 30_000;
        var text = Copar.Lines("N x D X", Length, state => $"({state / 2 % 2}, {{s{state}: 0.5, s{Math.Min(state + 1, Length - 1)}: 0.5}})");
        var (blocks, operations) = HardFamilyTests.Measure(text, Equivalence.Weak);
        Assert.Equal(Length / 2, blocks);
        Assert.InRange(operations, Length, 12 * Length);
    }

    [Theory]
    [InlineData("", "", "0, 1, 2|3")]
    [InlineData(".srew", "4 2\n0 1\n1 1\n", "0|1|2|3")]
    [InlineData(".trew", "4 1\n1 2 5\n", "0|1|2|3")]
    public void States_with_a_reward_are_refined_strongly(string ending, string rewards, string blocks)
    {
        using var folder = new Folder();
        var path = folder.Write("m.tra", "4 4\n0 1 1\n1 2 1\n2 3 1\n3 3 1\n");
        folder.Write("m.lab", "0=\"init\" 1=\"done\"\n0: 0\n3: 1\n");
        folder.Write($"m{ending}", rewards);
        ToolRun.Of("minimize", path, "-o", folder["m.copar"]);
        ToolRun.Of("minimize", path, "-e", "weak", "-o", folder["q.drn"]);

        Assert.All([path, folder["m.copar"]], file => Assert.Equal(new Formats.Example(blocks).Printed, ToolRun.Of("refine", file, "-e", "weak").Output));
        Assert.Equal("equivalent\n", ToolRun.Of("compare", path, folder["q.drn"], "-e", "weak").Output);
        Assert.Contains("lacks the label 'done'", ToolRun.Of("compare", path, "2", "3", "-e", "weak").Output);
    }

    [Theory]
    [InlineData("prism")]
    [InlineData("storm")]
    [InlineData("drn")]
    [InlineData("copar")]
    public void A_CTMC_lumps_alike_in_each_format(string format)
    {
        using var folder = new Folder();
        var source = folder.Write("m.tra", "3 4\n0 1 5\n0 2 1\n1 2 1\n2 2 3\n");
        folder.Write("m.lab", "0=\"init\" 1=\"down\"\n0: 0\n2: 1\n");
        ToolRun.Of("minimize", source, "--to", format, "-o", folder["other.model"]);
        Assert.Equal("Block 0: 0, 1\nBlock 1: 2\n", ToolRun.Of("refine", folder["other.model"], "-e", "weak").Output);
    }

    [Fact]
    public void An_absorbing_state_of_a_CTMC_keeps_its_loop()
    {
        var quotient = ToolRun.Of("minimize", CaseTests.Case("weak-ctmc.drn"), "-e", "weak").Output;
        Assert.Matches(@"state 1 !1 done\s+action \S+\s+1 : 1\n", quotient);
    }

    private static Dictionary<int, double> RowOf(Chains chain, int state, double one) =>
        chain.States.Where(next => chain.Weights[state][next] > 0 || next == 0).ToDictionary(next => next, next => chain.Weights[state][next] / one);

    private static void Check<T>(Chains chain, Minimization<T> result, Func<T, Dictionary<int, double>> nextOf)
    {
        var blocks = chain.Blocks();
        Assert.True(blocks.SequenceEqual(chain.States.Select(state => result.BlockOf(state))), $"The blocks should be {string.Join(' ', blocks)}:\n{chain}");

        var rows = blocks.Distinct().Select(block => QuotientRow(chain, blocks, block)).ToList();
        foreach (var (block, row) in rows.Index())
        {
            var expected = chain.IsDiscrete || row.Sum() > 0 ? row : LoopOf(chain, blocks, block);
            Assert.Equal(expected, rows.Select((_, next) => nextOf(result.Quotient[block]).GetValueOrDefault(next)), (left, right) => Math.Abs(left - right) < 1e-12);
        }

        foreach (var state in chain.States.Where(state => blocks[state] != 0))
        {
            var formula = result.Explain(state, 0)!.Formula;
            Assert.Equal((true, false), (Holds(formula, blocks[state]), Holds(formula, 0)));
        }

        bool Holds(Formula formula, int block) => formula.Kind switch
        {
            FormulaKind.True => true,
            FormulaKind.Not => !Holds(formula.Operands[0], block),
            FormulaKind.And => formula.Operands.All(operand => Holds(operand, block)),
            FormulaKind.Constant => formula.Value == $"{chain.Colours[Array.IndexOf(blocks, block)]}",
            FormulaKind.Total => Math.Abs(NumberOf(formula.Value!) - rows[block].Where((_, next) => Holds(formula.Operands[0], next)).Sum()) < 1e-12,
            _ => Holds(formula.Operands[0], block),
        };
    }

    /// <summary>A block of a CTMC that is never left has the rates of its first state.</summary>
    private static double[] LoopOf(Chains chain, int[] blocks, int block)
    {
        var row = new double[blocks.Max() + 1];
        row[block] = chain.Weights[Array.IndexOf(blocks, block)].Sum();
        return row;
    }

    private static double NumberOf(string text) =>
        text.Split('/').Select(part => double.Parse(part, System.Globalization.CultureInfo.InvariantCulture)).Aggregate((above, below) => above / below);

    private static double[] QuotientRow(Chains chain, int[] blocks, int block)
    {
        var leaving = chain.States.Where(state => blocks[state] == block).Select(state => chain.Leaving(state, blocks)).MaxBy(row => row.Sum())!;
        if (chain.IsDiscrete && leaving.Sum() == 0)
        {
            leaving[block] = 1;
        }

        return [.. leaving.Select(weight => chain.IsDiscrete ? (double)weight / leaving.Sum() : weight)];
    }

    [Functor("N x D X")]
    private sealed partial record Dtmc(int Colour, Dictionary<int, double> Next);

    [Functor("N x R^X")]
    private sealed partial record Ctmc(int Colour, Dictionary<int, double> Next);
}
