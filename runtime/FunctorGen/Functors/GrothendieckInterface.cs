using FunctorGen.Kernels;
using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>An element of the Grothendieck group of a cancellative monoid. Two are equal when their crosswise sums are.</summary>
internal readonly record struct Difference<T>(T Plus, T Minus);

/// <summary>
/// The refinement interface for a cancellative monoid: the total inside the block, as a formal difference. What is outside is
/// kept as the total of all edges, from which it follows, so that no sum ever exceeds that total.
/// </summary>
internal readonly struct GrothendieckInterface<TMonoid, T>(T[] values)
    : IEdgeInterface<GrothendieckInterface<TMonoid, T>, (T All, Difference<T> Inside), (T All, Difference<T> InRest, T InSplitter)>
    where TMonoid : struct, ICancellativeMonoid<T>
{
    public static GrothendieckInterface<TMonoid, T> Create(Attempt attempt, int node, int edges) => new(attempt.Values<T>(node));

    /// <summary>A difference has no hash, and needs none: by cancellation, equal totals into the splitter leave equal rests.</summary>
    public static ulong Fingerprint(in (T All, Difference<T> InRest, T InSplitter) split) => Hashing.OfValue(split.InSplitter);

    public (T All, Difference<T> Inside) Init(ReadOnlySpan<int> labels)
    {
        var all = LabelValues.Total(default(TMonoid), values, labels);
        return (all, new(all, default(TMonoid).Zero));
    }

    public ((T All, Difference<T> Inside) Splitter, (T All, Difference<T> InRest, T InSplitter) Split, (T All, Difference<T> Inside) Remainder) Update(
        ReadOnlySpan<int> labels, (T All, Difference<T> Inside) weight)
    {
        var monoid = default(TMonoid);
        var splitter = LabelValues.Total(monoid, values, labels);
        var rest = weight.Inside with { Minus = monoid.Add(weight.Inside.Minus, splitter) };
        return ((weight.All, new(splitter, monoid.Zero)), (weight.All, rest, splitter), (weight.All, rest));
    }
}
