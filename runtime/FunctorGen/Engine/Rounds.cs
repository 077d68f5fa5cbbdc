using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The second step of signature refinement, after Jacobs and Wißmann: hash again only the states whose successor moved.
/// Each block remembers the hash of its states, so the untouched ones are never read.
/// </summary>
internal sealed class Rounds<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run) : IDisposable
    where TKernel : struct, IKernel
{
    private readonly Arena _arena = new(run.Memory);

    /// <summary>Splits until the partition is stable or <paramref name="budget"/> words are hashed, and returns whether it is stable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(long budget)
    {
        var partition = new RefinablePartition(_arena, run.BlockOf);
        var worklist = new Worklist(run, _arena, partition);
        var hashes = _arena.Uninitialized<ulong>(worklist.Count);
        long words = 0, rounds = 0;
        for (; worklist.Count > 0 && words <= budget; rounds++)
        {
            run.Checkpoint(partition.Count);
            words += hasher.Rehash(worklist.States, hashes, worklist.Count);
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

    public void Dispose() => _arena.Dispose();

    /// <summary>The first split is the largest and needs no predecessors, so another core indexes them meanwhile.</summary>
    private void SplitAndIndex(RefinablePartition partition, Worklist worklist, NativeArray<ulong> hashes)
    {
        void Step(int worker, int step)
        {
            if (step == 0)
            {
                partition.Split(worklist.States, hashes, worklist.Count, keepKeys: true);
            }
            else
            {
                worklist.IndexPredecessors(kernel, _arena);
            }
        }

        run.Team.Run(2, Step, isWorthSharing: worklist.Count > run.ChunkStates);
    }
}
