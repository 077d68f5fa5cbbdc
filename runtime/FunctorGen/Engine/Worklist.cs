using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>The states to look at next: those that share a block and whose successor moved.</summary>
/// <remarks>
/// A deep system takes very many short rounds, whose time goes into cache misses. So each step is a loop of its own
/// that asks for the memory of the next, and a state is marked as listed in the sign of its block, which is read anyway.
/// </remarks>
internal sealed class Worklist
{
    private const int Lookahead = RefinablePartition.Lookahead;
    private const int BatchSize = 128;
    private const int Listed = int.MinValue;

    /// <summary>Going in order pays once one state in so many has moved: it costs a pass over a bit for each state.</summary>
    private const int StatesPerMoved = 1024;

    private readonly Run _run;
    private readonly Arena _arena;
    private readonly RefinablePartition _partition;
    private readonly NativeArray<int> _batch;
    private OrderedRefill? _ordered;

    public Worklist(Run run, Arena arena, RefinablePartition partition)
    {
        (_run, _arena, _partition) = (run, arena, partition);
        _batch = arena.Uninitialized<int>(BatchSize);
        States = arena.MostlySpare<int>(run.StateCount + 1);
    }

    public NativeArray<int> States { get; }

    public int Count { get; set; }

    /// <summary>The edges from the states that share a block, at least. They must be given before predecessors are listed.</summary>
    public Predecessors Predecessors { get; set; }

    /// <summary>Replaces the list by all states that share a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NativeArray<int> ListShared()
    {
        var (states, partition, count) = (States, _partition, 0);
        for (var state = 0; state < _run.StateCount; state++)
        {
            states[count] = state;
            count += Branchless.OneIf(!partition.IsAlone(state));
        }

        return states.Take(Count = count);
    }

    /// <summary>Replaces the list by the predecessors of some states.</summary>
    public void ListPredecessors(ReadOnlySpan<int> states)
    {
        Count = 0;
        List(Gather(states, 0));
        DropSingletons();
    }

    /// <summary>Replaces the list by the predecessors of the blocks from <paramref name="firstNew"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refill(int firstNew)
    {
        var moved = _partition.MovedCount;
        if (moved > _run.StateCount / StatesPerMoved && moved > _run.ChunkStates / 16)
        {
            _ordered ??= new(_run, _arena, _partition, Predecessors);
            Count = _ordered.List(firstNew, moved, States);
        }
        else
        {
            RefillFromFew(firstNew);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RefillFromFew(int firstNew)
    {
        var waiting = Count = 0;

        // The new blocks have no stale members, so listing them does not read the marked blocks.
        for (var block = firstNew; block < _partition.Count; block++)
        {
            waiting = Gather(_partition.Members(block), waiting);
        }

        List(waiting);
        DropSingletons();
    }

    /// <summary>Adds predecessors to a batch in which so many wait, lists it whenever it is full, and returns how many wait then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Gather(ReadOnlySpan<int> moved, int waiting)
    {
        var (batch, blockOf, predecessors) = (_batch, _run.BlockOf, Predecessors);
        for (int i = 0, lastAhead = _partition.LastAhead(moved.Length); i < moved.Length; i++)
        {
            if (i < lastAhead)
            {
                predecessors.Prefetch(moved[i + (2 * Lookahead)], moved[i + Lookahead]);
            }

            foreach (var state in predecessors[moved[i]])
            {
                blockOf.Prefetch(state);
                batch[waiting++] = state;
                if (waiting == BatchSize)
                {
                    List(waiting);
                    waiting = 0;
                }
            }
        }

        return waiting;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(int waiting)
    {
        var (states, blockOf, count) = (States, _run.BlockOf, Count);
        foreach (var state in _batch.Slice(0, waiting))
        {
            states[count] = state;
            count += Branchless.OneIf(blockOf[state] >= 0);
            blockOf[state] |= Listed;
        }

        Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropSingletons()
    {
        var (partition, system, states, blockOf, count) = (_partition, _run.System, States, _run.BlockOf, Count);
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var state = states[kept] = states[i];
            system.PrefetchStart(state);
            blockOf[state] &= ~Listed;
            partition.PrefetchBlock(blockOf[state]);
            kept += Branchless.OneIf(!partition.IsAlone(state));
        }

        Count = kept;
    }
}
