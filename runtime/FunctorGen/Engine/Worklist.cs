using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>The states to look at next: at first all that share a block, and then those of them whose successor moved.</summary>
internal sealed class Worklist
{
    private const int Lookahead = 12;

    private readonly RefinablePartition _partition;

    // Set while a state is on the list, and for good once it is known to be alone.
    private readonly NativeArray<bool> _isBarred;
    private Predecessors _predecessors;

    private Worklist(Run run, Arena arena, RefinablePartition partition)
    {
        _partition = partition;
        _isBarred = arena.Zeroed<bool>(run.StateCount);
        States = arena.Uninitialized<int>(run.StateCount + 1);
    }

    public NativeArray<int> States { get; }

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Worklist Of<TShape>(TShape shape, Run run, Arena arena, RefinablePartition partition)
        where TShape : struct, IShape
    {
        var worklist = new Worklist(run, arena, partition);
        var (states, count) = (worklist.States, 0);
        for (var state = 0; state < run.StateCount; state++)
        {
            states[count] = state;
            count += Branchless.OneIf(!partition.IsAlone(state));
        }

        worklist.Count = count;
        worklist._predecessors = Predecessors.Index(shape, run, arena, states.Slice(0, count));
        return worklist;
    }

    /// <summary>Replaces the list by the predecessors of the blocks from <paramref name="firstNew"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refill(int firstNew)
    {
        var (partition, states, isBarred, predecessors) = (_partition, States, _isBarred, _predecessors);
        var count = 0;
        for (var block = firstNew; block < partition.Count; block++)
        {
            var moved = partition.Members(block);
            for (var i = 0; i < moved.Length; i++)
            {
                if (i + (2 * Lookahead) < moved.Length)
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
        for (var i = 0; i < count; i++)
        {
            if (i + (2 * Lookahead) < count)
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
