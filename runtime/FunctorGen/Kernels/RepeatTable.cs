using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Kernels;

/// <summary>
/// A hash table for the keys of one collection at a time, with a value for each. It is emptied in constant time:
/// a slot is in use only if it bears the mark of the current collection.
/// </summary>
internal sealed class RepeatTable<T>
{
    // Sparse enough that a second probe, which costs a mispredicted branch, is rare, and small enough for the nearest cache.
    private const int UsualSize = 1024;

    private RepeatFinder<T>.Slot[] _slots = new RepeatFinder<T>.Slot[UsualSize];
    private uint _mark;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RepeatFinder<T> Begin(int count)
    {
        var mask = count > UsualSize / 4 || _mark == uint.MaxValue ? Prepare(count) : UsualSize - 1;
        return new(_slots, mask, ++_mark);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint Prepare(int count)
    {
        var size = count < 1 << 29 ? BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(3L * count, UsualSize, 1 << 30)) : throw Limits.TooLarge();
        if (_slots.Length < size || _mark == uint.MaxValue)
        {
            (_slots, _mark) = (new RepeatFinder<T>.Slot[size], 0);
        }

        return size - 1;
    }
}

/// <summary>Recognizes the keys that a collection repeats. New and repeated keys take one path, so that no branch has to guess.</summary>
internal readonly struct RepeatFinder<T>(RepeatFinder<T>.Slot[] slots, uint mask, uint mark)
{
    /// <summary>The value of a key, which is left over from another collection if the key is new.</summary>
    /// <param name="key">The key.</param>
    /// <param name="isRepeat">All bits set if the key has come before, else none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Find(ulong key, out ulong isRepeat)
    {
        for (var at = (uint)key; ; at++)
        {
            // The mask is below the array's length.
            ref var slot = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(slots), at & mask);
            isRepeat = (ulong)(((long)(slot.Mark ^ mark) - 1) >> 63);
            if (((slot.Key ^ key) & isRepeat) == 0)
            {
                (slot.Key, slot.Mark) = (key, mark);
                return ref slot.Value;
            }
        }
    }

    internal struct Slot
    {
        public ulong Key;
        public uint Mark;
        public T Value;
    }
}
