using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The second step of signature refinement, after Jacobs and Wißmann: hash again only the states whose successor moved.
/// Each block remembers the hash of its states, so the untouched ones are never read.
/// </summary>
internal sealed class Rounds<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run, Arena arena)
    where TKernel : struct, IKernel
{
    /// <summary>Splits until the partition is stable or, if it may, until the refinement interfaces would be faster. Returns whether it is stable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(bool mayGiveUp)
    {
        var partition = new RefinablePartition(arena, run.BlockOf);
        var worklist = new Worklist(run, arena, partition);
        var hashes = arena.Uninitialized<ulong>(worklist.Count);
        var budget = new RoundBudget(run);
        long words = 0, rounds = 0;
        for (; worklist.Count > 0 && !(mayGiveUp && budget.IsSpent); rounds++)
        {
            run.Checkpoint(partition.Count);
            var hashed = hasher.Rehash(worklist.States, hashes, worklist.Count);
            budget.Charge(worklist.Count, hashed);
            words += hashed;
            var firstNew = partition.Count;
            if (rounds == 0)
            {
                SplitAndIndex(partition, worklist, hashes);
            }
            else
            {
                partition.Split(worklist.States, hashes, worklist.Count, keepKeys: true);
            }

            worklist.Refill(firstNew);
        }

        run.Settings.Operations += words;
        run.Settings.Rounds += rounds;
        return worklist.Count == 0;
    }

    /// <summary>The first split is the largest and needs no predecessors, so other cores index them meanwhile.</summary>
    private void SplitAndIndex(RefinablePartition partition, Worklist worklist, NativeArray<ulong> hashes) =>
        worklist.IndexPredecessors(kernel, () => partition.Split(worklist.States, hashes, worklist.Count, keepKeys: true));
}
