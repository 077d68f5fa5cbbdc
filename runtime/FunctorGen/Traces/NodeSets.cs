using System.Runtime.CompilerServices;
using FunctorGen.Equivalences;

namespace FunctorGen.Traces;

/// <summary>Numbers the sets of nodes that traces lead to. Each is closed under silent steps, and is made only when it is asked for.</summary>
internal sealed class NodeSets
{
    public const int Empty = 0;

    private readonly StepGraph _graph;
    private readonly SequenceTable<int> _sets = new();
    private readonly Interner<long, int> _after = new();
    private readonly ValueList<int> _found = new();
    private readonly bool[] _isFound;

    // A bit for the hash of each member, which refutes most inclusions at once.
    private readonly ValueList<UInt128> _digests = new();

    public NodeSets(StepGraph graph)
    {
        (_graph, _isFound) = (graph, new bool[graph.NodeCount]);
        Of([]);
    }

    public int Count => _sets.Count;

    /// <summary>The nodes and steps that have been read.</summary>
    public long Work { get; private set; }

    /// <summary>In ascending order.</summary>
    public ReadOnlySpan<int> this[int set] => _sets[set];

    public UInt128 DigestOf(int set) => _digests[set];

    public int Of(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            Find(node);
        }

        return Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int After(int set, int label)
    {
        // One step of the hash is one to one, and spreads keys whose halves are alike.
        var countBefore = _after.Count;
        ref var next = ref _after.At((long)Hashing.Step(0, (ulong)Signature.Entry(label, set)), out var id);
        if (id < countBefore)
        {
            return next;
        }

        Work += this[set].Length;
        foreach (var node in this[set])
        {
            var steps = _graph.VisibleOf(node);
            for (var at = FirstWith(steps, label); at < steps.Length && Signature.LabelOf(steps[at]) == label; at++)
            {
                Find(Signature.BlockOf(steps[at]));
                Work++;
            }
        }

        return next = Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsWithin(int set, int other)
    {
        if (set == other)
        {
            return true;
        }

        var members = this[set];
        var others = this[other];
        var at = 0;
        for (var i = 0; i < members.Length; i++)
        {
            while (at < others.Length && others[at] < members[i])
            {
                at++;
            }

            if (others.Length - at < members.Length - i || others[at] != members[i])
            {
                Work += at / 4;
                return false;
            }
        }

        Work += at / 4;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstWith(ReadOnlySpan<long> steps, int label)
    {
        var (low, high) = (0, steps.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = Signature.LabelOf(steps[middle]) < label ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Find(int node)
    {
        if (!_isFound[node])
        {
            _isFound[node] = true;
            _found.Add(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Close()
    {
        for (var next = 0; next < _found.Count; next++)
        {
            Work += _graph.SilentOf(_found[next]).Length;
            foreach (var node in _graph.SilentOf(_found[next]))
            {
                Find(node);
            }
        }

        SortFound();
        var digest = UInt128.Zero;
        foreach (var node in _found.Span)
        {
            _isFound[node] = false;
            digest |= UInt128.One << (int)(((uint)node * 0x9E3779B1) >> 25);
        }

        var set = _sets.Intern(_found.Span);
        _digests.Add(set == _digests.Count ? [digest] : []);
        _found.Count = 0;
        return set;
    }

    private void SortFound()
    {
        if (_found.Count <= _isFound.Length / 16)
        {
            _found.Span.Sort();
            return;
        }

        for (int node = 0, at = 0; at < _found.Count; node++)
        {
            _found[at] = node;
            at += Branchless.OneIf(_isFound[node]);
        }
    }
}
