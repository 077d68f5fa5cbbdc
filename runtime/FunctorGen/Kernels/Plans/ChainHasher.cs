using System.Runtime.CompilerServices;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Hashes a Markov chain that is kept as words, as one is whose rates differ from state to state.</summary>
/// <param name="system">The states.</param>
/// <param name="outputCount">The constants that each starts with.</param>
/// <param name="hasLabels">Whether each step has a label.</param>
/// <param name="one">The weight 1 as a multiple of the common unit.</param>
/// <param name="factors">The same for each weight that is not its own id, by the complement of its id. It is never empty.</param>
internal sealed class ChainHasher(PinnedSystem system, int outputCount, bool hasLabels, ulong one, NativeArray<ulong> factors) : FlatHasher
{
    private const int Lookahead = 8;

    /// <summary>Null if the weights do not suit.</summary>
    public static ChainHasher? For(PinnedSystem system, int outputCount, Functor sum, CommonUnit? unit, Arena arena)
    {
        if (unit is null || !IsFitFactor(unit[1]))
        {
            return null;
        }

        var factors = arena.Zeroed<ulong>(unit.Count + 1);
        for (var index = 0; index < unit.Count; index++)
        {
            if (!IsFitFactor(unit[~index]))
            {
                return null;
            }

            factors[index] = (ulong)unit[~index];
        }

        return new(system, outputCount, sum.Element.Kind != FunctorKind.State, (ulong)unit[1], factors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, NativeArray<int> blockOf, HashScratch scratch)
    {
        var (lastAhead, words) = (LastAhead(states, start, end, known, 3 * Lookahead), 0L);
        for (var i = start; i < end; i++)
        {
            if (i < lastAhead)
            {
                system.Prefetch(states[i + (3 * Lookahead)], states[i + (2 * Lookahead)]);
                PrefetchBlocks(system.RunOfWords(states[i + Lookahead]), blockOf);
            }

            var state = system.RunOfWords(states[i]);
            var hash = 0UL;
            for (var output = 0; output < outputCount; output++)
            {
                hash = Hashing.Pair(hash, (uint)state[output]);
            }

            hashes[i] = (Hashing.Finish(hash + Total(state, blockOf)) & scratch.Mask) | 1;
            words += state.Length;
        }

        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchBlocks(NativeArray<int> state, NativeArray<int> blockOf)
    {
        var width = hasLabels ? 3 : 2;
        for (var target = outputCount + width - 1; target < state.Length; target += width)
        {
            blockOf.Prefetch(state[target]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Total(NativeArray<int> state, NativeArray<int> blockOf)
    {
        var total = 0UL;
        for (var at = outputCount + 1; at < state.Length; at += 2)
        {
            var label = hasLabels ? (ulong)state[at++] << 32 : 0;
            var weight = state[at + 1];

            // Whole and other weights mix at random, so both readings are worked out.
            var isTabled = weight >> 31;
            var factor = Branchless.Choose((ulong)isTabled, factors[~weight & isTabled], (uint)weight * one);
            total += factor * SumMoves.HashOfKey(label | (uint)blockOf[state[at]]);
        }

        return total;
    }
}
