using System.Text;
using FunctorGen.Formats;
using FunctorGen.Hosting;
using FunctorGen.Reductions;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Equivalences;

/// <summary>Systems on which plain signatures are quadratic. The work is counted, never timed.</summary>
public sealed class HardFamilyTests
{
    private const int Size = 1 << 15;

    public static TheoryData<Equivalence> Equivalences => [Equivalence.Branching, Equivalence.Divergence, Equivalence.Weak];

    [Theory]
    [MemberData(nameof(Equivalences))]
    public void A_chain_of_visible_and_silent_steps(Equivalence equivalence) =>
        Check(equivalence, Size / 2, state => state == 0 ? [] : [(state % 2 == 0 ? "a" : "tau", state - 1)]);

    [Theory]
    [MemberData(nameof(Equivalences))]
    public void A_silent_tree_with_a_label_at_each_leaf(Equivalence equivalence) =>
        Check(equivalence, Size, state => state == 0 ? [] : ChildrenOf(state));

    [Theory]
    [MemberData(nameof(Equivalences))]
    public void A_silent_chain_with_a_label_at_each_state(Equivalence equivalence) =>
        Check(equivalence, Size, state => state == 0 ? [] : [("tau", state - 1), ($"a{state * 7919 % Size}", 0)]);

    /// <summary>Three states step to all of a chain, but one of them misses a state. Each round splits one state off the chain.</summary>
    [Theory]
    [InlineData(Equivalence.Branching)]
    [InlineData(Equivalence.Divergence)]
    public void States_with_very_many_successors_are_not_read_in_every_round(Equivalence equivalence)
    {
        const int Length = 3000;
        (string, int)[] Hub(int missing) => [.. Enumerable.Range(0, Length).Where(state => state != missing).Select(state => ("b", state))];
        (string, int)[] StepsOf(int state) => (state - Length) switch
        {
            0 or 1 => Hub(-1),
            2 => Hub(Length / 2),
            3 => [("tau", Length)],
            4 => [("tau", Length + 2), ("tau", Length + 3)],
            _ => state == 0 ? [] : [("a", state - 1)],
        };
        var result = Load(Aut(Length + 5, StepsOf)).Minimize(new() { Equivalence = equivalence });

        Assert.Equal([0, 0, 1, 0, 2], Enumerable.Range(Length, 5).Select(state => result.BlockOf(state) - Length));
        Assert.InRange(result.Refinement.Run.Operations, Length, 30 * 12 * Length);
        Assert.Equal((Length / 2) + 2, result.Compare(Length, Length + 2).Explanation!.Depth);
    }

    [Fact]
    public void Colliding_hashes_and_small_shares_do_not_change_weak_blocks() => CsCheck.Gen.Int.ForAll(100, seed =>
    {
        var system = Transitions.Random(seed, 1, "tau", "tau", "a", "b");
        var encoded = Copar.Read(Aut(system.Steps.Length, state => system.Steps[state]), format: FileFormat.Aut).System;
        using var scope = new Scope(2, default);
        var semantics = new Semantics(Equivalence.Weak, state => $"{state}") { IsSilent = (node, id) => encoded.Schema.Show(node, id) == "tau" };
        var reduction = Reduction.Of(encoded, semantics, UsualShapes.RefinerFor(encoded.Schema), new(scope) { HashMask = 0, ChunkWords = 2 });
        Assert.Equal(system.Blocks(Equivalence.Weak), reduction.Partition.BlockOf);
    });

    [Theory]
    [MemberData(nameof(Equivalences))]
    public void A_deep_difference_is_explained(Equivalence equivalence)
    {
        var space = Load(Aut(Size, state => state == 0 ? [] : [(state % 2 == 0 ? "a" : "tau", state - 1)]));
        Assert.Equal((Size / 2) - 1, space.Minimize(new() { Equivalence = equivalence }).Compare(Size - 1, Size - 3).Explanation!.Depth);
    }

    internal static (int Blocks, long Operations) Measure(string text, Equivalence equivalence)
    {
        var result = Load(text).Minimize(new() { Equivalence = equivalence });
        return (result.BlockCount, result.Refinement.Run.Operations);
    }

    private static (string, int)[] ChildrenOf(int state) => state < Size / 2 ? [("tau", 2 * state), ("tau", (2 * state) + 1)] : [($"a{state}", 0)];

    private static StateSpace Load(string text) => StateSpace.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static string Aut(int size, Func<int, (string Action, int Target)[]> stepsOf)
    {
        var lines = Enumerable.Range(0, size).SelectMany(state => stepsOf(state).Select(step => $"({state},{step.Action},{step.Target})\n")).ToList();
        return $"des (0,{lines.Count},{size})\n{string.Concat(lines)}";
    }

    private static void Check(Equivalence equivalence, int blocks, Func<int, (string, int)[]> stepsOf)
    {
        var measured = Measure(Aut(Size, stepsOf), equivalence);
        Assert.Equal(blocks, measured.Blocks);
        Assert.InRange(measured.Operations, 1, 30 * 6 * Size);
    }
}
