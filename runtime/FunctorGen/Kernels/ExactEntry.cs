using System.Runtime.InteropServices;

namespace FunctorGen.Kernels;

/// <summary>An element of a collection: the exact id of its value, and its weight, in one word that sorts by id.</summary>
internal readonly struct ExactEntry(int id, int label)
{
    private readonly long _packed = ((long)id << 32) | (uint)label;

    public int Id => (int)(_packed >> 32);

    public int Label => (int)_packed;

    public static void Sort(Span<ExactEntry> entries) => MemoryMarshal.Cast<ExactEntry, long>(entries).Sort();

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
}
