using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The paper's algorithm. Each block but the largest part of a split becomes a splitter once, and only the edges into it are read:
/// the refinement interfaces tell from them how a source sees the splitter, the rest of its compound block and all else.
/// That takes O((m + n) log n) steps, times the height of the trees for a monoid without subtraction.
/// </summary>
/// <remarks>
/// The states of each block must already agree when all successors are taken as one.
/// Small splitters are taken several at a time, and blocks split once for them all, so that memory can be fetched ahead.
/// </remarks>
internal sealed class Splitters<TKernel>
    where TKernel : struct, IKernel
{
    private const int Lookahead = 8;
    private const int BatchNodes = 256;

    private readonly TKernel _kernel;
    private readonly Run _run;
    private readonly Attempt _attempt;
    private readonly Arena _arena;
    private LayeredGraph _graph = null!;
    private NativeArray<Mark> _marks;
    private NativeArray<int> _touched;
    private NativeArray<int> _touchedCells;
    private int _touchedCount;

    // The nodes of the batch, the edges into them from unsettled sources, and where each splitter ends among those.
    private NativeArray<int> _batch;
    private NativeArray<int> _live;
    private NativeArray<int> _splitterEnds;

    // For each live edge, one more than the index of the next one of its cell.
    private NativeArray<int> _links;

    public Splitters(TKernel kernel, Run run, Attempt attempt, Arena arena)
    {
        (_kernel, _run, _attempt, _arena) = (kernel, run, attempt, arena);
    }

    private enum Mark : byte
    {
        Idle,
        Touched,

        /// <summary>Alone in its block, so it needs no weights any more.</summary>
        Settled,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle()
    {
        var stateCount = _run.StateCount;
        var (isAlone, stateBlocks) = FindSingletons();
        _graph = LayeredGraph.Build(_kernel, _run, _attempt, _arena, isAlone);
        _marks = _arena.Zeroed<Mark>(_graph.NodeCount);
        _touched = _arena.Uninitialized<int>(_graph.NodeCount + 1);
        _touchedCells = _arena.Uninitialized<int>(_graph.Cells.Length + 1L);
        _batch = _arena.Uninitialized<int>(_graph.NodeCount);
        _live = _arena.Uninitialized<int>(_graph.Edges.Length + 1L);
        _links = _arena.Uninitialized<int>(_graph.Edges.Length);
        _splitterEnds = _arena.Uninitialized<int>(BatchNodes);
        var keys = _arena.Uninitialized<ulong>(_graph.NodeCount);
        var blockOf = _arena.Uninitialized<int>(_graph.NodeCount);
        var partition = InitialPartition(blockOf, stateBlocks, keys);

        // No edge can lead to both a state and an intermediate state, so each kind may leave out its largest block.
        var (spareStates, spareIntermediates) = (Largest(partition, 0, stateBlocks), Largest(partition, stateBlocks, partition.Count));
        for (var next = 0; next < partition.Count && stateBlocks < stateCount;)
        {
            _run.Checkpoint(stateBlocks);
            var (splitters, nodes) = (0, 0);
            for (; next < partition.Count && nodes < BatchNodes; next++)
            {
                if (next != spareStates && next != spareIntermediates)
                {
                    foreach (var node in partition.Members(next))
                    {
                        _batch[nodes++] = node;
                    }

                    _splitterEnds[splitters++] = nodes;
                }
            }

            Visit(splitters, FindLiveEdges(splitters, nodes));
            var firstNew = partition.Count;
            partition.Split(_touched, keys, TakeKeys(partition, keys));
            for (var block = firstNew; block < partition.Count; block++)
            {
                var member = partition.Members(block)[0];
                stateBlocks += Branchless.OneIf(member < stateCount);
                _marks[member] = SettledIf(partition.SizeOf(block) == 1);
            }
        }

        BlockNumbers.Compact(blockOf.Take(stateCount), _touched);
        blockOf.Slice(0, stateCount).CopyTo(_run.BlockOf.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Mark SettledIf(bool isAlone) => (Mark)(Branchless.OneIf(isAlone) * (int)Mark.Settled);

    private static int Largest(RefinablePartition partition, int start, int end)
    {
        var largest = start < end ? start : -1;
        for (var block = start; block < end; block++)
        {
            largest = partition.SizeOf(block) > partition.SizeOf(largest) ? block : largest;
        }

        return largest;
    }

    private (NativeArray<bool> IsAlone, int BlockCount) FindSingletons()
    {
        var sizes = _arena.Uninitialized<int>(_run.StateCount);
        var blockCount = BlockNumbers.Compact(_run.BlockOf, sizes);
        sizes.Slice(0, blockCount).Clear();
        foreach (var block in _run.BlockOf.Span)
        {
            sizes[block]++;
        }

        var isAlone = _arena.Uninitialized<bool>(_run.StateCount);
        for (var state = 0; state < isAlone.Length; state++)
        {
            isAlone[state] = sizes[_run.BlockOf[state]] == 1;
        }

        return (isAlone, blockCount);
    }

    /// <summary>The blocks of the states so far, followed by the intermediate states by what they hold besides successors.</summary>
    private RefinablePartition InitialPartition(NativeArray<int> blockOf, int stateBlocks, NativeArray<ulong> keys)
    {
        var (stateCount, intermediates) = (_run.StateCount, _graph.NodeCount - _run.StateCount);
        _run.BlockOf.Span.CopyTo(blockOf.Span);
        blockOf.Slice(stateCount, intermediates).Fill(stateBlocks);
        var partition = new RefinablePartition(_arena, blockOf);
        for (var i = 0; i < intermediates; i++)
        {
            (_touched[i], keys[i]) = (stateCount + i, _graph.Keys[stateCount + i]);
        }

        partition.Split(_touched, keys, intermediates);
        _graph.Keys.Span.Clear();
        return partition;
    }

    /// <summary>Lists the edges into the batch whose sources can still be split off, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindLiveEdges(int splitters, int nodes)
    {
        var (graph, batch, live, edges, marks) = (_graph, _batch, _live, _graph.Edges, _marks);
        var (count, visited) = (0, 0L);
        for (int splitter = 0, i = 0; splitter < splitters; splitter++)
        {
            for (var last = _splitterEnds[splitter]; i < last; i++)
            {
                _run.Poll(i + 1);
                if (i + (2 * Lookahead) < nodes)
                {
                    graph.Prefetch(batch[i + (2 * Lookahead)], batch[i + Lookahead]);
                }

                var (edge, end) = graph.EdgesInto(batch[i]);
                for (visited += end - edge; edge < end; edge++)
                {
                    live[count] = edge;
                    count += Branchless.OneIf(marks[edges[edge].Source] != Mark.Settled);
                }
            }

            _splitterEnds[splitter] = count;
        }

        _run.Settings.Operations += nodes + visited;
        _run.Settings.Splitters += splitters;
        return count;
    }

    /// <summary>Adds to the key of each source how it sees each splitter of the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int splitters, int liveCount)
    {
        var (live, links, edges, cells, keys) = (_live, _links, _graph.Edges, _graph.Cells, _graph.Keys);
        _touchedCount = 0;
        for (int splitter = 0, i = 0; splitter < splitters; splitter++)
        {
            var salt = Hashing.Step(_attempt.Seed, (uint)splitter);
            var cellCount = 0;
            for (var last = _splitterEnds[splitter]; i < last; i++)
            {
                _run.Poll(i + 1);
                if (i + (4 * Lookahead) < liveCount)
                {
                    edges.Prefetch(live[i + (4 * Lookahead)]);
                    keys.Prefetch(edges[live[i + (2 * Lookahead)]].Source);
                    cells.Prefetch(edges[live[i + (2 * Lookahead)]].Cell & int.MaxValue);
                    if (edges[live[i + Lookahead]].Cell is >= 0 and var near)
                    {
                        _graph.Cell.Prefetch(cells[near].Node, cells[near].Weight);
                    }
                }

                var edge = edges[live[i]];
                if (edge.Cell < 0)
                {
                    // A polynomial needs no weights: which of its positions lead into the splitter is all that can differ.
                    Touch(edge.Source, Hashing.Finish(Hashing.Step(salt, (uint)edge.Label)));
                    continue;
                }

                ref var cell = ref cells[edge.Cell];
                _touchedCells[cellCount] = edge.Cell;
                cellCount += Branchless.OneIf(cell.FirstLink == 0);
                (links[i], cell.FirstLink) = (cell.FirstLink, i + 1);
            }

            if (cellCount > 0)
            {
                UpdateCells(cellCount, salt);
            }
        }
    }

    /// <summary>Runs <c>Update</c> for each cell with edges into a splitter, and moves those edges to a cell of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateCells(int count, ulong salt)
    {
        var (graph, edges, live, links, current) = (_graph, _graph.Edges, _live, _links, _graph.Cell);
        for (var i = 0; i < count; i++)
        {
            _run.Poll(i + 1);
            if (count > 4096 && i + (2 * Lookahead) < count)
            {
                // So many cells have left the cache again since their edges were visited.
                graph.Cells.Prefetch(_touchedCells[i + (2 * Lookahead)]);
                ref var near = ref graph.Cells[_touchedCells[i + Lookahead]];
                current.Prefetch(near.Node, near.Weight);
                edges.Prefetch(live[near.FirstLink - 1]);
            }

            ref var cell = ref graph.Cells[_touchedCells[i]];
            var (firstLink, newCell) = (cell.FirstLink, graph.CellCount);
            current.Labels.Count = cell.FirstLink = 0;
            for (var link = firstLink; link != 0; link = links[link - 1])
            {
                current.Labels.Add(edges[live[link - 1]].Label);
            }

            var moved = current.Labels.Count;
            (current.Node, current.Weight, current.MovesWhole) = (cell.Node, cell.Weight, moved == cell.EdgeCount);
            _kernel.Update(cell.Node, current);

            // Edges whose weights cancel change nothing, and then neither does this difference.
            var place = Hashing.Step(salt, cell.Position);
            var touchedHash = Hashing.Finish(Hashing.Step(place, current.Split.Touched));
            var untouchedHash = Hashing.Finish(Hashing.Step(place, current.Split.Untouched));
            Touch(edges[live[firstLink - 1]].Source, touchedHash - untouchedHash);
            if (!current.MovesWhole)
            {
                cell.EdgeCount -= moved;
                graph.AddCell(cell with { EdgeCount = moved, Weight = current.Weight });
                for (var link = firstLink; link != 0; link = links[link - 1])
                {
                    edges[live[link - 1]].Cell = newCell;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int node, ulong change)
    {
        _touched[_touchedCount] = node;
        _touchedCount += Branchless.OneIf(_marks[node] == Mark.Idle);
        _marks[node] = Mark.Touched;
        _graph.Keys[node] += change;
    }

    /// <summary>Lists the key of each touched node that shares its block, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeKeys(RefinablePartition partition, NativeArray<ulong> keys)
    {
        var (touched, marks, sums) = (_touched, _marks, _graph.Keys);
        var kept = 0;
        for (var i = 0; i < _touchedCount; i++)
        {
            if (i + (2 * Lookahead) < _touchedCount)
            {
                partition.Prefetch(touched[i + (2 * Lookahead)], touched[i + Lookahead]);
            }

            var node = touched[i];
            var isAlone = partition.IsAlone(node);
            marks[node] = SettledIf(isAlone);
            (touched[kept], keys[kept]) = (node, sums[node] & _attempt.HashMask);
            sums[node] = 0;
            kept += Branchless.OneIf(!isAlone);
        }

        return kept;
    }
}
