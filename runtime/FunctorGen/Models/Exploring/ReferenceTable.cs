using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>Finds the first index of an object in a list. It never calls the object's own <c>Equals</c>, which may not end on a cycle.</summary>
internal sealed class ReferenceTable<T>
{
    private readonly List<T> _items;

    // An object's hash in the upper half, and one more than its index in the lower. With the hash here, growing reads no object.
    private long[] _slots;
    private int _count;

    public ReferenceTable(List<T> items)
    {
        _items = items;
        _slots = new long[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * items.Count, 16, 1 << 30))];
        for (var index = 0; index < items.Count; index++)
        {
            Intern(items[index]!, index);
        }
    }

    /// <summary>The index, or -1.</summary>
    public int Find(object item) => (int)SlotOf(item, HashOf(item)) - 1;

    /// <summary>The index of an object. If it is new, that is the one given, at which the caller is to put it.</summary>
    public int Intern(object item, int index) => Intern(item, HashOf(item), index);

    /// <summary>The hash of an object, whose slot is fetched for a call of <see cref="Intern(object, uint, int)"/> that is soon to come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Announce(object item)
    {
        var hash = HashOf(item);
        Prefetching.Item(ref _slots[Home(hash, _slots)]);
        return hash;
    }

    /// <inheritdoc cref="Intern(object, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Intern(object item, uint hash, int index)
    {
        ref var slot = ref SlotOf(item, hash);
        if (slot != 0)
        {
            return (int)slot - 1;
        }

        slot = ((long)hash << 32) + index + 1;
        if (++_count > _slots.Length / 2 && _slots.Length < 1 << 30)
        {
            Grow();
        }

        return index;
    }

    private static uint HashOf(object item) => (uint)RuntimeHelpers.GetHashCode(item) * 0x9E3779B9;

    /// <summary>Slots are in the order of their hashes, so that growing writes the new table from start to end.</summary>
    private static int Home(uint hash, long[] slots) => (int)(((ulong)hash * (uint)slots.Length) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long SlotOf(object item, uint hash)
    {
        var slots = _slots;
        var at = Home(hash, slots);
        while (slots[at] != 0 && ((uint)(slots[at] >> 32) != hash || !ReferenceEquals(_items[(int)slots[at] - 1], item)))
        {
            at = (at + 1) & (slots.Length - 1);
        }

        return ref slots[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        // While the table is small, spare room costs less than moving it again.
        var growth = _slots.Length < 1 << 20 ? 4 : 2;
        var larger = HugePages.Zeroed<long>(growth * _slots.Length);
        foreach (var slot in _slots)
        {
            var at = Home((uint)(slot >> 32), larger);
            while (slot != 0 && larger[at] != 0)
            {
                at = (at + 1) & (larger.Length - 1);
            }

            larger[at] |= slot;
        }

        _slots = larger;
    }
}
