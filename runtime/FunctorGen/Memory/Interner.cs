using System.Runtime.CompilerServices;

namespace FunctorGen.Memory;

/// <summary>Gives equal keys equal numbers, counted from 0, in less than half the memory of a dictionary.</summary>
internal class Interner<TKey>(int expected = 0)
    where TKey : unmanaged, IEquatable<TKey>
{
    private const int FirstSize = 64;

    // One more than a key's number, or 0.
    private int[] _slots = HugePages.Zeroed<int>(FirstSize + (int)Math.Min(expected * 3L / 2, 1 << 29));

    public ValueList<TKey> Keys { get; } = new(expected);

    public int Count => Keys.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IdOf(TKey key)
    {
        ref var slot = ref SlotOf(key);
        return slot > 0 ? slot - 1 : Add(key, ref slot);
    }

    /// <summary>Takes time in proportion to the keys that it drops.</summary>
    public virtual void Clear()
    {
        _slots = _slots.Length > 16L * (Count + FirstSize) ? new int[FirstSize] : _slots;
        Array.Clear(_slots);
        Keys.Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HashOf(TKey key) => (uint)Hashing.Step(0, (uint)key.GetHashCode());

    private int Add(TKey key, ref int slot)
    {
        Keys.Add(key);
        slot = Count;
        if (Count * 3L > _slots.Length * 2L)
        {
            _slots = _slots.Length < 1 << 30 ? HugePages.Zeroed<int>(2 * _slots.Length) : throw Limits.TooLarge();
            for (var id = 0; id < Count; id++)
            {
                SlotOf(Keys[id]) = id + 1;
            }
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int SlotOf(TKey key)
    {
        var (slots, keys) = (_slots, Keys.Items);
        var at = (int)(((ulong)HashOf(key) * (ulong)slots.Length) >> 32);
        while (slots[at] > 0 && !keys[slots[at] - 1].Equals(key))
        {
            at = at + 1 == slots.Length ? 0 : at + 1;
        }

        return ref slots[at];
    }
}

/// <summary>Keeps a value with each key, which starts as the default.</summary>
internal sealed class Interner<TKey, TValue> : Interner<TKey>
    where TKey : unmanaged, IEquatable<TKey>
    where TValue : unmanaged
{
    public ValueList<TValue> Values { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue At(TKey key, out int id)
    {
        if ((id = IdOf(key)) == Values.Count)
        {
            Values.Add(default(TValue));
        }

        return ref Values[id];
    }

    public override void Clear()
    {
        base.Clear();
        Values.Count = 0;
    }
}
