using System.Buffers;
using System.Runtime.InteropServices;

namespace FunctorGen.Kernels;

/// <summary>An element of a collection: the exact id of its value, and its weight, in one word that sorts by id.</summary>
internal readonly struct ExactEntry(int id, int label)
{
    private readonly long _packed = ((long)id << 32) | (uint)label;

    public int Id => (int)(_packed >> 32);

    public int Label => (int)_packed;

    public static void Sort(Span<ExactEntry> entries)
    {
        const int FewIds = 512;
        var (least, most) = (int.MaxValue, int.MinValue);
        foreach (var entry in entries.Length > FewIds ? entries : [])
        {
            (least, most) = (Math.Min(least, entry.Id), Math.Max(most, entry.Id));
        }

        if (least <= most && (long)most - least < FewIds)
        {
            SortByCounting(entries, least, stackalloc int[FewIds + 1]);
        }
        else
        {
            MemoryMarshal.Cast<ExactEntry, long>(entries).Sort();
        }
    }

    /// <summary>Takes the first entries, which have one id, off a sorted span that is not empty.</summary>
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

    /// <summary>For a long collection of few different elements, as in a dense system. Entries with one id keep their order.</summary>
    private static void SortByCounting(Span<ExactEntry> entries, int least, Span<int> starts)
    {
        var copy = ArrayPool<ExactEntry>.Shared.Rent(entries.Length);
        entries.CopyTo(copy);
        foreach (var entry in entries)
        {
            starts[entry.Id - least + 1]++;
        }

        for (var i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        foreach (var entry in copy.AsSpan(0, entries.Length))
        {
            entries[starts[entry.Id - least]++] = entry;
        }

        ArrayPool<ExactEntry>.Shared.Return(copy);
    }
}
