using System.Runtime.CompilerServices;

namespace FunctorGen.Systems;

/// <summary>The block of each state. Blocks are numbered in the order of their first states.</summary>
internal sealed class Partition(int[] blockOf, int blockCount)
{
    public int[] BlockOf { get; } = blockOf;

    public int BlockCount { get; } = blockCount;

    public int[] FirstStates()
    {
        var firsts = new int[BlockCount];
        for (int state = 0, next = 0; next < firsts.Length; state++)
        {
            if (BlockOf[state] == next)
            {
                firsts[next++] = state;
            }
        }

        return firsts;
    }

    /// <summary>The states sorted by block, and where each block starts among them, with the end last.</summary>
    public (int[] States, int[] Starts) Members()
    {
        var (states, starts) = (HugePages.Uninitialized<int>(BlockOf.Length), new int[BlockCount + 1]);
        ListMembers(states, starts);
        return (states, starts);
    }

    /// <summary>As <see cref="Members"/>, into the caller's memory. The starts are zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListMembers(Span<int> states, Span<int> starts)
    {
        const int Lookahead = 16;
        var blockOf = BlockOf;
        foreach (var block in blockOf)
        {
            starts[block]++;
        }

        for (var (block, total) = (0, 0); block <= BlockCount; block++)
        {
            total = starts[block] += total;
        }

        for (var state = states.Length - 1; state >= 0; state--)
        {
            if (state >= 2 * Lookahead)
            {
                Prefetching.Item(ref starts[blockOf[state - (2 * Lookahead)]]);
                Prefetching.Item(ref states[starts[blockOf[state - Lookahead]] - 1]);
            }

            states[--starts[blockOf[state]]] = state;
        }
    }
}
