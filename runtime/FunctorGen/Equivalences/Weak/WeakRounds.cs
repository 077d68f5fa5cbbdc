using System.Runtime.InteropServices;
using FunctorGen.Engine;

namespace FunctorGen.Equivalences;

/// <summary>
/// Milner's weak bisimilarity, in which a silent step that changes the outputs is visible. A node's signature is searched whenever it is needed:
/// once for its hash, and again to compare it by value with those that have the same.
/// </summary>
/// <remarks>That is quick where silent paths are short, and cubic where they are long. So past a budget it hands over to splitters.</remarks>
internal sealed class WeakRounds : KeyedRounds
{
    private const int NodesAtOnce = 16;

    private readonly SilentGraph _graph;
    private readonly WeakSteps?[] _searches;
    private readonly NativeArray<bool> _isReached;
    private readonly NativeArray<bool> _isListed;
    private readonly ValueList<int> _reached = new();
    private (Predecessors Quiet, Predecessors Other)? _predecessors;
    private WeakSplitters? _splitters;
    private long _stepsLeft;
    private int _count;

    public WeakRounds(SilentGraph graph, int[] initial, RunSettings settings)
        : base(graph.System, initial, settings)
    {
        _graph = graph;
        _stepsLeft = settings.SilentBudget ?? (graph.System.WordCount * (16L + (graph.NodeCount / 64)));
        _searches = new WeakSteps?[settings.Team.Size];
        _isReached = Memory.Zeroed<bool>(graph.NodeCount);
        _isListed = Memory.Zeroed<bool>(graph.NodeCount);
    }

    protected override bool HasMoreToList => _splitters is { IsDone: false };

    /// <summary>
    /// First blocks for the price of one pass: by the outputs, and the earliest and the latest label that a node can get to, where labels are
    /// ordered by the first node that has them. That parts the nodes of long silent paths, whose searches are the dearest.
    /// </summary>
    public static int[] ByRangeOfLabels(SilentGraph graph)
    {
        var ranks = new Dictionary<int, int>();
        var ranges = new (int Earliest, int Latest)[graph.NodeCount];
        var (table, blocks) = (new SequenceTable<int>(), new int[graph.NodeCount]);
        for (var node = 0; node < blocks.Length; node++)
        {
            var (earliest, latest) = (int.MaxValue, -1);
            foreach (var next in graph.QuietOf(node))
            {
                (earliest, latest) = (Math.Min(earliest, ranges[next].Earliest), Math.Max(latest, ranges[next].Latest));
            }

            var others = graph.OthersOf(node);
            for (var at = 0; at < others.Length; at += 2)
            {
                ranks.TryAdd(others[at], ranks.Count);
                (earliest, latest) = (Math.Min(earliest, ranks[others[at]]), Math.Max(latest, ranks[others[at]]));
            }

            ranges[node] = (earliest, latest);
            blocks[node] = table.Intern([graph.Outputs[node], earliest, latest]);
        }

        return blocks;
    }

    /// <summary>Lists the nodes with a weak step into one that moved.</summary>
    protected override int List(int firstNew)
    {
        if (_splitters is not null)
        {
            Run.Settings.Operations += Run.StateCount;
            return _splitters.List(States, Keys);
        }

        if (firstNew == 0)
        {
            return ListAll();
        }

        var (quiet, other) = _predecessors ??= IndexPredecessors();
        _reached.Count = _count = 0;
        for (var block = firstNew; block < Partition.Count; block++)
        {
            foreach (var node in Partition.Members(block))
            {
                Reach([node]);
            }
        }

        for (var next = 0; next < _reached.Count; next++)
        {
            Reach(quiet[_reached[next]]);
        }

        foreach (var node in _reached.Span)
        {
            _stepsLeft -= 1 + quiet[node].Length + other[node].Length;
            _isReached[node] = false;
            Add([node]);
            Add(other[node]);
        }

        for (var next = 0; next < _count; next++)
        {
            Add(quiet[States[next]]);
        }

        foreach (var node in States.Slice(0, _count))
        {
            _isListed[node] = false;
        }

        return Partition.DropSingletons(States, _count);
    }

    protected override void Key(int count)
    {
        if (_splitters is not null)
        {
            return;
        }

        var order = new (int Block, uint Hash, int Index)[count];
        ForEach(count, (search, index) =>
        {
            var signature = SignatureOf(search, index);
            var hash = Hashing.OfBytes(MemoryMarshal.AsBytes(signature)) & (uint)Run.Settings.HashMask;
            order[index] = (Run.BlockOf[States[index]], hash, index);
        });

        Array.Sort(order);
        bool StartsGroup(int at) => at == 0 || order[at].Block != order[at - 1].Block || order[at].Hash != order[at - 1].Hash;
        List<int> starts = [.. Enumerable.Range(0, count).Where(StartsGroup), count];
        ForEach(starts.Count - 1, (search, group) => KeyByValue(search, order.AsSpan(starts[group]..starts[group + 1])));
        Run.Settings.Operations += count;
        if (_stepsLeft < 0)
        {
            // The round is void: a node with the key 0 stays where it is.
            Keys.Slice(0, count).Clear();
            _splitters = new(_graph, Partition, Run.BlockOf, Memory);
        }
    }

    /// <summary>Once the budget is spent, it is empty.</summary>
    private Span<long> SignatureOf(WeakSteps search, int index)
    {
        if (Volatile.Read(ref _stepsLeft) < 0)
        {
            return [];
        }

        var signature = search.SignatureOf(States[index], Blocks);
        Interlocked.Add(ref _stepsLeft, -search.Cost);
        return signature;
    }

    /// <summary>Gives each node of a group one more than the index of the first with its signature.</summary>
    private void KeyByValue(WeakSteps search, ReadOnlySpan<(int Block, uint Hash, int Index)> group)
    {
        var signatures = group.Length > 1 ? new SequenceTable<long>() : null;
        List<int> firsts = [];
        foreach (var (_, _, index) in group)
        {
            Run.Team.Cancellation.Checkpoint();
            var number = signatures?.Intern(SignatureOf(search, index)) ?? 0;
            if (number == firsts.Count)
            {
                firsts.Add(index);
            }

            Keys[index] = (ulong)firsts[number] + 1;
        }
    }

    private void ForEach(int count, Action<WeakSteps, int> work) => Run.Team.Run((count + NodesAtOnce - 1) / NodesAtOnce, (worker, chunk) =>
    {
        for (var index = chunk * NodesAtOnce; index < Math.Min(count, (chunk + 1) * NodesAtOnce); index++)
        {
            work(_searches[worker] ??= new(_graph), index);
        }
    });

    /// <summary>A weak step may pass through a node that is alone, so the edges of all are indexed.</summary>
    private (Predecessors, Predecessors) IndexPredecessors()
    {
        for (var node = 0; node < Run.StateCount; node++)
        {
            States[node] = node;
        }

        var nodes = States.Take(Run.StateCount);
        return (
            Predecessors.Index(default(SilentGraph.QuietShape), Run, nodes, Memory),
            Predecessors.Index(default(SilentGraph.OtherShape), Run, nodes, Memory));
    }

    private void Reach(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (!_isReached[node])
            {
                _isReached[node] = true;
                _reached.Add(node);
            }
        }
    }

    private void Add(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (!_isListed[node])
            {
                _isListed[node] = true;
                States[_count++] = node;
            }
        }
    }
}
