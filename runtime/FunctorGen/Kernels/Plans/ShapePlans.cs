using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>What a shape contributes to its states, worked out once.</summary>
/// <param name="Seed">The hash of its outputs.</param>
/// <param name="Outputs">Equal for two shapes exactly when their outputs are.</param>
/// <param name="FirstTerm">Where its terms start. It has one for each successor.</param>
/// <param name="Elements">The number of elements of its set, or 0 if it is a sum.</param>
/// <param name="WidestElement">The most successors that one element has.</param>
/// <param name="MayRepeat">Whether two of its elements have one label.</param>
internal readonly record struct ShapePlan(ulong Seed, int Outputs, int FirstTerm, int Elements, int WidestElement, bool MayRepeat);

/// <summary>One successor of a shape.</summary>
/// <param name="Factor">Its weight as a multiple of the common unit, times the hash of its label if it has one.</param>
/// <param name="Seed">At the end of an element, the hash of the element's label.</param>
/// <param name="Kind">At the end of an element, a number that is equal for two exactly when all but their successors are. Otherwise -1.</param>
internal readonly record struct Term(ulong Factor, ulong Seed, int Kind);

/// <summary>
/// Hashes the shaped states of transition systems and Markov models in one flat loop over their successors, at twice the speed of a kernel.
/// A weighted sum hashes as that sum of its blocks' hashes, modulo 2^64, and a set as the sum of its distinct elements' hashes.
/// </summary>
internal sealed class ShapePlans(PinnedSystem system, NativeArray<ShapePlan> plans, NativeArray<Term> terms)
{
    public PinnedSystem System { get; } = system;

    /// <summary>The number of kinds of elements.</summary>
    public int KindCount { get; init; }

    /// <summary>Whether each state is one sum whose factors are its exact weights, so small that no total overflows.</summary>
    public bool HasExactFactors { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly ShapePlan Of(int state) => ref plans[System.ShapeNumberOf(state)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Term TermOf(in ShapePlan plan, int index) => ref terms[plan.FirstTerm + index];

    /// <summary>Hashes a range of a list that is known up to a further index, and returns how many words its runs have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, NativeArray<int> blockOf, HashScratch scratch)
    {
        const int Lookahead = 12;
        var (system, mask, words) = (System, scratch.Mask, 0L);
        var repeats = scratch.Repeats;
        var isScattered = start < end && (uint)(states[end - 1] - states[start]) >= 4L * (end - start);
        var lastAhead = isScattered || known > end ? known - (3 * Lookahead) : 0;
        for (var i = start; i < end; i++)
        {
            if (i < lastAhead)
            {
                system.Prefetch(states[i + (3 * Lookahead)], states[i + (2 * Lookahead)]);
                if (system.SuccessorsOf(states[i + Lookahead]) is [var first, ..] ahead)
                {
                    blockOf.Prefetch(first);
                    blockOf.Prefetch(ahead[^1]);
                }

                blockOf.Prefetch(states[i + Lookahead]);
            }

            var successors = system.SuccessorsOf(states[i]);
            ref readonly var plan = ref Of(states[i]);
            ref var own = ref terms[plan.FirstTerm];
            var total = plan.MayRepeat ? SumOfDistinct(ref own, successors, blockOf, repeats) : Sum(ref own, successors, blockOf);
            hashes[i] = (Hashing.Finish(plan.Seed + total) & mask) | 1;
            words += successors.Length + 1;
        }

        return words;
    }

    /// <summary>All bits depend on the block, the lowest too, which is all that a product with an even weight keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOfBlock(int block)
    {
        var hash = ((uint)block + 0x243F6A8885A308D3UL) * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9;
        return hash ^ (hash >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Sum(ref Term term, ReadOnlySpan<int> successors, NativeArray<int> blockOf)
    {
        ulong total = 0, element = 0;
        foreach (var successor in successors)
        {
            element += term.Factor * HashOfBlock(blockOf[successor]);
            if (term.Kind >= 0)
            {
                total += Hashing.Finish(element + term.Seed);
                element = 0;
            }

            term = ref Unsafe.Add(ref term, 1);
        }

        return total + element;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong SumOfDistinct(ref Term term, ReadOnlySpan<int> successors, NativeArray<int> blockOf, RepeatTable<bool> table)
    {
        var repeats = table.Begin(successors.Length);
        ulong total = 0, element = 0;
        foreach (var successor in successors)
        {
            element += term.Factor * HashOfBlock(blockOf[successor]);
            if (term.Kind >= 0)
            {
                var key = Hashing.Finish(element + term.Seed);
                repeats.Find(key, out var isRepeat);
                total += key & ~isRepeat;
                element = 0;
            }

            term = ref Unsafe.Add(ref term, 1);
        }

        return total;
    }
}
