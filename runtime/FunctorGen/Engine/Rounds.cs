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
    public bool Settle(Predecessors? predecessors, bool mayGiveUp)
    {
        var scratch = run.Memory.NewPhase();
        var partition = RefinablePartition.OfSharedBlocks(arena, scratch, run.BlockOf);
        scratch.Release();
        var worklist = new Worklist(run, arena, partition);
        worklist.Predecessors = predecessors ?? Predecessors.Index(kernel, run, worklist.States.Take(worklist.Count), arena);
        var hashes = arena.Uninitialized<ulong>(worklist.Count);
        var budget = new RoundBudget(run);
        long words = 0, rounds = 0;
        for (; worklist.Count > 0 && !(mayGiveUp && budget.IsSpent); rounds++)
        {
            run.Checkpoint(partition.Count + partition.SettledCount);
            var count = worklist.Count;
            var hashed = rounds == 0 ? FindStrays(partition, worklist.States, hashes, ref count) : hasher.Rehash(worklist.States, hashes, count);
            budget.Charge(worklist.Count, hashed);
            words += hashed;
            var firstNew = partition.Count;
            partition.Split(worklist.States, hashes, count, keepKeys: true);
            worklist.Refill(firstNew);
        }

        run.Settings.Operations += words;
        run.Settings.Rounds += rounds;
        return worklist.Count == 0;
    }

    /// <summary>
    /// Gives each block the hash of its first state, and keeps only the states with another. They are few after the ordered pass,
    /// so going in batches leaves most of the room for hashes untouched. Returns the number of words hashed.
    /// </summary>
    private long FindStrays(RefinablePartition partition, NativeArray<int> states, NativeArray<ulong> hashes, ref int count)
    {
        var batchSize = 64 * run.ChunkStates;
        var (words, kept) = (0L, 0);
        for (var start = 0; start < count; start += batchSize)
        {
            var length = Math.Min(batchSize, count - start);
            states.Slice(start, length).CopyTo(states.Span[kept..]);
            words += hasher.Hash(states.Skip(kept), hashes.Skip(kept), length);
            kept += partition.KeepStrays(states.Skip(kept), hashes.Skip(kept), length);
        }

        count = kept;
        return words;
    }
}
