using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>
/// Lists the predecessors of many moved states in ascending order. A state space that a tool has explored has its neighbours
/// close together, so a round that goes in order reads memory in sequence.
/// </summary>
internal sealed class OrderedRefill
{
    private const int MostShares = 4;

    /// <summary>The shares take turns at stripes of this many words of a set, since the moved states cluster.</summary>
    private const int StripeWords = 8 * BitSet.GroupWords;

    private const int BatchSize = 256;
    private const int Lookahead = RefinablePartition.Lookahead;

    private readonly Run _run;
    private readonly RefinablePartition _partition;
    private readonly Predecessors _predecessors;
    private readonly BitSet _moved;
    private readonly BitSet[] _found;
    private readonly Action<int, int> _findShare;
    private int _shares;

    public OrderedRefill(Run run, Arena arena, RefinablePartition partition, Predecessors predecessors)
    {
        (_run, _partition, _predecessors) = (run, partition, predecessors);
        _moved = new(arena, run.StateCount);
        _found = new BitSet[Math.Min(run.Team.Size, MostShares)];
        for (var share = 0; share < _found.Length; share++)
        {
            _found[share] = new(arena, run.StateCount);
        }

        _findShare = (_, share) => FindPredecessors(share);
    }

    /// <summary>Lists the predecessors of the blocks from <paramref name="firstNew"/> on that are not alone, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int List(int firstNew, int movedCount, NativeArray<int> states)
    {
        var moved = _moved;
        for (var block = firstNew; block < _partition.Count; block++)
        {
            foreach (var state in _partition.Members(block))
            {
                moved.Add(state);
            }
        }

        _shares = movedCount > 8 * _run.ChunkStates ? _found.Length : 1;
        _run.Team.Run(_shares, _findShare);
        var all = _found[0];
        for (var share = 1; share < _shares; share++)
        {
            all.TakeFrom(_found[share]);
        }

        return _partition.DropSingletons(states, all.Drain(0, all.Words.Length, states.Span));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPredecessors(int share)
    {
        var moved = _moved;
        Span<int> batch = stackalloc int[BatchSize + (StripeWords * BitSet.WordBits)];
        var waiting = 0;
        for (var stripe = share * StripeWords; stripe < moved.Words.Length; stripe += _shares * StripeWords)
        {
            var end = Math.Min(stripe + StripeWords, moved.Words.Length);
            waiting += moved.Drain(stripe, end, batch[waiting..]);
            if (waiting >= BatchSize)
            {
                AddPredecessors(batch[..waiting], _found[share]);
                waiting = 0;
            }
        }

        AddPredecessors(batch[..waiting], _found[share]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPredecessors(ReadOnlySpan<int> states, BitSet found)
    {
        var predecessors = _predecessors;
        for (var i = 0; i < states.Length; i++)
        {
            if (i + (2 * Lookahead) < states.Length)
            {
                predecessors.Prefetch(states[i + (2 * Lookahead)], states[i + Lookahead]);
            }

            foreach (var state in predecessors[states[i]])
            {
                found.Add(state);
            }
        }
    }
}
