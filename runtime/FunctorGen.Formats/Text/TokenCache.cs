using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FunctorGen.Formats.Text;

/// <summary>Remembers the meanings of a few short texts, which files repeat very often. It serves one thread, and reads only padded chunks.</summary>
internal sealed unsafe class TokenCache<T>
{
    public const int LongestToken = 32;

    private const int SlotBits = 9;

    private readonly Entry[] _entries = new Entry[1 << SlotBits];

    /// <summary>The place for the meaning of a text of 1 to <see cref="LongestToken"/> bytes.</summary>
    /// <param name="text">The text.</param>
    /// <param name="length">Its length.</param>
    /// <param name="isKnown">False if the place holds another text's meaning, which the caller must replace, or else end the reading.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(byte* text, int length, out bool isKnown)
    {
        var indices = Vector256.Create(
            (sbyte)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
        var isInside = Vector256.LessThan(indices, Vector256.Create((sbyte)length));
        var bytes = Vector256.Load(text) & isInside.AsByte();
        var halves = bytes.GetLower().AsUInt64() + (bytes.GetUpper().AsUInt64() << 1);
        var hash = (halves[0] * 0x9E3779B97F4A7C15) + (halves[1] * 0xBF58476D1CE4E5B9);

        // The slot has no more bits than the array's length.
        ref var entry = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_entries), (nuint)(hash >> (64 - SlotBits)));
        isKnown = entry.Bytes == bytes && entry.Length == length;
        if (!isKnown)
        {
            (entry.Bytes, entry.Length) = (bytes, length);
        }

        return ref entry.Meaning;
    }

    private struct Entry
    {
        public Vector256<byte> Bytes;
        public T Meaning;
        public int Length;
    }
}
