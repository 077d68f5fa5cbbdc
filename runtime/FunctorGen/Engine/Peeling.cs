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
internal sealed class Peeling<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run)
    where TKernel : struct, IKernel
{
    private readonly Arena _arena = run.Memory.NewPhase();
    private readonly ValueList<int> _levelEnds = new(256);

    // The states set aside, each before its successors, and then the others.
    private NativeArray<int> _order;
    private NativeArray<int> _edgesInto;

    public int Count { get; private set; }

    /// <summary>The states that are not set aside, if any are.</summary>
    public ReadOnlySpan<int> Core => _order.Slice(Count, run.StateCount - Count);

    /// <summary>Gives each such state a block of its own for the time being, which makes the other phases pass over it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetAside()
    {
        if (!WalksEnd() || SetAllAsideInOrder())
        {
            return;
        }

        var edgesInto = _edgesInto = _arena.Zeroed<int>(run.StateCount);
        var counter = new SuccessorWalker<EdgeCounter>(run.System[0], new(edgesInto));
        for (var state = 0; state < edgesInto.Length; state++)
        {
            run.Poll(state);
            kernel.Walk(ref counter);
        }

        var order = _order = _arena.Uninitialized<int>(run.StateCount + 1);
        var walker = new SuccessorWalker<Release>(run.System[0], new(edgesInto, order));
        for (var state = 0; state < edgesInto.Length; state++)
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
                walker.Position = run.System[order[next]];
                kernel.Walk(ref walker);
            }

            _levelEnds.Add(end);
        }

        // Rejoining hashes every block of the core once more, which a few states set aside do not repay.
        if (walker.Sink.Count < run.StateCount / 4)
        {
            _arena.Release();
            return;
        }

        var (blockOf, listed) = (run.BlockOf, run.SetAside = Count = walker.Sink.Count);
        for (var state = 0; state < edgesInto.Length; state++)
        {
            blockOf[state] = order[listed] = state;
            listed += Branchless.OneIf(edgesInto[state] != 0);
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

        run.SetAside = 0;
        var blockCount = NameBlocksAfterStates();
        var groups = new HashGroups(run, Count + blockCount, _arena);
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

        _arena.Release();
    }

    /// <summary>
    /// Spares counting edges where every one leads to a later state, as in a tree that was searched breadth first.
    /// A level then ends at the first state that one of its own leads to. Gives up at an edge that goes back, or if the levels are short.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SetAllAsideInOrder()
    {
        var walker = new SuccessorWalker<LeastSuccessor>(run.System[0], default);
        for (var state = 0; state < run.StateCount;)
        {
            for (walker.Sink.Least = run.StateCount; state < walker.Sink.Least; state++)
            {
                run.Poll(state);
                kernel.Walk(ref walker);
            }

            _levelEnds.Add(state);
            if (walker.Sink.Least < state || _levelEnds.Count > 64 + (state / 1024))
            {
                _levelEnds.Count = 0;
                return false;
            }
        }

        var (order, blockOf) = (_order = _arena.Uninitialized<int>(run.StateCount + 1), run.BlockOf);
        _edgesInto = _arena.Uninitialized<int>(run.StateCount);
        for (var state = 0; state < blockOf.Length; state++)
        {
            blockOf[state] = order[state] = state;
        }

        run.SetAside = Count = run.StateCount;
        return true;
    }

    /// <summary>Guesses whether there are many such states, by whether a few random walks come to an end. A wrong guess costs only time.</summary>
    private bool WalksEnd()
    {
        const int Walks = 4;
        for (var walk = 0; walk < Walks; walk++)
        {
            var state = (int)((long)run.StateCount * walk / Walks);
            for (var words = 2048 + (run.System.Encoded.WordCount / 1024); state >= 0;)
            {
                if ((words -= run.System.LengthOf(state)) < 0)
                {
                    return false;
                }

                var step = new SuccessorWalker<RandomSuccessor>(run.System[state], new(state, (uint)words));
                kernel.Walk(ref step);
                state = step.Sink.Chosen;
            }
        }

        return true;
    }

    /// <summary>Names each block after one of its states again, lists those of the core in its place, and returns how many that are.</summary>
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
        foreach (var state in Core)
        {
            _order[end] = state;
            end += Branchless.OneIf(blockOf[state] == state);
        }

        return end - Count;
    }

    /// <summary>Picks a successor other than the state itself, or -1.</summary>
    private struct RandomSuccessor(int state, uint salt) : ISuccessorSink
    {
        private ulong _highest;

        public int Chosen { get; private set; } = -1;

        public void Take(ref int successor)
        {
            if (successor != state && Hashing.Pair(salt, (uint)successor) is var draw && draw >= _highest)
            {
                (Chosen, _highest) = (successor, draw);
            }
        }
    }

    private struct LeastSuccessor : ISuccessorSink
    {
        public int Least;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor) => Least = (int)Branchless.Min((uint)Least, (uint)successor);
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
