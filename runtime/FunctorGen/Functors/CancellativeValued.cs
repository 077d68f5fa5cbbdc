using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>The basic functor <c>M^</c> for a cancellative monoid, whose refinement interface subtracts in its Grothendieck group.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct CancellativeValued<TMonoid, T> : IBasicFunctor
    where TMonoid : struct, ICancellativeMonoid<T>
{
    private MonoidTotals<TMonoid, T> _totals;

    readonly bool IBasicFunctor.HasLabels => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.BeginHash(int node, int count, HashScratch scratch) => _totals = new(node, count, scratch);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.AddToHash(ulong key, int label) => _totals.Add(key, label);

    readonly ulong IBasicFunctor.EndHash(int node, HashScratch scratch) => _totals.Hash;

    readonly void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms) => MonoidTotals<TMonoid, T>.WriteExact(node, entries, forms);

    readonly void IBasicFunctor.Init(Cell cell) => cell.Init<GrothendieckInterface<TMonoid, T>, (T, Difference<T>), (T, Difference<T>, T)>();

    readonly void IBasicFunctor.Update(Cell cell) => cell.Update<GrothendieckInterface<TMonoid, T>, (T, Difference<T>), (T, Difference<T>, T)>();
}
