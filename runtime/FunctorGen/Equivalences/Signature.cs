using System.Runtime.CompilerServices;

namespace FunctorGen.Equivalences;

/// <summary>A signature is a sorted set of words, each a label and a block.</summary>
internal static class Signature
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Entry(int label, int block) => ((long)label << 32) | (uint)block;

    public static int LabelOf(long entry) => (int)(entry >> 32);

    public static int BlockOf(long entry) => (int)entry;

    /// <summary>Sorts entries and drops the repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<long> Of(Span<long> entries)
    {
        entries.Sort();
        var kept = Math.Min(1, entries.Length);
        foreach (var entry in entries[kept..])
        {
            entries[kept] = entry;
            kept += Branchless.OneIf(entry != entries[kept - 1]);
        }

        return entries[..kept];
    }
}
