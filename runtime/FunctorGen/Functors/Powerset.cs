using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using Split = (bool Outside, bool InRest, bool InSplitter);
using Weight = (bool Outside, int Inside);

namespace FunctorGen.Functors;

/// <summary>The basic functor <c>P</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Powerset : IBasicFunctor
{
    private DistinctKeys _keys;
    private int _count;

    readonly bool IBasicFunctor.HasLabels => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.BeginHash(int node, int count, HashScratch scratch)
    {
        _keys = scratch.PartOf<DistinctKeys>(node);
        _keys.Reserve(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IBasicFunctor.AddToHash(ulong key, int label) => Unsafe.Add(ref _keys.First, (uint)_count++) = key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly ulong IBasicFunctor.EndHash(int node, HashScratch scratch) => _count == 1 ? _keys.First : _keys.Sum(_count);

    readonly void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        ExactEntry.Sort(entries);
        while (!entries.IsEmpty)
        {
            forms.Words.Add(ExactEntry.TakeRun(ref entries)[0].Id);
        }
    }

    readonly void IBasicFunctor.Init(Cell cell) => cell.Init<PowersetInterface, Weight, Split>();

    readonly void IBasicFunctor.Update(Cell cell) => cell.Update<PowersetInterface, Weight, Split>();
}

/// <summary>The counters of Paige and Tarjan: whether an edge leaves the block, and how many go into it.</summary>
internal readonly struct PowersetInterface : IEdgeInterface<PowersetInterface, Weight, Split>
{
    public static PowersetInterface Create(Attempt attempt, int node, int edges) => default;

    public static ulong Fingerprint(in Split split) =>
        (ulong)(Branchless.OneIf(split.Outside) + (2 * Branchless.OneIf(split.InRest)) + (4 * Branchless.OneIf(split.InSplitter)));

    public Weight Init(ReadOnlySpan<int> labels) => (false, labels.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Weight Splitter, Split Split, Weight Remainder) Update(ReadOnlySpan<int> labels, Weight weight)
    {
        var (splitter, rest) = (labels.Length, weight.Inside - labels.Length);
        return ((weight.Outside | rest > 0, splitter), (weight.Outside, rest > 0, splitter > 0), (weight.Outside | splitter > 0, rest));
    }
}
