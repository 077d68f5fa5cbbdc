using System.Runtime.CompilerServices;
using FunctorGen.Equivalences;

namespace FunctorGen.Traces;

/// <summary>A shortest trace that leads to a node and a set which a rule forbids.</summary>
internal sealed record Violation(CounterexampleKind Kind, int[] Trace, int Node);

/// <summary>
/// Searches pairs of a node and a set breadth first, and keeps for each node only the least sets: the antichains of Laveaux, Groote and Willemse.
/// It goes a level at a time, so that its caller can stop it, or search both ways in turns.
/// </summary>
internal sealed class InclusionSearch
{
    private const int NoLabel = SilentGraph.Silent;

    private readonly StepGraph _graph;
    private readonly NodeSets _sets;
    private readonly IInclusionRule _rule;
    private readonly ValueList<Pair> _pairs = new();
    private readonly ValueList<(UInt128 Digest, int Set, int Pair)>?[] _leastSets;
    private int _levelStart;

    public InclusionSearch(StepGraph graph, NodeSets sets, IInclusionRule rule, ReadOnlySpan<int> nodes, int set)
    {
        (_graph, _sets, _rule) = (graph, sets, rule);
        _leastSets = new ValueList<(UInt128, int, int)>?[graph.NodeCount];
        foreach (var node in nodes)
        {
            Add(new(node, set, Parent: -1, NoLabel));
        }

        AddSilentSuccessors();
    }

    public Violation? Violation { get; private set; }

    public bool IsDone => Violation is not null || _levelStart == _pairs.Count;

    public int PairCount => _pairs.Count;

    /// <summary>The length of the traces that have been checked.</summary>
    public int Depth { get; private set; }

    /// <summary>The sets that have been compared, beyond the work of making them.</summary>
    public long Work { get; private set; }

    /// <summary>Checks the traces that are one label longer.</summary>
    /// <param name="goesOn">Asked before each pair. If it says no, the search is of no further use.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDeepen(Func<bool> goesOn)
    {
        var start = _levelStart;
        _levelStart = _pairs.Count;
        for (var index = start; index < _levelStart && Violation is null; index++)
        {
            if (!goesOn())
            {
                return false;
            }

            var pair = _pairs[index];
            foreach (var step in pair.IsOutdone ? [] : _graph.VisibleOf(pair.Node))
            {
                var label = Signature.LabelOf(step);
                Add(new(Signature.BlockOf(step), _sets.After(pair.Set, label), index, label));
            }
        }

        AddSilentSuccessors();
        Depth++;
        return true;
    }

    private void AddSilentSuccessors()
    {
        for (var index = _levelStart; index < _pairs.Count && Violation is null; index++)
        {
            foreach (var next in _pairs[index].IsOutdone ? [] : _graph.SilentOf(_pairs[index].Node))
            {
                Add(new(next, _pairs[index].Set, index, NoLabel));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Pair pair)
    {
        // A node conforms to itself, which after a reduction of both sides together settles much.
        if (Violation is not null || _sets[pair.Set].BinarySearch(pair.Node) >= 0 || _rule.AllowsAll(pair.Set) || !TryKeep(pair))
        {
            return;
        }

        _pairs.Add(pair);
        if (_rule.FaultOf(pair.Node, pair.Set) is { } kind)
        {
            Violation = new(kind, TraceTo(_pairs.Count - 1), pair.Node);
        }
    }

    /// <summary>Returns false if the node has a set within this one already. Otherwise it drops the sets that this one is within.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryKeep(Pair pair)
    {
        var least = _leastSets[pair.Node] ??= new(1);
        var digest = _sets.DigestOf(pair.Set);
        Work += 1 + (least.Count / 4);
        foreach (var known in least.Span)
        {
            if ((known.Digest & ~digest) == 0 && _sets.IsWithin(known.Set, pair.Set))
            {
                return false;
            }
        }

        var kept = 0;
        foreach (var known in least.Span)
        {
            if ((digest & ~known.Digest) != 0 || !_sets.IsWithin(pair.Set, known.Set))
            {
                least[kept++] = known;
            }
            else if (known.Pair >= _levelStart)
            {
                // A pair of the level before is searched all the same, since its traces are shorter.
                _pairs[known.Pair] = _pairs[known.Pair] with { IsOutdone = true };
            }
        }

        least.Count = kept;
        least.Add((digest, pair.Set, _pairs.Count));
        return true;
    }

    private int[] TraceTo(int index)
    {
        List<int> labels = [];
        for (; index >= 0; index = _pairs[index].Parent)
        {
            labels.Add(_pairs[index].Label);
        }

        return [.. labels.Where(label => label != NoLabel).Reverse()];
    }

    private readonly record struct Pair(int Node, int Set, int Parent, int Label, bool IsOutdone = false);
}
