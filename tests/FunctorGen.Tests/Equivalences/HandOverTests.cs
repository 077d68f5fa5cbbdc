using FunctorGen.Formats;
using FunctorGen.Hosting;
using FunctorGen.Reductions;
using FunctorGen.Systems;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Equivalences;

/// <summary>The splitters that take over from signatures.</summary>
public class HandOverTests
{
    [Theory]
    [InlineData(Equivalence.Branching)]
    [InlineData(Equivalence.Divergence)]
    [InlineData(Equivalence.Weak)]
    public void Splitters_agree_with_the_definition_wherever_they_take_over(Equivalence equivalence)
    {
        for (var seed = 0; seed < 250; seed++)
        {
            var system = Transitions.Random(seed, 1 + (seed % 2 * 2), "tau", "tau", "a", seed % 3 == 0 ? "a" : "b");
            var (encoded, expected) = (Encode(system), system.Blocks(equivalence));
            for (var budget = 0; budget < 12 * encoded.WordCount; budget += 1 + (encoded.WordCount / 3))
            {
                Assert.Equal(expected, BlocksOf(encoded, equivalence, budget));
            }
        }
    }

    /// <summary>These are too large for the definition, and the two algorithms share no step.</summary>
    [Theory]
    [InlineData(Equivalence.Branching)]
    [InlineData(Equivalence.Weak)]
    public void Splitters_agree_with_signatures_on_larger_systems(Equivalence equivalence)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (size, reach, visibleShare) = (random.Next(30, 300), random.Next(2, 12), random.NextDouble());
            (string, int) Step(int state) => random.NextDouble() < visibleShare
                ? ($"a{random.Next(1 + (seed % 3))}", Math.Clamp(state + random.Next(-reach, reach), 0, size - 1))
                : ("tau", Math.Max(0, state - random.Next(1, reach)));
            var steps = Enumerable.Range(0, size).Select(state => Enumerable.Range(0, random.Next(1, 4)).Select(_ => Step(state)).ToArray());
            var encoded = Encode(new(new int[size], [.. steps]));
            Assert.Equal(BlocksOf(encoded, equivalence, long.MaxValue), BlocksOf(encoded, equivalence, 0));
        }
    }

    [Theory]
    [MemberData(nameof(SilentShapes.Names), MemberType = typeof(SilentShapes))]
    public void Branching_takes_m_log_n_operations(string shape)
    {
        const int Size = 8000;
        var steps = SilentShapes.All[shape](Size).ToList();
        Assert.InRange(HardFamilyTests.Measure(SilentShapes.Aut(steps), Equivalence.Divergence).Operations, Size, 10 * steps.Count * Math.Log2(Size));
    }

    [Theory]
    [MemberData(nameof(SilentShapes.Names), MemberType = typeof(SilentShapes))]
    public void Weak_takes_m_n_operations(string shape)
    {
        const int Size = 500;
        var steps = SilentShapes.All[shape](Size).ToList();
        Assert.InRange(HardFamilyTests.Measure(SilentShapes.Aut(steps), Equivalence.Weak).Operations, Size, 4L * steps.Count * Size);
    }

    private static EncodedSystem Encode(Transitions system) => Copar.Read(Copar.Lines("N x P({tau, a, b, a0, a1, a2} x X)", system.Steps.Length, state =>
        $"({system.Colours[state]}, {{{string.Join(", ", system.Steps[state].Select(step => $"({step.Action}, s{step.Target})"))}}})")).System;

    private static int[] BlocksOf(EncodedSystem system, Equivalence equivalence, long budget)
    {
        using var scope = new Scope(1, default);
        var semantics = new Semantics(equivalence, state => $"{state}") { IsSilent = (node, id) => system.Schema.Show(node, id) == "tau" };
        return Reduction.Of(system, semantics, UsualShapes.RefinerFor(system.Schema), new(scope) { SilentBudget = budget }).Partition.BlockOf;
    }
}
