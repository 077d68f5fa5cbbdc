using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>The states to look at next: at first all that share a block, and then those of them whose successor moved.</summary>
internal sealed class Worklist
{
    private const int Lookahead = RefinablePartition.Lookahead;

    private readonly RefinablePartition _partition;

    // Set while a state is on the list, and for good once it is known to be alone.
    private readonly NativeArray<bool> _isBarred;
    private Predecessors _predecessors;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Worklist(Run run, Arena arena, RefinablePartition partition)
    {
        _partition = partition;
        _isBarred = arena.Zeroed<bool>(run.StateCount);
        var (states, count) = (States = arena.Uninitialized<int>(run.StateCount + 1), 0);
        for (var state = 0; state < run.StateCount; state++)
        {
            states[count] = state;
            count += Branchless.OneIf(!partition.IsAlone(state));
        }

        Count = count;
    }

    public NativeArray<int> States { get; }

    public int Count { get; private set; }

    /// <summary>Indexes the edges from the first list. It must be done before the first <see cref="Refill"/>.</summary>
    public void IndexPredecessors<TShape>(TShape shape, Run run, Arena arena)
        where TShape : struct, IShape => _predecessors = Predecessors.Index(shape, run, arena, States.Slice(0, Count));

    /// <summary>Replaces the list by the predecessors of the blocks from <paramref name="firstNew"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refill(int firstNew)
    {
        var (partition, states, isBarred, predecessors) = (_partition, States, _isBarred, _predecessors);
        var count = 0;
        for (var block = firstNew; block < partition.Count; block++)
        {
            var moved = partition.Members(block);
            for (int i = 0, lastAhead = partition.LastAhead(moved.Length); i < moved.Length; i++)
            {
                if (i < lastAhead)
                {
                    predecessors.Prefetch(moved[i + (2 * Lookahead)], moved[i + Lookahead]);
                }

                foreach (var state in predecessors[moved[i]])
                {
                    states[count] = state;
                    count += Branchless.OneIf(!isBarred[state]);
                    isBarred[state] = true;
                }
            }
        }

        var kept = 0;
        for (int i = 0, lastAhead = partition.LastAhead(count); i < count; i++)
        {
            if (i < lastAhead)
            {
                partition.Prefetch(states[i + (2 * Lookahead)], states[i + Lookahead]);
            }

            var state = states[i];
            var isAlone = partition.IsAlone(state);
            isBarred[state] = isAlone;
            states[kept] = state;
            kept += Branchless.OneIf(!isAlone);
        }

        Count = kept;
    }
}
