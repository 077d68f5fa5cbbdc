using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Kernels;

/// <summary>
/// A hash table for the keys of one collection at a time, emptied in constant time:
/// a slot is in use only if its mark is not below the floor, and each collection raises the floor.
/// </summary>
internal struct RepeatTable
{
    // Sparse enough that a second probe, which costs a mispredicted branch, is rare, and small enough for the nearest cache.
    private const int UsualSize = 1024;

    private RepeatFinder.Slot[]? _slots;
    private uint _nextFloor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RepeatFinder Begin(int count)
    {
        var mask = count > UsualSize / 4 || _nextFloor is 0 or > int.MaxValue ? Prepare(count) : UsualSize - 1;
        var floor = _nextFloor;
        _nextFloor = floor + (uint)count;
        return new(_slots!, mask, floor);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint Prepare(int count)
    {
        var size = count < 1 << 29 ? BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * count, UsualSize, 1 << 30)) : throw Limits.TooLarge();
        if (_slots is null || _slots.Length < size || _nextFloor > int.MaxValue)
        {
            (_slots, _nextFloor) = (new RepeatFinder.Slot[size], 1);
        }

        return size - 1;
    }
}

/// <summary>Recognizes the keys that a collection repeats. New and repeated keys take one path, so that no branch has to guess.</summary>
internal readonly struct RepeatFinder(RepeatFinder.Slot[] slots, uint mask, uint floor)
{
    /// <summary>1 for a key that has not come before, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong OneIfNew(ulong key)
    {
        for (var at = (uint)key; ; at++)
        {
            ref var slot = ref At(at);
            var isFree = (ulong)(uint)Branchless.OneIf(slot.Mark != floor);
            if (((slot.Key ^ key) & (isFree - 1)) == 0)
            {
                (slot.Key, slot.Mark) = (key, floor);
                return isFree;
            }
        }
    }

    /// <summary>The index of the first entry with a key. Entries are counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FirstOf(ulong key, uint index)
    {
        for (var at = (uint)key; ; at++)
        {
            ref var slot = ref At(at);
            var back = (long)(slot.Mark - floor) - index;
            var isTaken = back >> 63;
            if (((slot.Key ^ key) & (ulong)isTaken) == 0)
            {
                var first = index + (uint)(back & isTaken);
                (slot.Key, slot.Mark) = (key, floor + first);
                return first;
            }
        }
    }

    /// <summary>The mask is below the array's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot At(uint at) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(slots), at & mask);

    internal struct Slot
    {
        public ulong Key;
        public uint Mark;
    }
}
