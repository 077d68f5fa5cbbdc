using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FunctorGen.Memory;

/// <summary>A set of small numbers, a bit for each. That of a million states stays in a core's own cache.</summary>
internal readonly struct BitSet(Arena arena, int size)
{
    public const int WordBits = 64;
    public const int GroupWords = 8;

    public NativeArray<ulong> Words { get; } = arena.Zeroed<ulong>(((size / (GroupWords * WordBits)) + 1) * GroupWords);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int number) => Words[number >> 6] |= 1UL << number;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIf(int number, bool condition) => Words[number >> 6] |= (ulong)Branchless.OneIf(condition) << number;

    /// <summary>Adds a number and all above it, even past the size.</summary>
    public void AddFrom(int number)
    {
        Words[number >> 6] |= ulong.MaxValue << number;
        Words.Span[((number >> 6) + 1)..].Fill(ulong.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int number) => ((Words[number >> 6] >> number) & 1) != 0;

    /// <summary>Moves all numbers of another set of the same size into this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeFrom(BitSet other)
    {
        var here = MemoryMarshal.Cast<ulong, Vector256<ulong>>(Words.Span);
        var there = MemoryMarshal.Cast<ulong, Vector256<ulong>>(other.Words.Span);
        for (var i = 0; i < here.Length; i++)
        {
            // Writing only where there is something keeps the lines in the cache of the other set's core.
            if (there[i] != Vector256<ulong>.Zero)
            {
                here[i] |= there[i];
                there[i] = Vector256<ulong>.Zero;
            }
        }
    }

    /// <summary>Moves the numbers of a range of words into a list, in ascending order, and returns how many they are.</summary>
    /// <remarks>The range starts and ends at multiples of <see cref="GroupWords"/>.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Drain(int startWord, int endWord, Span<int> list)
    {
        var words = Words;
        var count = 0;
        for (var group = startWord; group < endWord; group += GroupWords)
        {
            var (low, high) = (Vector256.LoadUnsafe(ref words[group]), Vector256.LoadUnsafe(ref words[group + 4]));
            var empty = Vector256.Equals(low, Vector256<ulong>.Zero).ExtractMostSignificantBits()
                | (Vector256.Equals(high, Vector256<ulong>.Zero).ExtractMostSignificantBits() << 4);
            for (var filled = empty ^ 0xFF; filled != 0; filled &= filled - 1)
            {
                var word = group + BitOperations.TrailingZeroCount(filled);
                for (var bits = words[word]; bits != 0; bits &= bits - 1)
                {
                    list[count++] = (word * WordBits) + BitOperations.TrailingZeroCount(bits);
                }

                words[word] = 0;
            }
        }

        return count;
    }
}
