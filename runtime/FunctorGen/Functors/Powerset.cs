using System.ComponentModel;
using System.Runtime.CompilerServices;
using FunctorGen.Engine;
using FunctorGen.Kernels;
using Split = (bool Outside, bool InRest, bool InSplitter);
using Weight = (bool Outside, int Inside);

namespace FunctorGen.Functors;

/// <summary>The basic functor <c>P</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Powerset : IBasicFunctor
{
    bool IBasicFunctor.HasLabels => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ulong IBasicFunctor.Hash(int node, Entry* entries, int count, HashScratch scratch)
    {
        if (count == 1)
        {
            return entries->Key;
        }

        ulong hash = 0;
        var repeats = scratch.FindRepeats(entries, count);
        for (uint i = 0; i < (uint)count; i++)
        {
            hash += entries[i].Key & (ulong)-(long)Branchless.OneIf(repeats.FirstOf(i) == i);
        }

        return hash;
    }

    void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        ExactEntry.Sort(entries);
        while (!entries.IsEmpty)
        {
            forms.Words.Add(ExactEntry.TakeRun(ref entries)[0].Id);
        }
    }

    void IBasicFunctor.Init(Cell cell) => cell.Init<PowersetInterface, Weight, Split>();

    void IBasicFunctor.Update(Cell cell) => cell.Update<PowersetInterface, Weight, Split>();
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
