using FunctorGen.Formats;
using FunctorGen.Hosting;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Tests.Engine;

/// <summary>Shows the bounds by counting operations and allocations, never by the clock.</summary>
public class CostTests
{
    [Theory]
    [InlineData("P X", "")]
    [InlineData("R^X", ": 0.5")]
    [InlineData("(N, max)^X", ": 7")]
    public void A_path_with_hubs_takes_m_log_n_operations(string functor, string weight)
    {
        foreach (var length in (int[])[1500, 4000])
        {
            var system = Hubs(functor, weight, length);
            var bound = system.CountEdges() * Math.Log2(system.StateCount);
            var runs = Array.ConvertAll(
                [Algorithm.RefinementInterfaces, Algorithm.Auto, Algorithm.Signatures], algorithm => Copar.Refine(system, algorithm, mayOrder: false));
            Assert.All(runs, run => Assert.Equal((length + 1, 1), (run.Blocks.Max() + 1, run.Run.Attempts)));
            Assert.InRange(runs[0].Run.Operations, length, bound);
            Assert.InRange(runs[1].Run.Operations, length, 3 * bound);

            Assert.InRange(Copar.Refine(system, Algorithm.Auto).Run.Operations, length, 3 * bound);

            // Signatures alone are quadratic here, which is what makes the input a test of the others.
            Assert.True(runs[2].Run.Operations > (long)length * length);
        }
    }

    [Theory]
    [InlineData(Algorithm.Signatures)]
    [InlineData(Algorithm.RefinementInterfaces)]
    public void The_worst_case_of_Hopcroft_takes_n_log_n_operations(Algorithm algorithm)
    {
        var (word, before) = ("0", "1");
        while (word.Length < 10_000)
        {
            (word, before) = (word + before, word);
        }

        var (blocks, run) = Copar.Refine(Copar.Read(Copar.Lines(
            "2 x X", word.Length, state => $"({word[state]}, s{(state + 1) % word.Length})")).System, algorithm, mayOrder: false);
        Assert.Equal((word.Length, 1), (blocks.Max() + 1, run.Attempts));
        Assert.InRange(run.Operations, word.Length, 2 * word.Length * Math.Log2(word.Length));
    }

    [Theory]
    [InlineData("N x P(N x X)", "{{(0, s{0}), (1, s{1}), (0, s{1})}}")]
    [InlineData("N x P(N x D X)", "{{(0, {{s{0}: 0.5, s{1}: 0.25, s{0}: 0.25}})}}")]
    [InlineData("N x (N, max)^(N x X x X)", "{{(0, s{0}, s{1}): 3, (0, s{1}, s{1}): 4}}")]
    [InlineData("N x List(B X)", "[{{s{0}, s{1}}}]")]
    public void Allocations_do_not_follow_states_or_splits(string functor, string value)
    {
        foreach (var algorithm in Copar.Algorithms)
        {
            Measure(2000);
            var (small, large) = (Measure(2000), Measure(32_000));
            Assert.Equal(small.Arrays, large.Arrays);

            // One object for each of the 15,000 further splits would take 360 kB. The runtime's count may be a few 8 kB buffers out.
            Assert.InRange(large.OtherBytes, 0, small.OtherBytes + 32_000);

            (int Arrays, long OtherBytes) Measure(int states)
            {
                // Two equal chains, of which one pair of states splits off in each round.
                var text = Copar.Lines(
                    functor, states, state => $"({(state < 2 ? 1 : 0)}, {string.Format(null, value, Math.Max(0, state - 2), Math.Max(0, (state ^ 1) - 2))})");
                var system = Copar.Read(text).System;
                var refiner = UsualShapes.RefinerFor(system.Schema);
                using var scope = new Scope(1, default);
                var (census, bytes) = (ArrayCensus.Total, GC.GetAllocatedBytesForCurrentThread());
                var blocks = refiner.Refine(system, new(scope, algorithm)).BlockCount;
                var allocated = GC.GetAllocatedBytesForCurrentThread() - bytes;
                Assert.Equal(states / 2, blocks);
                return (ArrayCensus.Total.Arrays - census.Arrays, allocated - (ArrayCensus.Total.ManagedBytes - census.ManagedBytes));
            }
        }
    }

    [Fact]
    public void An_acyclic_system_takes_a_few_passes_and_no_round()
    {
        var system = Copar.Read(Copar.Lines("P X", 600, state => state < 2 ? "{}" : $"{{s{state - 2}, s{(state ^ 1) - 2}}}")).System;
        var (blocks, run) = Copar.Refine(system, Algorithm.Auto);
        Assert.Equal((300, 0), (blocks.Max() + 1, run.Rounds));
        Assert.InRange(run.Operations, system.WordCount, 3 * system.WordCount);
    }

    /// <summary>The path leads back to a hub, since without a cycle one pass would do.</summary>
    private static EncodedSystem Hubs(string functor, string weight, int length)
    {
        var everything = string.Join(", ", Enumerable.Range(0, length).Select(state => $"s{state}{weight}"));
        return Copar.Read(Copar.Lines($"2 x {functor}", length + 2,
            state => state >= length ? $"(1, {{{everything}}})" : state == 0 ? $"(0, {{s{length}{weight}}})" : $"(0, {{s{state - 1}{weight}}})")).System;
    }
}
