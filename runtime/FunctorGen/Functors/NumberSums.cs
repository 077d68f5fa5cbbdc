using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>The basic functors <c>D</c>, and <c>M^</c> for numbers under addition. All but the exact form compute with residues.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct NumberSums : IBasicFunctor
{
    bool IBasicFunctor.HasLabels => true;

    /// <summary>The sum of key times weight is linear, so equal elements need not be found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ulong IBasicFunctor.Hash(int node, Entry* entries, int count, HashScratch scratch)
    {
        var residues = scratch.Attempt.Values<ulong>(node);
        ref readonly var field = ref scratch.Field;
        ulong high = 0, low = 0;
        for (var end = entries + count; entries < end; entries++)
        {
            var carried = Math.BigMul(entries->Key, LabelValues.Of(residues, entries->Label), out var product);
            low += product;
            high = field.Add(high, carried + (ulong)Branchless.OneIf(low < product));
        }

        return field.Reduce(high, low);
    }

    void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        var (residues, field, sums) = (forms.Attempt.Values<ulong>(node), forms.Attempt.Field, forms.Sums);
        ExactEntry.Sort(entries);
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

    void IBasicFunctor.Init(Cell cell) => cell.Init<GroupInterface<PrimeField, ulong>, (ulong, ulong), (ulong, ulong, ulong)>();

    void IBasicFunctor.Update(Cell cell) => cell.Update<GroupInterface<PrimeField, ulong>, (ulong, ulong), (ulong, ulong, ulong)>();
}
