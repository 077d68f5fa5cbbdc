using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>The refinement interface for a monoid without subtraction: the total outside the block, and the bag of labels into it.</summary>
internal readonly struct TreeInterface<TMonoid, T>(LabelTrees<TMonoid, T> trees)
    : IEdgeInterface<TreeInterface<TMonoid, T>, (T Outside, int Inside), (T Outside, T InRest, T InSplitter)>
    where TMonoid : struct, IMonoid<T>
{
    public static TreeInterface<TMonoid, T> Create(Attempt attempt, int node, int edges) => new(new(attempt.Values<T>(node), edges));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fingerprint(in (T Outside, T InRest, T InSplitter) split) =>
        Hashing.Pair(Hashing.OfValue(split.InRest), Hashing.OfValue(split.InSplitter));

    public (T Outside, int Inside) Init(ReadOnlySpan<int> labels) => (default(TMonoid).Zero, trees.Create(labels));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ((T Outside, int Inside) Splitter, (T Outside, T InRest, T InSplitter) Split, (T Outside, int Inside) Remainder) Update(
        ReadOnlySpan<int> labels, (T Outside, int Inside) weight)
    {
        var monoid = default(TMonoid);
        var (splitter, rest) = labels.IsEmpty ? (0, weight.Inside) : trees.Cut(weight.Inside, labels);
        var (inSplitter, inRest) = (trees.Total(splitter), trees.Total(rest));
        return ((monoid.Add(weight.Outside, inRest), splitter), (weight.Outside, inRest, inSplitter), (monoid.Add(weight.Outside, inSplitter), rest));
    }
}
