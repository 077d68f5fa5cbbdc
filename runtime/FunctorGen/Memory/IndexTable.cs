using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Memory;

/// <summary>
/// The slots of a hash table that holds indices into the caller's own array and is emptied in constant time:
/// a slot holds its index plus <see cref="Floor"/>, and each use raises the floor past the indices of the last.
/// </summary>
internal struct IndexTable
{
    private int _cleared;
    private uint _nextFloor;

    public IndexTable(Arena arena, int mostIndices)
    {
        Slots = arena.Growing<uint>(SizeFor(mostIndices));
        _nextFloor = 1;
    }

    public NativeArray<uint> Slots { get; }

    public uint Floor { get; private set; }

    /// <summary>A power of two. Small tables are kept sparse, as a second probe costs a mispredicted branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SizeFor(int indices) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * indices, 4096, 1 << 30));

    /// <summary>Empties the first <paramref name="size"/> slots, for indices below <paramref name="indices"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(int size, int indices)
    {
        if (size > _cleared || _nextFloor > int.MaxValue)
        {
            Clear(size);
        }

        Floor = _nextFloor;
        _nextFloor += (uint)indices;
    }

    private void Clear(int size)
    {
        Slots.Slice(0, size).Clear();
        _cleared = size;
        _nextFloor = 1;
    }
}
