using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Formats.Text;

/// <summary>Reads decimal numbers eight bytes at a time, with no branch on their length.</summary>
internal static unsafe class Digits
{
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
}
