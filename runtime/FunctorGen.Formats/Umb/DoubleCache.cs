using System.Runtime.CompilerServices;

namespace FunctorGen.Formats.Umb;

/// <summary>Remembers a number for each of the doubles that one thread has met lately. Zero has 0 from the start.</summary>
internal sealed class DoubleCache
{
    private const int SlotBits = 10;
    private const int MostKept = 1 << 18;

    private readonly Dictionary<ulong, int> _all = [];
    private Slots _recent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(double key, out int value)
    {
        var bits = BitConverter.DoubleToUInt64Bits(key);
        ref var slot = ref SlotOf(bits);
        var isKnown = slot.Bits == bits || Recall(bits);
        value = slot.Value;
        return isKnown;
    }

    public int Keep(double key, int value)
    {
        if (_all.Count == MostKept)
        {
            _all.Clear();
        }

        var bits = BitConverter.DoubleToUInt64Bits(key);
        SlotOf(bits) = (bits, value);
        return _all[bits] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Bits, int Value) SlotOf(ulong bits) => ref _recent[(int)((bits * 0x9E3779B97F4A7C15) >> (64 - SlotBits))];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Recall(ulong bits)
    {
        var isKnown = _all.TryGetValue(bits, out var value);
        if (isKnown)
        {
            SlotOf(bits) = (bits, value);
        }

        return isKnown;
    }

    [InlineArray(1 << SlotBits)]
    private struct Slots
    {
        private (ulong Bits, int Value) _first;
    }
}
