using System.Runtime.InteropServices;
using FunctorGen.Hosting;
using FunctorGen.Kernels;
using FunctorGen.Quotients;
using FunctorGen.Systems;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Engine;

/// <summary>Shaped states, their plans, and the ordered pass. The exact check cannot find a block that was split in error, so the judge must.</summary>
public class ShapeTests
{
    public static TheoryData<string> Functors => [.. ExploredModel.Functors];

    [Theory]
    [MemberData(nameof(Functors))]
    public void An_explored_model_has_the_blocks_of_the_definition(string functor)
    {
        var (roundsWith, roundsWithout) = (0L, 0L);
        for (var seed = 0; seed < 45; seed++)
        {
            var model = new ExploredModel(functor, seed);
            var (expected, words) = (model.Blocks(), Copar.Read(model.ToString()).System);
            var shaped = Copar.Shaped(words);
            foreach (var (system, threads) in new[] { (words, 1), (words, 2), (shaped, 1), (shaped, 3) })
            {
                var (blocks, run) = Copar.Refine(system, Algorithm.Auto, threads);
                Assert.Equal(expected, blocks);
                Assert.Equal(1, run.Attempts);
                roundsWith += run.Rounds;
                roundsWithout += Copar.Refine(system, Algorithm.Auto, threads, mayOrder: false).Run.Rounds;
            }

            Assert.Equal(expected, Copar.Refine(shaped, Algorithm.RefinementInterfaces).Blocks);
            Assert.Equal(expected, Copar.Refine(shaped, Algorithm.Auto, hashMask: 0).Blocks);
            Assert.Equal(expected, Copar.Refine(shaped, Algorithm.Auto, threads: 2, hashMask: 0xC000000000000006).Blocks);
            Assert.NotNull(shaped.Shaped);
        }

        Assert.True(roundsWith < roundsWithout, $"The ordered pass left {roundsWith} rounds of {roundsWithout}.");
    }

    [Fact]
    public void Shaped_states_have_the_words_the_edges_and_the_quotient_of_their_original() => RandomSystem.All.ForAll(300, random =>
    {
        var words = Copar.Read(random.ToString()).System;
        var shaped = Copar.Shaped(Copar.Read(random.ToString()).System);
        var partition = new Partition(random.Blocks, random.Blocks.Length == 0 ? 0 : random.Blocks.Max() + 1);
        Assert.Equal(words.CountEdges(), shaped.CountEdges());
        Assert.Equal(WordsOf(Quotient.Of(words, partition).System), WordsOf(Quotient.Of(shaped, partition).System));
        Assert.Equal(WordsOf(words), WordsOf(shaped));
    });

    [Theory]
    [MemberData(nameof(Functors))]
    public void Plans_show_only_states_alike_that_are(string functor)
    {
        var shown = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var model = new ExploredModel(functor, seed);
            var system = Copar.Shaped(Copar.Read(model.ToString()).System);
            using var scope = new Scope(1, default);
            var arena = scope.NewArena(system.StateCount);
            var plans = Assert.IsType<ShapePlans>(FlatHasher.For(new(system, arena, keepsShapes: true), new(system.Schema), arena));

            // Few blocks make many states alike, and many more nearly so.
            int[] blocks = [.. Enumerable.Range(0, system.StateCount).Select(state => state % 3)];
            var (signatures, comparer) = (model.Signatures(blocks), new PlanComparer(plans, arena.Pin(blocks), blockLimit: 3, modelsKept: 2));
            for (var first = 0; first < blocks.Length; first++)
            {
                var alike = Enumerable.Range(0, first).Where(second => comparer.ShowsAlike(second, first)).ToList();
                Assert.All(alike, second => Assert.Equal(signatures[first], signatures[second]));
                shown += alike.Count;
            }
        }

        // A sum of labelled steps is left to the canonical forms.
        Assert.Equal(functor != "N x R^(N x X)", shown > 0);
    }

    /// <summary>Each state of a path has twins that list its one edge so often that their counts pass a byte.</summary>
    [Theory]
    [InlineData("{}")]
    [InlineData("{s39}")]
    public void States_with_many_edges_share_the_level_of_their_twins(string end)
    {
        const int Length = 40;
        int[] repeats = [1, 253, 254, 255, 256, 300];
        string Edges(int state) => string.Join(", ", Enumerable.Range(0, repeats[state / Length])
            .Select(edge => $"s{(state % Length) - 1 + (edge % repeats.Length * Length)}"));
        var text = Copar.Lines("2 x P X", repeats.Length * Length, state => state % Length == 0 ? $"(1, {end})" : $"(0, {{{Edges(state)}}})");
        foreach (var threads in (int[])[1, 2])
        {
            var (blocks, run) = Copar.Refine(Copar.Read(text).System, Algorithm.Auto, threads);
            Assert.Equal(blocks.Select((_, state) => state % Length), blocks);
            Assert.InRange(run.Rounds, 0, 1);
        }
    }

    [Fact]
    public void The_keys_of_a_set_count_once_wherever_they_repeat()
    {
        var (random, keys) = (new Random(1), new DistinctKeys());
        for (var trial = 0; trial < 3000; trial++)
        {
            var choices = random.Next(1, 200);
            ulong[] set = [.. Enumerable.Range(0, trial % 70).Select(_ => (ulong)random.Next(choices) * 0x9E3779B97F4A7C15)];
            keys.Reserve(set.Length);
            set.CopyTo(MemoryMarshal.CreateSpan(ref keys.First, set.Length));
            Assert.Equal(set.Distinct().Aggregate(0UL, (sum, key) => sum + key), keys.Sum(set.Length));
        }
    }

    private static int[][] WordsOf(EncodedSystem system) => [.. Enumerable.Range(0, system.StateCount).Select(state => system[state].ToArray())];
}
