using System.Runtime.CompilerServices;

namespace FunctorGen.Equivalences;

/// <summary>
/// Finds the steps that a longer path stands in for: quiet steps, one with the same label, and more quiet steps.
/// Quiet steps form no cycle, so all such steps can go at once, and no weak step is lost.
/// </summary>
internal sealed class ImpliedSteps
{
    private readonly SilentGraph _graph;
    private readonly int[] _quietInto;
    private readonly Dictionary<long, int> _stepsInto = [];
    private readonly Dictionary<int, int> _stepsWith = [];
    private readonly long[] _seenIn;
    private readonly ValueList<int> _found = new();
    private readonly ValueList<long> _starts = new();
    private readonly Dictionary<int, int> _leastTargets = [];
    private readonly HashSet<long> _implied = [];
    private long _search;

    public ImpliedSteps(SilentGraph graph)
    {
        (_graph, _quietInto, _seenIn) = (graph, new int[graph.NodeCount], new long[graph.NodeCount]);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            foreach (var next in graph.QuietOf(node))
            {
                _quietInto[next]++;
            }
        }

        // Only the steps of a node with a quiet step into it can lie on a longer path that starts with one.
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var others = graph.OthersOf(node);
            for (var at = 0; at < others.Length; at += 2)
            {
                _stepsWith[others[at]] = _stepsWith.GetValueOrDefault(others[at]) + 1;
                if (_quietInto[node] > 0)
                {
                    var step = Signature.Entry(others[at], others[at + 1]);
                    _stepsInto[step] = _stepsInto.GetValueOrDefault(step) + 1;
                }
            }
        }
    }

    /// <summary>The implied steps of a node as entries of a label and a target, until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HashSet<long> Of(int node)
    {
        _implied.Clear();
        _leastTargets.Clear();
        var quiet = _graph.QuietOf(node);
        var others = _graph.OthersOf(node);
        for (var at = 0; at < others.Length; at += 2)
        {
            if (MayBeImplied(node, others[at], others[at + 1]))
            {
                _leastTargets[others[at]] = Math.Min(others[at + 1], _leastTargets.GetValueOrDefault(others[at], int.MaxValue));
            }
        }

        if (quiet.Length > 1)
        {
            FindQuiet(quiet);
        }

        if (_leastTargets.Count > 0)
        {
            FindOthers(quiet, others);
        }

        return _implied;
    }

    /// <summary>A cheap test that spares most searches, which along a silent path would be quadratic.</summary>
    private bool MayBeImplied(int node, int label, int target) => _quietInto[target] > 0
        ? _stepsWith[label] > 1
        : !_graph.QuietOf(node).IsEmpty && _stepsInto.GetValueOrDefault(Signature.Entry(label, target)) > Branchless.OneIf(_quietInto[node] > 0);

    private void FindQuiet(ReadOnlySpan<int> quiet)
    {
        var least = int.MaxValue;
        Begin();
        foreach (var next in quiet)
        {
            least = _quietInto[next] > 1 ? Math.Min(least, next) : least;
            Reach(_graph.QuietOf(next));
        }

        Spread(least);
        foreach (var next in quiet)
        {
            AddIfReached(SilentGraph.Silent, next);
        }
    }

    private void FindOthers(ReadOnlySpan<int> quiet, ReadOnlySpan<int> others)
    {
        Begin();
        Reach(quiet);
        Spread(least: 0);

        // Where longer paths are after their step with a label. The node's own steps follow, as complements.
        _starts.Count = 0;
        foreach (var later in _found.Span)
        {
            AddStarts(_graph.OthersOf(later), areOwn: false);
        }

        AddStarts(others, areOwn: true);
        var starts = _starts.Span;
        starts.Sort();
        for (int start = 0, end = 1; start < starts.Length; end++)
        {
            if (end == starts.Length || Signature.LabelOf(starts[end]) != Signature.LabelOf(starts[start]))
            {
                FindWithLabel(Signature.LabelOf(starts[start]), starts[start..end]);
                start = end;
            }
        }
    }

    private void AddStarts(ReadOnlySpan<int> steps, bool areOwn)
    {
        for (var at = 0; at < steps.Length; at += 2)
        {
            if (_leastTargets.TryGetValue(steps[at], out var least) && steps[at + 1] >= least)
            {
                _starts.Add(Signature.Entry(steps[at], areOwn ? ~steps[at + 1] : steps[at + 1]));
            }
        }
    }

    private void FindWithLabel(int label, ReadOnlySpan<long> starts)
    {
        Begin();
        foreach (var start in starts)
        {
            var target = Signature.BlockOf(start);
            Reach(target < 0 ? _graph.QuietOf(~target) : [target]);
        }

        Spread(_leastTargets[label]);
        foreach (var start in starts)
        {
            if (Signature.BlockOf(start) is < 0 and var own)
            {
                AddIfReached(label, ~own);
            }
        }
    }

    private void Begin() => (_search, _found.Count) = (_search + 1, 0);

    /// <summary>Quiet steps lead to lower numbers, so the search for a target need not go below it.</summary>
    private void Spread(int least)
    {
        for (var next = 0; next < _found.Count; next++)
        {
            Reach(_found[next] > least ? _graph.QuietOf(_found[next]) : []);
        }
    }

    private void Reach(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (_seenIn[node] != _search)
            {
                _seenIn[node] = _search;
                _found.Add(node);
            }
        }
    }

    private void AddIfReached(int label, int target)
    {
        if (_seenIn[target] == _search)
        {
            _implied.Add(Signature.Entry(label, target));
        }
    }
}
