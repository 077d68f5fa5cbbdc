using CsCheck;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Engine;

public class RandomSystemTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Each_algorithm_agrees_with_the_oracle(int threads) => RandomSystem.All.ForAll(
        400,
        random =>
        {
            var system = Copar.Read(random.ToString()).System;
            foreach (var algorithm in Copar.Algorithms)
            {
                Assert.Equal(random.Blocks, Copar.Refine(system, algorithm, threads).Blocks);
                Assert.Equal(random.Blocks, Copar.Refine(Copar.Shaped(system), algorithm, threads).Blocks);
                Assert.Equal(random.Blocks, Copar.Refine(system, algorithm, threads, mayOrder: false).Blocks);
            }
        },
        seed: (ulong)threads);

    /// <summary>The closing check would hide an algorithm that merges too much, so this shows that it had nothing to mend.</summary>
    [Fact]
    public void Each_algorithm_is_right_without_the_exact_check() => RandomSystem.All.Where(random => !random.Shape.ToString().Contains("Z^")).ForAll(
        400,
        random =>
        {
            var system = Copar.Read(random.ToString()).System;
            Assert.All(Copar.Algorithms, algorithm => Assert.Equal(1, Copar.Refine(system, algorithm).Run.Attempts));
        },
        seed: 4);

    [Theory]
    [InlineData(0UL)]
    [InlineData(3UL)]
    [InlineData(0xE000000000000001)]
    public void Colliding_hashes_still_give_the_exact_answer(ulong hashMask)
    {
        var retries = 0;
        RandomSystem.All.ForAll(120, random =>
        {
            var system = Copar.Read(random.ToString()).System;
            foreach (var algorithm in Copar.Algorithms)
            {
                var (blocks, run) = Copar.Refine(system, algorithm, threads: 2, hashMask);
                Assert.Equal(random.Blocks, blocks);
                retries += run.Attempts - 1;
            }
        });
        Assert.True(retries > 100, $"Only {retries} collisions were forced.");
    }

    [Fact]
    public void The_witness_of_P_P_X_is_told_apart_in_every_order()
    {
        string[] lines = ["s: (0, {{a1, b1}, {a2, b2}})", "t: (0, {{a1, b2}, {a2, b1}})", "a1: (1, {})", "a2: (2, {})", "b1: (3, {})", "b2: (4, {})"];
        foreach (var order in Permutations(lines))
        {
            var system = Copar.Read($"5 x P P X\n{string.Join('\n', order)}").System;
            foreach (var algorithm in Copar.Algorithms)
            {
                var (blocks, run) = Copar.Refine(system, algorithm);
                Assert.Equal([0, 1, 2, 3, 4, 5], blocks);
                Assert.Equal(1, run.Attempts);
            }
        }
    }

    [Theory]
    [InlineData("P X", "")]
    [InlineData("B X", "")]
    [InlineData("(Word, or)^X", ": 0x100000000")]
    [InlineData("R^X", ": 0.1")]
    public void Long_collections_of_few_elements_are_compared_exactly(string functor, string weight)
    {
        string Edges(Func<int, int> target) => $"(0, {{{string.Join(", ", Enumerable.Range(0, 900).Select(i => $"s{3 + target(i)}{weight}"))}}})";
        string[] hubs = [Edges(i => i % 3), Edges(i => i / 300), Edges(i => i % 2)];
        var system = Copar.Read(Copar.Lines($"N x {functor}", 6, state => state < 3 ? hubs[state] : $"({state}, {{}})")).System;
        Assert.Equal([0, 0, 1, 2, 3, 4], Copar.Refine(system, Algorithm.Auto, hashMask: 0).Blocks);
    }

    [Fact]
    public void An_empty_system_has_no_blocks() => Assert.Empty(Copar.Blocks("P X\n"));

    private static IEnumerable<string[]> Permutations(string[] items) =>
        items.Length == 0 ? [[]] : items.SelectMany(first => Permutations([.. items.Where(item => item != first)]).Select(rest => (string[])[first, .. rest]));
}
