using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>The basic functor <c>B</c>, which is <see cref="NumberSums"/> with every weight 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Bag : IBasicFunctor
{
    private ulong _hash;

    readonly bool IBasicFunctor.HasLabels => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.BeginHash(int node, int count, HashScratch scratch) => _hash = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.AddToHash(ulong key, int label) => _hash += key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly ulong IBasicFunctor.EndHash(int node, HashScratch scratch) => _hash;

    readonly void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        ExactEntry.Sort(entries);
        foreach (var entry in entries)
        {
            forms.Words.Add(entry.Id);
        }
    }

    readonly void IBasicFunctor.Init(Cell cell) => cell.Init<NumberSums>();

    readonly void IBasicFunctor.Update(Cell cell) => cell.Update<NumberSums>();
}
