using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// Sets aside the states that no cycle leads to, as most are in a time-bounded model, a trie or a tree. Once the others are settled,
/// each of these needs one look: its successors have their final blocks, so it belongs to the block with its signature, or to a new one.
/// </summary>
/// <remarks>
/// If two blocks collide, a state may join the wrong one and be parted from its equals. So unlike the other phases,
/// this one leaves nothing to go on from when the exact check fails.
/// </remarks>
internal sealed unsafe class Peeling<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run) : IDisposable
    where TKernel : struct, IKernel
{
    private readonly Arena _arena = new(run.StateCount / 16);
    private readonly ValueList<int> _levelEnds = new(256);

    // The states set aside, each before its successors, and then one state of each block that they might join.
    private NativeArray<int> _order;
    private NativeArray<int> _edgesInto;
    private NativeArray<int> _unsettled;

    public int Count { get; private set; }

    /// <summary>Gives each such state a block of its own for the time being, which makes the other phases pass over it.</summary>
    /// <param name="unsettled">The states that share their blocks, which are named after one of their states.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetAside(ReadOnlySpan<int> unsettled)
    {
        // The counts of settled states start at one, so that they never come down to zero.
        var edgesInto = _edgesInto = _arena.Uninitialized<int>(run.StateCount);
        edgesInto.Span.Fill(1);
        foreach (var state in unsettled)
        {
            edgesInto[state] = 0;
        }

        Predecessors.Count(kernel, run, unsettled, edgesInto);
        var order = _order = _arena.Uninitialized<int>(unsettled.Length + 1);
        var walker = new SuccessorWalker<Release>(null, new(edgesInto, order));
        foreach (var state in unsettled)
        {
            order[walker.Sink.Count] = state;
            walker.Sink.Count += Branchless.OneIf(edgesInto[state] == 0);
        }

        for (var next = 0; next < walker.Sink.Count;)
        {
            var end = walker.Sink.Count;
            for (; next < end; next++)
            {
                run.Poll(next);
                run.System.Prefetch(order[Math.Min(next + 16, end - 1)], order[Math.Min(next + 8, end - 1)]);
                walker.Cursor = run.System[order[next]];
                kernel.Walk(ref walker);
            }

            _levelEnds.Add(end);
        }

        // A few states are not worth a further pass over all.
        Count = walker.Sink.Count > unsettled.Length / 4 ? walker.Sink.Count : 0;
        if (Count > 0)
        {
            _unsettled = _arena.Uninitialized<int>(unsettled.Length);
            unsettled.CopyTo(_unsettled.Span);
            Isolate();
        }
    }

    /// <summary>Puts the states that were set aside into blocks, the level nearest to the cycles first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rejoin()
    {
        if (Count == 0)
        {
            return;
        }

        var blockCount = NameBlocksAfterStates();
        using var groups = new HashGroups(run, Count + blockCount);
        groups.Reset(_order, Count + blockCount);
        run.Settings.Operations += hasher.Hash(_order.Skip(Count), groups.Hashes.Skip(Count), blockCount);
        groups.Add(Count, Count + blockCount);
        for (var level = _levelEnds.Count - 1; level >= 0; level--)
        {
            run.Poll(level);
            var (start, end) = (level == 0 ? 0 : _levelEnds[level - 1], _levelEnds[level]);
            run.Settings.Operations += hasher.Hash(_order.Skip(start), groups.Hashes.Skip(start), end - start);
            groups.Add(start, end);
        }
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>Renames the blocks after states that stay, which frees the numbers of the states that are set aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Isolate()
    {
        var (blockOf, nameOf) = (run.BlockOf, _arena.Uninitialized<int>(run.StateCount));
        var staying = 0;
        foreach (var state in _unsettled.Span)
        {
            if (_edgesInto[state] != 0)
            {
                nameOf[blockOf[state]] = _unsettled[staying++] = state;
            }
        }

        _unsettled = _unsettled.Take(staying);
        foreach (var state in _unsettled.Span)
        {
            blockOf[state] = nameOf[blockOf[state]];
        }

        foreach (var state in _order.Slice(0, Count))
        {
            blockOf[state] = state;
        }
    }

    /// <summary>Names each block after one of its states again, lists those of the states that stayed, and returns how many that are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NameBlocksAfterStates()
    {
        var (blockOf, nameOf) = (run.BlockOf, _edgesInto);
        for (var state = 0; state < blockOf.Length; state++)
        {
            nameOf[blockOf[state]] = state;
        }

        foreach (ref var block in blockOf.Span)
        {
            block = nameOf[block];
        }

        var end = Count;
        foreach (var state in _unsettled.Span)
        {
            _order[end] = state;
            end += Branchless.OneIf(blockOf[state] == state);
        }

        return end - Count;
    }

    /// <summary>Lists each successor as its last predecessor is listed.</summary>
    private struct Release(NativeArray<int> edgesInto, NativeArray<int> order) : ISuccessorSink
    {
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor)
        {
            order[Count] = successor;
            Count += Branchless.OneIf(--edgesInto[successor] == 0);
        }
    }
}
