using System.Runtime.CompilerServices;
using FunctorGen.Engine;

namespace FunctorGen.Equivalences;

/// <summary>
/// Finds, for 64 blocks and one label at a time, the nodes with a weak step into each: a bit for each block travels backwards along the steps.
/// That takes O(m), and a block is a splitter again only when it has split. So it takes O(m n) for each label in all, and stores no weak step.
/// </summary>
internal sealed class WeakSplitters
{
    private const int BlocksAtOnce = 64;

    private readonly SilentGraph _graph;
    private readonly RefinablePartition _partition;
    private readonly (int Label, int Source, int Target)[] _steps;
    private readonly NativeArray<int> _blockOf;
    private readonly NativeArray<ulong> _silently;
    private readonly NativeArray<ulong> _weakly;

    // The size that each block had when it was last a splitter, or 0 while it waits to be one.
    private readonly NativeArray<int> _usedSize;
    private readonly Queue<int> _waiting = new();
    private readonly ValueList<int> _touched = new();
    private int _knownBlocks;
    private int _nextStep;

    public WeakSplitters(SilentGraph graph, RefinablePartition partition, NativeArray<int> blockOf, Arena arena)
    {
        (_graph, _partition, _blockOf) = (graph, partition, blockOf);
        _steps = [.. Enumerable.Range(0, graph.NodeCount).SelectMany(node => graph.OthersOf(node).ToArray().Chunk(2).Select(step => (step[0], node, step[1])))];
        Array.Sort(_steps);
        _nextStep = _steps.Length;
        _silently = arena.Uninitialized<ulong>(graph.NodeCount);
        _weakly = arena.Zeroed<ulong>(graph.NodeCount);
        _usedSize = arena.Zeroed<int>(graph.NodeCount);
    }

    /// <summary>Whether no splitter was left at the last call.</summary>
    public bool IsDone { get; private set; }

    /// <summary>Lists the nodes that the next label takes into the splitters, each with the bits of those as its key. Returns how many they are.</summary>
    public int List(NativeArray<int> nodes, NativeArray<ulong> keys)
    {
        EnqueueChangedBlocks();
        while (_nextStep < _steps.Length)
        {
            if (SeedNextLabel() is var least && least < _graph.NodeCount)
            {
                var count = SpreadAndList(_weakly, least, nodes, keys);
                _weakly.Span[least..].Clear();
                return count;
            }
        }

        IsDone = _waiting.Count == 0;
        if (IsDone)
        {
            return 0;
        }

        _silently.Span.Clear();
        for (var bit = 0; bit < BlocksAtOnce && _waiting.TryDequeue(out var block); bit++)
        {
            _usedSize[block] = _partition.SizeOf(block);
            foreach (var node in _partition.Members(block))
            {
                _silently[node] = 1UL << bit;
            }
        }

        _nextStep = 0;
        return SpreadAndList(_silently, 0, nodes, keys);
    }

    private void EnqueueChangedBlocks()
    {
        foreach (var block in _touched.Span)
        {
            if (_usedSize[block] > _partition.SizeOf(block))
            {
                _usedSize[block] = 0;
                _waiting.Enqueue(block);
            }
        }

        _touched.Count = 0;
        while (_knownBlocks < _partition.Count)
        {
            _waiting.Enqueue(_knownBlocks++);
        }
    }

    /// <summary>Returns the least node that got a bit, or the number of nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SeedNextLabel()
    {
        var least = _graph.NodeCount;
        for (var label = _steps[_nextStep].Label; _nextStep < _steps.Length && _steps[_nextStep].Label == label; _nextStep++)
        {
            var (_, source, target) = _steps[_nextStep];
            _weakly[source] |= _silently[target];
            least = _silently[target] == 0 ? least : Math.Min(least, source);
        }

        return least;
    }

    /// <summary>One pass in order will do, since quiet successors have lower numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SpreadAndList(NativeArray<ulong> bits, int least, NativeArray<int> nodes, NativeArray<ulong> keys)
    {
        var count = 0;
        for (var node = least; node < bits.Length; node++)
        {
            foreach (var next in _graph.QuietOf(node))
            {
                bits[node] |= bits[next];
            }

            if (bits[node] != 0 && !_partition.IsAlone(node))
            {
                (nodes[count], keys[count++]) = (node, bits[node]);
                _touched.Add(_blockOf[node]);
            }
        }

        return count;
    }
}
