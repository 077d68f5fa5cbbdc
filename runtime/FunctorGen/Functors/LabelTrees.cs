using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>
/// Bags of labels as search trees in which each node holds the total of its subtree. A tree is built perfectly balanced
/// and then only loses labels, so its height stays logarithmic without rotations. Tree 0 is the empty bag.
/// </summary>
internal sealed class LabelTrees<TMonoid, T>
    where TMonoid : struct, IMonoid<T>
{
    private readonly T[] _values;
    private readonly Node[] _nodes;
    private readonly ValueList<int> _sorted = new(64);
    private readonly ValueList<(int Label, int Count)> _runs = new(64);
    private int _used = 1;
    private int _freed;

    /// <param name="values">What the labels stand for.</param>
    /// <param name="edges">The most labels in all bags together.</param>
    public LabelTrees(T[] values, int edges)
    {
        _values = values;
        _nodes = HugePages.Uninitialized<Node>(edges + 1);
        _nodes[0] = new() { Total = default(TMonoid).Zero };
    }

    public T Total(int tree) => _nodes[tree].Total;

    public int Create(ReadOnlySpan<int> labels) => Build(Runs(labels));

    /// <summary>Moves labels that a bag holds into a bag of their own.</summary>
    public (int Moved, int Left) Cut(int tree, ReadOnlySpan<int> labels)
    {
        if (_nodes[tree] is { Lower: 0, Higher: 0 } only && only.Count == labels.Length)
        {
            return (tree, 0);
        }

        var runs = Runs(labels);
        foreach (var (label, count) in runs)
        {
            tree = Remove(tree, label, count);
        }

        return (Build(runs), tree);
    }

    private Span<(int Label, int Count)> Runs(ReadOnlySpan<int> labels)
    {
        _sorted.Count = 0;
        _sorted.Add(labels);
        _sorted.Span.Sort();
        _runs.Count = 0;
        foreach (var label in _sorted.Span)
        {
            if (_runs.Count == 0 || _runs[_runs.Count - 1].Label != label)
            {
                _runs.Add((label, 0));
            }

            _runs[_runs.Count - 1].Count++;
        }

        return _runs.Span;
    }

    private int Build(ReadOnlySpan<(int Label, int Count)> runs)
    {
        if (runs.IsEmpty)
        {
            return 0;
        }

        var tree = _freed != 0 ? _freed : _used++;
        _freed = _freed != 0 ? _nodes[tree].Lower : 0;
        var middle = runs.Length / 2;
        var (label, count) = runs[middle];
        _nodes[tree] = new() { Label = label, Count = count, Own = Times(label, count), Lower = Build(runs[..middle]), Higher = Build(runs[(middle + 1)..]) };
        return Summed(tree);
    }

    private int Remove(int tree, int label, int count)
    {
        ref var node = ref _nodes[tree];
        if (label < node.Label)
        {
            node.Lower = Remove(node.Lower, label, count);
        }
        else if (label > node.Label)
        {
            node.Higher = Remove(node.Higher, label, count);
        }
        else if (node.Count > count)
        {
            node.Count -= count;
            node.Own = Times(label, node.Count);
        }
        else if (node.Lower == 0 || node.Higher == 0)
        {
            var child = node.Lower | node.Higher;
            (node.Lower, _freed) = (_freed, tree);
            return child;
        }
        else
        {
            var next = node.Higher;
            while (_nodes[next].Lower != 0)
            {
                next = _nodes[next].Lower;
            }

            (node.Label, node.Count, node.Own) = (_nodes[next].Label, _nodes[next].Count, _nodes[next].Own);
            node.Higher = Remove(node.Higher, node.Label, node.Count);
        }

        return Summed(tree);
    }

    private int Summed(int tree)
    {
        ref var node = ref _nodes[tree];
        node.Total = default(TMonoid).Add(default(TMonoid).Add(_nodes[node.Lower].Total, node.Own), _nodes[node.Higher].Total);
        return tree;
    }

    /// <summary>Adds a label to itself by doubling, which ends early once doubling changes nothing, as under max.</summary>
    private T Times(int label, int count)
    {
        var monoid = default(TMonoid);
        var power = LabelValues.Of(_values, label);
        var total = monoid.Zero;
        for (; count > 1; count >>= 1)
        {
            var doubled = monoid.Add(power, power);
            if (EqualityComparer<T>.Default.Equals(doubled, power))
            {
                break;
            }

            total = (count & 1) == 0 ? total : monoid.Add(total, power);
            power = doubled;
        }

        return monoid.Add(total, power);
    }

    private struct Node
    {
        public int Label;
        public int Count;

        /// <summary>The subtree of lower labels, or the next node on the list of freed ones.</summary>
        public int Lower;
        public int Higher;

        /// <summary>The label, <see cref="Count"/> times.</summary>
        public T Own;
        public T Total;
    }
}
