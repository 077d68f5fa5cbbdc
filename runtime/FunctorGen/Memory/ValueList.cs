using System.Runtime.CompilerServices;

namespace FunctorGen.Memory;

/// <summary>A list of plain values that hands out spans and does not clear what it reserves.</summary>
internal sealed class ValueList<T>(int capacity = 16)
    where T : unmanaged
{
    private T[] _items = HugePages.Uninitialized<T>(capacity);

    /// <summary>The number of items. Lowering it drops the last ones.</summary>
    public int Count { get; set; }

    /// <summary>The array that holds the items at present, with spare room at its end.</summary>
    public T[] Items => _items;

    public Span<T> Span => _items.AsSpan(0, Count);

    public ref T this[int index] => ref _items[index];

    public Span<T> From(int start) => _items.AsSpan(start, Count - start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        var count = Count;
        var items = _items;
        if ((uint)count >= (uint)items.Length)
        {
            items = Grow(count + 1L);
        }

        items[count] = item;
        Count = count + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T first, T second)
    {
        var count = Count;
        var items = _items;
        if ((uint)count + 1 >= (uint)items.Length)
        {
            items = Grow(count + 2L);
        }

        items[count] = first;
        items[count + 1] = second;
        Count = count + 2;
    }

    public void Add(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    /// <summary>Appends room for items that the caller then writes.</summary>
    public Span<T> Extend(int count)
    {
        if (count > _items.Length - Count)
        {
            Grow((long)Count + count);
        }

        Count += count;
        return _items.AsSpan(Count - count, count);
    }

    /// <summary>Makes room for an expected total at once, since doubling holds two copies at its peak.</summary>
    public void Reserve(long total)
    {
        if (total > _items.Length)
        {
            Resize(total);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T[] Grow(long needed) => needed <= Limits.Words ? Resize(Math.Max(needed, 2L * _items.Length)) : throw Limits.TooLarge();

    private T[] Resize(long capacity)
    {
        var larger = HugePages.Uninitialized<T>((int)Math.Min(capacity, Limits.Words));
        Span.CopyTo(larger);
        return _items = larger;
    }
}

internal static class ValueList
{
    /// <summary>Appends positions, each moved by the same distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddShifted(this ValueList<int> list, ReadOnlySpan<int> positions, int shift)
    {
        var room = list.Extend(positions.Length);
        for (var i = 0; i < room.Length; i++)
        {
            room[i] = positions[i] + shift;
        }
    }
}
