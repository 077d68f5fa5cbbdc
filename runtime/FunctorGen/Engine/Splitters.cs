using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The paper's algorithm. Each block but the largest part of a split becomes a splitter once, and only the edges into it are read:
/// the refinement interfaces tell from them how a source sees the splitter, the rest of its compound block and all else.
/// That takes O((m + n) log n) steps, times the height of the trees for a monoid without subtraction.
/// </summary>
/// <remarks>The states of each block must already agree when all successors are taken as one.</remarks>
internal sealed class Splitters<TKernel> : IDisposable
    where TKernel : struct, IKernel
{
    private const int Lookahead = 8;

    private readonly TKernel _kernel;
    private readonly Run _run;
    private readonly Attempt _attempt;
    private readonly Arena _arena;
    private LayeredGraph _graph = null!;
    private NativeArray<Mark> _marks;
    private NativeArray<int> _touched;
    private NativeArray<int> _touchedCells;
    private NativeArray<int> _edgeBatch;
    private NativeArray<(int Edge, int Next)> _links;
    private int _touchedCount;
    private int _touchedCellCount;
    private int _linkCount;

    public Splitters(TKernel kernel, Run run, Attempt attempt)
    {
        (_kernel, _run, _attempt) = (kernel, run, attempt);
        _arena = new(run.System.Encoded.WordCount / 4);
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
        _touchedCells = _arena.Uninitialized<int>(_graph.Cells.Length);
        _links = _arena.Uninitialized<(int, int)>(_graph.Cells.Length + 1L);
        _edgeBatch = _arena.Uninitialized<int>(1024);
        var keys = _arena.Uninitialized<ulong>(_graph.NodeCount);
        var blockOf = _arena.Uninitialized<int>(_graph.NodeCount);
        var partition = InitialPartition(blockOf, stateBlocks, keys);

        // No edge can lead to both a state and an intermediate state, so each kind may leave out its largest block.
        var (spareStates, spareIntermediates) = (Largest(partition, 0, stateBlocks), Largest(partition, stateBlocks, partition.Count));
        for (var splitter = 0; splitter < partition.Count && stateBlocks < stateCount; splitter++)
        {
            if (splitter == spareStates || splitter == spareIntermediates)
            {
                continue;
            }

            _run.Checkpoint(stateBlocks);
            _run.Settings.Splitters++;
            Visit(partition.Members(splitter));
            UpdateCells();
            var firstNew = partition.Count;
            partition.Split(_touched, keys, TakeKeys(partition, keys), keepKeys: false);
            for (var block = firstNew; block < partition.Count; block++)
            {
                stateBlocks += Branchless.OneIf(partition.Members(block)[0] < stateCount);
            }
        }

        BlockNumbers.Compact(blockOf.Take(stateCount), _touched);
        blockOf.Slice(0, stateCount).CopyTo(_run.BlockOf.Span);
    }

    public void Dispose() => _arena.Dispose();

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

        partition.Split(_touched, keys, intermediates, keepKeys: false);
        _graph.Keys.Span.Clear();
        return partition;
    }

    /// <summary>Takes the edges into a splitter in batches, so that their sources can be fetched ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(ReadOnlySpan<int> splitter)
    {
        var (graph, batch) = (_graph, _edgeBatch);
        var count = 0;
        (_touchedCount, _touchedCellCount, _linkCount) = (0, 0, 0);
        _run.Settings.Operations += splitter.Length;
        foreach (var node in splitter)
        {
            for (var (edge, end) = graph.EdgesInto(node); edge < end; edge++)
            {
                graph.Edges.Prefetch(edge);
                batch[count++] = edge;
                if (count == batch.Length)
                {
                    VisitEdges(count);
                    count = 0;
                }
            }
        }

        VisitEdges(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void VisitEdges(int count)
    {
        var (batch, edges, cells, marks) = (_edgeBatch, _graph.Edges, _graph.Cells, _marks);
        _run.Team.Cancellation.ThrowIfCancellationRequested();
        _run.Settings.Operations += count;
        for (var i = 0; i < count; i++)
        {
            if (i + (2 * Lookahead) < count)
            {
                Prefetch(edges[batch[i + (2 * Lookahead)]].Owner);
            }

            var (owner, label) = edges[batch[i]];
            if (owner >= 0)
            {
                // A polynomial needs no weights: which of its positions lead into the splitter is all that can differ.
                if (marks[owner] != Mark.Settled)
                {
                    Touch(owner, Hashing.Finish(Hashing.Step(_attempt.Seed, (uint)label)));
                }

                continue;
            }

            ref var cell = ref cells[~owner];
            if (marks[cell.Source] != Mark.Settled)
            {
                if (cell.FirstLink == 0)
                {
                    _touchedCells[_touchedCellCount++] = ~owner;
                }

                _links[++_linkCount] = (batch[i], cell.FirstLink);
                cell.FirstLink = _linkCount;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(int owner)
    {
        if (owner >= 0)
        {
            _marks.Prefetch(owner);
            _graph.Keys.Prefetch(owner);
        }
        else
        {
            _graph.Cells.Prefetch(~owner);
        }
    }

    /// <summary>Runs <c>Update</c> for each cell with edges into the splitter, and moves those edges to a cell of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateCells()
    {
        var (graph, edges, links, current) = (_graph, _graph.Edges, _links, _graph.Cell);
        for (var i = 0; i < _touchedCellCount; i++)
        {
            _run.Poll(i + 1);
            ref var cell = ref graph.Cells[_touchedCells[i]];
            var firstLink = cell.FirstLink;
            cell.FirstLink = 0;
            current.Labels.Count = 0;
            for (var link = firstLink; link != 0; link = links[link].Next)
            {
                current.Labels.Add(edges[links[link].Edge].Label);
            }

            var moved = current.Labels.Count;
            (current.Node, current.Weight, current.MovesWhole) = (cell.Node, cell.Weight, moved == cell.EdgeCount);
            _kernel.Update(cell.Node, current);

            // Edges whose weights cancel change nothing, and then neither does this difference.
            Touch(cell.Source, Hashing.Pair(cell.Position, current.Split.Touched) - Hashing.Pair(cell.Position, current.Split.Untouched));
            if (!current.MovesWhole)
            {
                cell.EdgeCount -= moved;
                var owner = ~graph.AddCell(cell with { EdgeCount = moved, Weight = current.Weight });
                for (var link = firstLink; link != 0; link = links[link].Next)
                {
                    edges[links[link].Edge].Owner = owner;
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
            var node = touched[i];
            var isAlone = partition.IsAlone(node);
            marks[node] = (Mark)(Branchless.OneIf(isAlone) * (int)Mark.Settled);
            (touched[kept], keys[kept]) = (node, sums[node] & _attempt.HashMask);
            sums[node] = 0;
            kept += Branchless.OneIf(!isAlone);
        }

        return kept;
    }
}
