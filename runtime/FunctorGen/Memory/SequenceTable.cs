using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Memory;

/// <summary>Gives equal sequences equal numbers, counted from 0, without an object for each.</summary>
internal sealed class SequenceTable<T>
    where T : unmanaged, IEquatable<T>
{
    private const int FirstSize = 16;

    // Most tables stay nearly empty. The others reach this size in few steps.
    private const int UsualSize = 256;

    private readonly ValueList<T> _items = new(8);
    private readonly ValueList<int> _ends = new(4);
    private Slot[] _slots = new Slot[FirstSize];
    private int _mask = FirstSize - 1;

    // Slots hold a number plus this, so that raising it empties the table in constant time.
    private uint _floor = 1;

    public int Count => _ends.Count;

    public int TotalLength => _items.Count;

    public ReadOnlySpan<T> this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var start = number == 0 ? 0 : _ends[number - 1];
            return _items.Items.AsSpan(start, _ends[number] - start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(ReadOnlySpan<T> sequence) => Intern(sequence, Hashing.OfBytes(MemoryMarshal.AsBytes(sequence)));

    /// <summary>For a table whose user always brings a hash of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Intern(ReadOnlySpan<T> sequence, uint hash)
    {
        ref var slot = ref SlotOf(sequence, hash);
        if (slot.Number >= _floor)
        {
            return (int)(slot.Number - _floor);
        }

        slot = new(hash, _floor + (uint)Count);
        _items.Add(sequence);
        _ends.Add(_items.Count);
        if (Count > _mask / 2)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <summary>The number of a sequence, or -1. Threads may call this together while none adds.</summary>
    public int Find(ReadOnlySpan<T> sequence) => Find(sequence, Hashing.OfBytes(MemoryMarshal.AsBytes(sequence)));

    /// <inheritdoc cref="Intern(ReadOnlySpan{T}, uint)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<T> sequence, uint hash)
    {
        var number = SlotOf(sequence, hash).Number;
        return number >= _floor ? (int)(number - _floor) : -1;
    }

    public void Clear()
    {
        _floor += (uint)Count;
        _items.Count = 0;
        _ends.Count = 0;
        if (_floor > int.MaxValue)
        {
            Array.Clear(_slots);
            _floor = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ReadOnlySpan<T> sequence, uint hash)
    {
        for (var at = (int)hash & _mask; ; at = (at + 1) & _mask)
        {
            ref var slot = ref _slots[at];
            if (slot.Number < _floor || (slot.Hash == hash && this[(int)(slot.Number - _floor)].SequenceEqual(sequence)))
            {
                return ref slot;
            }
        }
    }

    private void Grow()
    {
        var old = _slots;
        var growth = old.Length < UsualSize ? 4 : 2;
        _slots = old.Length < 1 << 30 ? new Slot[growth * old.Length] : throw Limits.TooLarge();
        _mask = _slots.Length - 1;
        foreach (var slot in old)
        {
            if (slot.Number >= _floor)
            {
                var at = (int)slot.Hash & _mask;
                while (_slots[at].Number != 0)
                {
                    at = (at + 1) & _mask;
                }

                _slots[at] = slot;
            }
        }
    }

    private readonly record struct Slot(uint Hash, uint Number);
}
