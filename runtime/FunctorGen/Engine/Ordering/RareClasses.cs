using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>The blocks that the sweeps have left, the smallest first, each as a linked list of its states.</summary>
internal sealed class RareClasses(Arena arena, int stateCount)
{
    public const int End = -1;

    private readonly NativeArray<int> _next = arena.Uninitialized<int>(stateCount);

    // A size in the upper half, and a first state in the lower.
    private long[] _classes = [];

    public int SizeOf(int rank) => (int)(_classes[rank] >> 32);

    public int FirstOf(int rank) => (int)_classes[rank];

    public int After(int state) => _next[state];

    /// <summary>Lists the blocks, and gives them negative names, which no later block has.</summary>
    /// <param name="blockOf">Blocks that are each named after one of their states.</param>
    /// <param name="scratch">As long, and overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeOver(NativeArray<int> blockOf, NativeArray<int> scratch)
    {
        var (next, followers, firsts) = (_next, scratch, new ValueList<int>());
        next.Span.Fill(End);
        followers.Span.Clear();
        for (var state = blockOf.Length - 1; state >= 0; state--)
        {
            var first = blockOf[state];
            blockOf[state] = ~first;
            if (first == state)
            {
                firsts.Add(state);
                continue;
            }

            next[state] = next[first];
            next[first] = state;
            followers[first]++;
        }

        _classes = SortedBySize(firsts.Span, followers);
    }

    /// <summary>Where classes are many, nearly all are small, and those are sorted by counting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] SortedBySize(ReadOnlySpan<int> firsts, NativeArray<int> followers)
    {
        const int Large = 63;
        var (classes, ends) = (HugePages.Uninitialized<long>(firsts.Length), new int[Large + 1]);
        foreach (var first in firsts)
        {
            ends[Math.Min(followers[first], Large)]++;
        }

        for (var size = 1; size <= Large; size++)
        {
            ends[size] += ends[size - 1];
        }

        foreach (var first in firsts)
        {
            classes[--ends[Math.Min(followers[first], Large)]] = ((followers[first] + 1L) << 32) | (uint)first;
        }

        classes.AsSpan(ends[Large]).Sort();
        return classes;
    }
}
