using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Hashes states that are kept as words, as they are where labels or rates differ from state to state.</summary>
/// <param name="system">The states.</param>
/// <param name="outputCount">The constants that each starts with, before the number of its steps.</param>
/// <param name="steps">Hashes the words after that number.</param>
internal sealed class WordHasher<TSteps>(PinnedSystem system, int outputCount, TSteps steps) : FlatHasher
    where TSteps : struct, IWordSteps
{
    private const int Lookahead = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, NativeArray<int> blockOf, HashScratch scratch)
    {
        var (own, keys, words) = (steps, scratch.Keys, 0L);
        var lastAhead = LastAhead(states, start, end, known, 3 * Lookahead);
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

            hashes[i] = (Hashing.Finish(hash + own.Total(state, outputCount + 1, blockOf, keys)) & scratch.Mask) | 1;
            words += state.Length;
        }

        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchBlocks(NativeArray<int> state, NativeArray<int> blockOf)
    {
        var (width, targetAt) = steps.Layout;
        for (var at = outputCount + 1 + targetAt; at < state.Length; at += width)
        {
            blockOf.Prefetch(state[at]);
        }
    }
}
