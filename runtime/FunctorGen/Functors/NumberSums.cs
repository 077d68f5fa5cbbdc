using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>The basic functors <c>D</c>, and <c>M^</c> for numbers under addition. All but the exact form compute with residues.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct NumberSums : IBasicFunctor
{
    // The hash is the sum of key times weight, which is linear, so equal elements need not be found.
    private ulong _high;
    private ulong _low;
    private ulong _prime;
    private ulong[] _residues;

    readonly bool IBasicFunctor.HasLabels => true;

    /// <summary>The hash of a single element of weight 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong HashOfOne(ulong key, HashScratch scratch) => scratch.Attempt.Field.Reduce(0, key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.BeginHash(int node, int count, HashScratch scratch)
    {
        _residues = scratch.Attempt.Values<ulong>(node);
        _prime = scratch.Attempt.Field.Prime;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.AddToHash(ulong key, int label)
    {
        // Whole and other weights mix at random, so both readings of the label are worked out.
        var isTabled = label >> 31;
        var residue = Branchless.Choose((ulong)isTabled, _residues[~label & isTabled], (uint)label);
        var (carried, product) = (Hashing.HighProduct(key, residue), key * residue);
        _low += product;
        _high = Branchless.AddIfNegative(_high + carried + (ulong)Branchless.OneIf(_low < product) - _prime, _prime);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly ulong IBasicFunctor.EndHash(int node, HashScratch scratch) => scratch.Attempt.Field.Reduce(_high, _low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        ExactEntry.Sort(entries);
        if (forms.Attempt.Unit is { } unit)
        {
            WriteMultiples(entries, unit, forms.Words);
        }
        else
        {
            WriteSumIds(node, entries, forms);
        }
    }

    /// <summary>Writes a total as one word if it fits, and else as a negative word and four more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMultiples(Span<ExactEntry> entries, CommonUnit unit, ValueList<int> words)
    {
        for (var at = 0; at < entries.Length;)
        {
            var id = entries[at].Id;
            var total = unit[entries[at++].Label];
            for (; at < entries.Length && entries[at].Id == id; at++)
            {
                total += unit[entries[at].Label];
            }

            if ((UInt128)total > int.MaxValue)
            {
                words.Add([id, -1, (int)total, (int)(total >> 32), (int)(total >> 64), (int)(total >> 96)]);
            }
            else if (total != 0)
            {
                words.Add(id);
                words.Add((int)total);
            }
        }
    }

    private static void WriteSumIds(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        var (residues, field, sums) = (forms.Attempt.Values<ulong>(node), forms.Attempt.Field, forms.Sums);
        while (!entries.IsEmpty)
        {
            var run = ExactEntry.TakeRun(ref entries);
            ulong residue = 0;
            sums.Pending.Count = 0;
            foreach (var entry in run)
            {
                sums.Pending.Add(entry.Label);
                residue = field.Add(residue, LabelValues.Of(residues, entry.Label));
            }

            if (!sums.PendingIsZero(residue))
            {
                forms.Words.Add(run[0].Id);
                forms.Words.Add(sums.IdOfPending(residue));
            }
        }
    }

    readonly void IBasicFunctor.Init(Cell cell) => cell.Init<GroupInterface<PrimeField, ulong>, (ulong, ulong), (ulong, ulong, ulong)>();

    readonly void IBasicFunctor.Update(Cell cell) => cell.Update<GroupInterface<PrimeField, ulong>, (ulong, ulong), (ulong, ulong, ulong)>();
}
