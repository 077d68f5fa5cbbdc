using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>The refinement interface for weights in a group: the totals outside and inside the block. The rest of a block comes by subtraction.</summary>
internal readonly struct GroupInterface<TGroup, T>(TGroup group, T[] values)
    : IEdgeInterface<GroupInterface<TGroup, T>, (T Outside, T Inside), (T Outside, T InRest, T InSplitter)>
    where TGroup : struct, IGroup<T>
{
    public static GroupInterface<TGroup, T> Create(Attempt attempt, int node, int edges) =>
        new(attempt.Field is TGroup field ? field : default, attempt.Values<T>(node));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fingerprint(in (T Outside, T InRest, T InSplitter) split) => Hashing.OfValue(split.InSplitter);

    public (T Outside, T Inside) Init(ReadOnlySpan<int> labels) => (group.Zero, LabelValues.Total(group, values, labels));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ((T Outside, T Inside) Splitter, (T Outside, T InRest, T InSplitter) Split, (T Outside, T Inside) Remainder) Update(
        ReadOnlySpan<int> labels, (T Outside, T Inside) weight)
    {
        var splitter = LabelValues.Total(group, values, labels);
        var rest = group.Add(weight.Inside, group.Negate(splitter));
        return ((group.Add(weight.Outside, rest), splitter), (weight.Outside, rest, splitter), (group.Add(weight.Outside, splitter), rest));
    }
}
