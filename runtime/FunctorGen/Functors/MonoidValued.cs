using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>The basic functor <c>M^</c> for any commutative monoid. With no subtraction, its refinement interface keeps trees of labels.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct MonoidValued<TMonoid, T> : IBasicFunctor
    where TMonoid : struct, IMonoid<T>
{
    bool IBasicFunctor.HasLabels => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ulong IBasicFunctor.Hash(int node, Entry* entries, int count, HashScratch scratch) => MonoidTotals.Hash<TMonoid, T>(node, entries, count, scratch);

    void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms) => MonoidTotals.WriteExact<TMonoid, T>(node, entries, forms);

    void IBasicFunctor.Init(Cell cell) => cell.Init<TreeInterface<TMonoid, T>, (T, int), (T, T, T)>();

    void IBasicFunctor.Update(Cell cell) => cell.Update<TreeInterface<TMonoid, T>, (T, int), (T, T, T)>();
}
