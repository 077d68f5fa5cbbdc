using System.Runtime.CompilerServices;
using FunctorGen.Engine;

namespace FunctorGen.Equivalences;

/// <summary>
/// Branching bisimilarity by inductive signatures, after Martens and Laveaux. A node is looked at after its quiet successors.
/// It joins the class of one of them in its block if it can do nothing that that class cannot; else its signature names their classes.
/// So no signature is longer than its node, and one round settles all quiet steps within the blocks.
/// </summary>
/// <remarks>
/// Long silent paths and long nodes are read again in each round, so it hands over to splitters when it has read too much
/// for the nodes that have moved. A node moves at most log n times, so the budget is in O(m log n).
/// </remarks>
internal sealed class BranchingRounds : KeyedRounds
{
    /// <summary>The label of a quiet step into another class of the same block.</summary>
    private const int Inner = SilentGraph.Cycle + 1;

    private const int FreePasses = 5;
    private const int LooksForMove = 24;

    private const int Unlisted = 0;
    private const int Listed = -1;

    private readonly SilentGraph _graph;
    private readonly SequenceTable<long> _signatures = new();
    private readonly long[] _entries;
    private readonly long _wordsForMove;

    // One more than the number of a listed node's signature. The unlisted nodes of a block are one class, 0.
    private readonly NativeArray<int> _classOf;
    private readonly NativeArray<int> _blockBefore;
    private (Predecessors Quiet, Predecessors Other)? _predecessors;

    // Indexing the predecessors costs as much as so many rounds over all nodes.
    private int _patience = 2;
    private int _count;
    private long _wordsLeft;

    public BranchingRounds(SilentGraph graph, RunSettings settings)
        : base(graph.System, graph.Outputs, settings)
    {
        _graph = graph;
        _wordsLeft = settings.SilentBudget ?? (FreePasses * (long)graph.System.WordCount);
        _wordsForMove = settings.SilentBudget is null ? LooksForMove * (long)graph.System.WordCount / graph.NodeCount : 0;
        _entries = new long[graph.System.LongestState];
        _classOf = Memory.Zeroed<int>(graph.NodeCount);
        _blockBefore = Memory.Uninitialized<int>(graph.NodeCount);
    }

    protected override bool TryFinishOtherwise()
    {
        _wordsLeft += Partition.MovedCount * _wordsForMove;
        if (_wordsLeft > 0)
        {
            return false;
        }

        Memory.Release();
        new BranchingSplitters(_graph, Run, Memory).Settle();
        return true;
    }

    protected override int List(int firstNew)
    {
        var haveManyMoved = firstNew == 0 || Partition.MovedCount > Run.StateCount / 4;
        if (haveManyMoved || _patience-- > 0)
        {
            Run.BlockOf.Span.CopyTo(_blockBefore.Span);
            return ListAll();
        }

        var (quiet, other) = _predecessors ??= IndexPredecessors();
        _count = 0;
        ListPredecessors(firstNew, quiet, other);
        for (var next = 0; next < _count; next++)
        {
            _wordsLeft -= quiet[States[next]].Length;
            foreach (var source in quiet[States[next]])
            {
                AddIf(source, Run.BlockOf[source] == Run.BlockOf[States[next]]);
            }
        }

        SortList();
        return _count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Key(int count)
    {
        var (states, keys, classOf) = (States, Keys, _classOf);
        _signatures.Clear();
        var words = 0L;
        for (var i = 0; i < count; i++)
        {
            Run.Poll(i + 1);
            words += Run.System.LengthOf(states[i]);
            keys[i] = (ulong)(classOf[states[i]] = ClassOf(states[i]));
        }

        Run.Settings.Operations += words;
        _wordsLeft -= words;
        foreach (var node in states.Slice(0, count))
        {
            classOf[node] = Unlisted;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Covers(ReadOnlySpan<long> signature, long ownStep, ReadOnlySpan<long> entries)
    {
        const int Few = 32;
        foreach (var entry in entries)
        {
            if (entry != ownStep && !(signature.Length <= Few ? signature.Contains(entry) : signature.BinarySearch(entry) >= 0))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClassOf(int node)
    {
        var (blockOf, classOf, entries) = (Run.BlockOf, _classOf, _entries);
        var (block, count, latest) = (blockOf[node], 0, Unlisted);
        foreach (var next in _graph.QuietOf(node))
        {
            var isInner = blockOf[next] == block;
            var inner = isInner ? classOf[next] : Unlisted;
            latest = Math.Max(latest, inner);
            entries[count++] = isInner ? Signature.Entry(Inner, inner) : Signature.Entry(SilentGraph.Silent, blockOf[next]);
        }

        var others = _graph.OthersOf(node);
        for (var at = 0; at < others.Length; at += 2)
        {
            entries[count++] = Signature.Entry(others[at], blockOf[others[at + 1]]);
        }

        // A signature names only earlier classes, so none but the latest can have the steps into all the others.
        if (latest != Unlisted && Covers(_signatures[latest - 1], Signature.Entry(Inner, latest), entries.AsSpan(0, count)))
        {
            return latest;
        }

        return _signatures.Intern(Signature.Of(entries.AsSpan(0, count))) + 1;
    }

    private (Predecessors, Predecessors) IndexPredecessors()
    {
        var nodes = States.Take(ListAll());
        return (
            Predecessors.Index(default(SilentGraph.QuietShape), Run, nodes, Memory),
            Predecessors.Index(default(SilentGraph.OtherShape), Run, nodes, Memory));
    }

    /// <summary>A quiet step that was within a block needs no new look: the round that parted its ends has allowed for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListPredecessors(int firstNew, Predecessors quiet, Predecessors other)
    {
        for (var block = firstNew; block < Partition.Count; block++)
        {
            foreach (var node in Partition.Members(block))
            {
                foreach (var source in other[node])
                {
                    AddIf(source, true);
                }

                foreach (var source in quiet[node])
                {
                    AddIf(source, _blockBefore[source] != _blockBefore[node]);
                }
            }
        }

        for (var block = firstNew; block < Partition.Count; block++)
        {
            foreach (var node in Partition.Members(block))
            {
                _blockBefore[node] = block;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIf(int node, bool condition)
    {
        if (condition && _classOf[node] == Unlisted && !Partition.IsAlone(node))
        {
            _classOf[node] = Listed;
            States[_count++] = node;
        }
    }

    private void SortList()
    {
        if (_count < Run.StateCount / 64)
        {
            States.Slice(0, _count).Sort();
            return;
        }

        for (int node = 0, at = 0; node < Run.StateCount; node++)
        {
            States[at] = node;
            at += Branchless.OneIf(_classOf[node] == Listed);
        }
    }
}
