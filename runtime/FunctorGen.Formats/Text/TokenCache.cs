using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Formats.Text;

/// <summary>Remembers the meanings of a few short words, which files repeat very often. It serves one thread, and reads only padded chunks.</summary>
internal sealed unsafe class TokenCache<T>
    where T : struct
{
    public const int LongestToken = 24;

    private const int SlotBits = 9;

    private readonly Entry[] _entries = new Entry[1 << SlotBits];

    /// <summary>The length of the word at a position, which a blank or a control character ends. Past the longest it is not exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthAt(byte* text)
    {
        for (var length = 0; length <= LongestToken; length += sizeof(ulong))
        {
            var bytes = Digits.Peek(text + length);
            var ends = (bytes - 0x2121212121212121) & ~bytes & 0x8080808080808080;
            if (ends != 0)
            {
                return length + (BitOperations.TrailingZeroCount(ends) >> 3);
            }
        }

        return int.MaxValue;
    }

    /// <summary>The place for the meaning of a word of 1 to <see cref="LongestToken"/> bytes, none of them zero.</summary>
    /// <param name="text">The word.</param>
    /// <param name="length">Its length.</param>
    /// <param name="isKnown">False if the place holds another word's meaning, which the caller must replace, or else end the reading.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(byte* text, int length, out bool isKnown)
    {
        // The three pieces overlap unless the word has the greatest length.
        var isShort = length < sizeof(ulong);
        var first = isShort ? Digits.Peek(text) & ((1UL << (8 * length)) - 1) : Digits.Peek(text);
        var middle = isShort ? 0 : Digits.Peek(text + ((length - sizeof(ulong)) >> 1));
        var last = isShort ? 0 : Digits.Peek(text + length - sizeof(ulong));
        ref var entry = ref _entries[(int)(((first + (3 * middle) + (5 * last) + (ulong)length) * 0x9E3779B97F4A7C15) >> (64 - SlotBits))];
        isKnown = entry.First == first && entry.Middle == middle && entry.Last == last && entry.Length == length;
        if (!isKnown)
        {
            (entry.First, entry.Middle, entry.Last, entry.Length) = (first, middle, last, length);
        }

        return ref entry.Meaning;
    }

    private struct Entry
    {
        public ulong First;
        public ulong Middle;
        public ulong Last;
        public int Length;
        public T Meaning;
    }
}
