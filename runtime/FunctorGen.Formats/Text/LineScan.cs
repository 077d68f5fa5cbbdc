using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FunctorGen.Formats.Text;

/// <summary>Finds all separators of a short line at once, so that reading one field need not wait for the end of the last.</summary>
/// <remarks>A <see cref="Chunk"/>'s padding keeps the reads inside its buffer.</remarks>
internal static unsafe class LineScan
{
    /// <summary>A line must be shorter than this.</summary>
    public const int Reach = 64;

    /// <summary>The length of a line up to its line feed, or <see cref="Reach"/> if that is not within reach.</summary>
    /// <param name="line">Its start.</param>
    /// <param name="separator">What stands between its fields.</param>
    /// <param name="separators">A bit for each of those in the line, the first lowest.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scan(byte* line, byte separator, out ulong separators)
    {
        var ends = Matches(line, (byte)'\n');
        separators = Matches(line, separator);
        if (ends == 0)
        {
            ends = Matches(line + (Reach / 2), (byte)'\n') << (Reach / 2);
            separators |= Matches(line + (Reach / 2), separator) << (Reach / 2);
        }

        separators &= ends ^ (ends - 1);
        return BitOperations.TrailingZeroCount(ends);
    }

    /// <summary>The length of the word at a position, which a blank or a control character ends. It is at most half the reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordLength(byte* text) =>
        BitOperations.TrailingZeroCount(Vector256.LessThanOrEqual(Vector256.Load(text), Vector256.Create((byte)' ')).ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Matches(byte* text, byte wanted) => Vector256.Equals(Vector256.Load(text), Vector256.Create(wanted)).ExtractMostSignificantBits();
}
