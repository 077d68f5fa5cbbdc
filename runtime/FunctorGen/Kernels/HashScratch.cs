using System.Runtime.CompilerServices;
using FunctorGen.Engine;
using FunctorGen.Numbers;

namespace FunctorGen.Kernels;

/// <summary>An element of a collection: the hash of its value, and its weight.</summary>
internal struct Entry
{
    public ulong Key;
    public int Label;
}

/// <summary>What one thread needs to hash states.</summary>
internal sealed unsafe class HashScratch(Attempt attempt, Arena arena, int longestState)
{
    public readonly PrimeField Field = attempt.Field;
    private readonly object?[] _buffers = new object?[attempt.Schema.Nodes.Length];
    private IndexTable _table = new(arena, longestState);

    public Attempt Attempt { get; } = attempt;

    public ulong Seed { get; } = attempt.Seed;

    public ulong Mask { get; } = attempt.HashMask;

    /// <summary>A stack for the elements of nested collections. Each takes a word of its state, so it cannot overflow.</summary>
    public Entry* Entries { get; } = arena.Uninitialized<Entry>(longestState).Pointer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RepeatFinder FindRepeats(Entry* entries, int count)
    {
        var size = IndexTable.SizeFor(count);
        _table.Reset(size, count);
        return new(entries, _table.Slots.Pointer, (uint)size - 1, _table.Floor);
    }

    /// <summary>An array that only the collection at <paramref name="node"/> uses, always with the same <typeparamref name="T"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] Buffer<T>(int node, int count) =>
        Unsafe.As<T[]?>(_buffers[node]) is { } buffer && buffer.Length >= count ? buffer : Enlarge<T>(node, count);

    private T[] Enlarge<T>(int node, int count) => (T[])(_buffers[node] = new T[Math.Min(longestState, Math.Max(256, 2L * count))]);
}

/// <summary>Finds, for each entry in turn, the first one with its key.</summary>
internal readonly unsafe struct RepeatFinder(Entry* entries, uint* slots, uint mask, uint floor)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FirstOf(uint index)
    {
        var key = entries[index].Key;
        for (var slot = (uint)key & mask; ; slot = (slot + 1) & mask)
        {
            // An empty slot reads as the entry itself, so new and repeated keys take one path and no branch has to guess.
            var first = Branchless.Min(slots[slot] - floor, index);
            if (entries[first].Key == key)
            {
                slots[slot] = floor + first;
                return first;
            }
        }
    }
}
