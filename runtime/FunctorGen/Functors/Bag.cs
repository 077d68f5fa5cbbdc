using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>The basic functor <c>B</c>, which is <see cref="NumberSums"/> with every weight 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Bag : IBasicFunctor
{
    bool IBasicFunctor.HasLabels => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ulong IBasicFunctor.Hash(int node, Entry* entries, int count, HashScratch scratch)
    {
        ulong hash = 0;
        for (var end = entries + count; entries < end; entries++)
        {
            hash += entries->Key;
        }

        return hash;
    }

    void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        ExactEntry.Sort(entries);
        foreach (var entry in entries)
        {
            forms.Words.Add(entry.Id);
        }
    }

    void IBasicFunctor.Init(Cell cell) => cell.Init<NumberSums>();

    void IBasicFunctor.Update(Cell cell) => cell.Update<NumberSums>();
}
