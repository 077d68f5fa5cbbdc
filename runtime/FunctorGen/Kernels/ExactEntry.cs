using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Kernels;

/// <summary>An element of a collection: the exact id of its value, and its weight, in one word that sorts by id.</summary>
internal readonly struct ExactEntry(int id, int label)
{
    private const int Few = 24;
    private const int DigitBits = 8;

    private readonly long _packed = ((long)id << 32) | (uint)label;

    public int Id => (int)(_packed >> 32);

    public int Label => (int)_packed;

    /// <summary>Sorts by id. If the labels of one id ascend, they still do afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sort(Span<ExactEntry> entries)
    {
        if (entries.Length > 1)
        {
            SortSeveral(entries);
        }
    }

    /// <summary>Takes the first entries, which have one id, off a sorted span that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<ExactEntry> TakeRun(ref Span<ExactEntry> entries)
    {
        var length = 1;
        while (length < entries.Length && entries[length].Id == entries[0].Id)
        {
            length++;
        }

        var run = entries[..length];
        entries = entries[length..];
        return run;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortSeveral(Span<ExactEntry> entries)
    {
        var words = MemoryMarshal.Cast<ExactEntry, long>(entries);
        if (entries.Length <= Few)
        {
            SortByInsertion(words);
            return;
        }

        var (least, most) = (int.MaxValue, int.MinValue);
        foreach (var entry in entries)
        {
            (least, most) = (Math.Min(least, entry.Id), Math.Max(most, entry.Id));
        }

        var digits = (BitOperations.Log2((uint)(most - least)) / DigitBits) + 1;
        if (entries.Length > Few * digits)
        {
            SortByDigits(entries, least, digits);
        }
        else
        {
            words.Sort();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortByInsertion(Span<long> words)
    {
        for (var next = 1; next < words.Length; next++)
        {
            var word = words[next];
            var at = next;
            for (; at > 0 && words[at - 1] > word; at--)
            {
                words[at] = words[at - 1];
            }

            words[at] = word;
        }
    }

    /// <summary>A radix sort. A dense system has few blocks, so it takes a pass or two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigits(Span<ExactEntry> entries, int least, int digits)
    {
        var rented = ArrayPool<ExactEntry>.Shared.Rent(entries.Length);
        var copy = rented.AsSpan(0, entries.Length);
        Span<int> next = stackalloc int[1 << DigitBits];
        for (var shift = 0; shift < digits * DigitBits; shift += DigitBits)
        {
            entries.CopyTo(copy);
            next.Clear();
            foreach (var entry in copy)
            {
                next[(byte)((entry.Id - least) >>> shift)]++;
            }

            var start = 0;
            foreach (ref var place in next)
            {
                (place, start) = (start, start + place);
            }

            foreach (var entry in copy)
            {
                entries[next[(byte)((entry.Id - least) >>> shift)]++] = entry;
            }
        }

        ArrayPool<ExactEntry>.Shared.Return(rented);
    }
}
