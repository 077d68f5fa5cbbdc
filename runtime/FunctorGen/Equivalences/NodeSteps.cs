using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>Collects the steps of one node after another. A cycle's states repeat each other's, and most repeats are dropped.</summary>
internal sealed class NodeSteps(int nodeCount)
{
    private readonly ValueList<int> _quiet = new();
    private readonly ValueList<int> _others = new();

    // For each node: one more than the last node with a step into it, and the label of that step.
    private readonly (int Source, int Label)[] _lastInto = HugePages.Zeroed<(int, int)>(nodeCount);
    private int _mark;

    public void Begin(int node) => (_mark, _quiet.Count, _others.Count) = (node + 1, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddQuiet(int target)
    {
        if (IsNew(SilentGraph.Silent, target))
        {
            _quiet.Add(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddOther(int label, int target)
    {
        if (IsNew(label, target))
        {
            _others.Add(label);
            _others.Add(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteTo(SystemBuilder builder)
    {
        var words = builder.Words.Extend(2 + _quiet.Count + _others.Count);
        words[0] = _quiet.Count;
        var at = 1;
        foreach (var word in _quiet.Span)
        {
            words[at++] = word;
        }

        words[at++] = _others.Count / 2;
        foreach (var word in _others.Span)
        {
            words[at++] = word;
        }

        builder.EndState();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNew(int label, int target)
    {
        ref var last = ref _lastInto[target];
        var isNew = last.Source != _mark || last.Label != label;
        last = (_mark, label);
        return isNew;
    }
}
