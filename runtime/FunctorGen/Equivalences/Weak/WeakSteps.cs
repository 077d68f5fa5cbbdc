using System.Runtime.CompilerServices;

namespace FunctorGen.Equivalences;

/// <summary>Searches the weak steps of one node at a time, so that they are never all stored. One thread uses it at a time.</summary>
internal sealed class WeakSteps(SilentGraph graph)
{
    private readonly long[] _seenIn = new long[graph.NodeCount];
    private readonly ValueList<int> _found = new();
    private readonly ValueList<long> _visible = new();
    private readonly ValueList<long> _steps = new();
    private long _search;

    /// <summary>The nodes and steps that the last search read.</summary>
    public long Cost { get; private set; }

    /// <summary>Each label and node that any silent steps, that label and any silent steps lead to, until the next call.</summary>
    /// <remarks>With no visible step in between, and even with no step at all, the label is <see cref="SilentGraph.Silent"/>.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<long> Of(int node)
    {
        (_steps.Count, _visible.Count, Cost) = (0, 0, 0);
        Spread(SilentGraph.Silent, [Signature.Entry(SilentGraph.Silent, node)]);
        foreach (var reached in _found.Span)
        {
            var others = graph.OthersOf(reached);
            for (var at = 0; at < others.Length; at += 2)
            {
                _visible.Add(Signature.Entry(others[at], others[at + 1]));
            }
        }

        var visible = _visible.Span;
        visible.Sort();
        Cost += visible.Length;
        for (int start = 0, end = 1; start < visible.Length; end++)
        {
            if (end == visible.Length || Signature.LabelOf(visible[end]) != Signature.LabelOf(visible[start]))
            {
                Spread(Signature.LabelOf(visible[start]), visible[start..end]);
                start = end;
            }
        }

        return _steps.Span;
    }

    /// <summary>The same with blocks for nodes, as a signature.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<long> SignatureOf(int node, ReadOnlySpan<int> blockOf)
    {
        var steps = Of(node);
        var kept = 0;
        for (var at = 0; at < steps.Length; at++)
        {
            // The steps of a label are together, so a mark for each block drops the repeats before the sort.
            var (label, block) = (Signature.LabelOf(steps[at]), blockOf[Signature.BlockOf(steps[at])]);
            _search += Branchless.OneIf(kept == 0 || label != Signature.LabelOf(steps[kept - 1]));
            if (_seenIn[block] != _search)
            {
                _seenIn[block] = _search;
                steps[kept++] = Signature.Entry(label, block);
            }
        }

        steps[..kept].Sort();
        return steps[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int label, ReadOnlySpan<long> starts)
    {
        _search++;
        _found.Count = 0;
        foreach (var start in starts)
        {
            Reach(Signature.BlockOf(start));
        }

        for (var next = 0; next < _found.Count; next++)
        {
            _steps.Add(Signature.Entry(label, _found[next]));
            Cost += 1 + graph.QuietOf(_found[next]).Length;
            foreach (var successor in graph.QuietOf(_found[next]))
            {
                Reach(successor);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int node)
    {
        if (_seenIn[node] != _search)
        {
            _seenIn[node] = _search;
            _found.Add(node);
        }
    }
}
