using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Formats.Text;

/// <summary>Reads and writes decimal numbers eight bytes at a time, with no branch on their length.</summary>
internal static unsafe class Digits
{
    private static ReadOnlySpan<uint> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    /// <summary>The next eight bytes, the first lowest. A <see cref="Chunk"/>'s padding keeps this inside its buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Peek(byte* text) =>
        BitConverter.IsLittleEndian ? Unsafe.ReadUnaligned<ulong>(text) : BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ulong>(text));

    /// <summary>Reads up to eight digits, and returns how many there are. With none, the value means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(byte* text, out int value)
    {
        var digits = Peek(text) ^ 0x3030303030303030;
        var others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
        var count = BitOperations.TrailingZeroCount(others) >> 3;
        digits <<= 64 - (8 * count);
        digits = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;
        digits = ((digits * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF;
        value = (int)((digits * ((10000UL << 32) + 1)) >> 32);
        return count;
    }

    /// <summary>The number that so many bytes spell, or a negative one unless they are one to eight digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Exactly(byte* text, int length)
    {
        var count = Read(text, out var value);
        return value | -Branchless.OneIf(count != length) | ((count - 1) & int.MinValue);
    }

    /// <summary>The digits of a number below 10^8, the first lowest, and how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Text, int Length) Spell(uint number)
    {
        // Each step halves all fields at once. The factors divide by 100 and by 10, exactly for numbers of this size.
        var (upper, lower) = Math.DivRem(number, 10_000u);
        var fours = upper | ((ulong)lower << 32);
        var hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        var digits = tens | ((twos - (10 * tens)) << 8);

        // The length is not taken from the digits, so that the next number need not wait for them. 1233/4096 is about log10(2).
        var length = ((BitOperations.Log2(number) + 1) * 1233) >> 12;
        length += Branchless.OneIf((number | 1) >= PowersOfTen[length]);
        return ((digits | 0x3030303030303030) >> (8 * (sizeof(ulong) - length)), length);
    }
}
