using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>What the phases before the rounds have found out.</summary>
/// <param name="Blocks">How the run's blocks are numbered.</param>
/// <param name="Predecessors">The edges from all states, after the ordered pass. Then every edge is known to count.</param>
/// <param name="Changed">The only states whose blocks have changed since a predecessor was hashed. Null if any may have.</param>
internal sealed record RoundsStart(SharedBlocks Blocks, Predecessors? Predecessors = null, NativeArray<int>? Changed = null)
{
    public bool IsStable => Changed is { Length: 0 };

    public bool AllEdgesCount => Predecessors is not null;
}

/// <summary>The last step of signature refinement, after Jacobs and Wißmann: hash again only the states whose successor moved.</summary>
/// <remarks>
/// The untouched states of a block are never read. If every edge counts, the touched ones all leave them, since only they have an edge
/// into a new block. Otherwise each block remembers the hash of its states.
/// </remarks>
internal sealed class Rounds<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run, Arena arena)
    where TKernel : struct, IKernel
{
    /// <summary>Splits until the partition is stable or, if it may, until the refinement interfaces would be faster. Returns whether it is stable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(RoundsStart start, bool mayGiveUp)
    {
        var hashes = arena.MostlySpare<ulong>(start.Blocks.FirstSettled);
        var partition = new RefinablePartition(arena, run.BlockOf, start.Blocks);
        var worklist = new Worklist(run, arena, partition);
        worklist.Predecessors = start.Predecessors ?? Predecessors.Index(kernel, run, worklist.ListShared(), arena);
        var budget = new RoundBudget(run);
        var blockKeys = start.AllEdgesCount ? default : arena.Uninitialized<ulong>(start.Blocks.FirstSettled);
        var words = start.Changed is { } changed ? HashPredecessors(changed, worklist, hashes) : HashStrays(start.Blocks, blockKeys, worklist, hashes);
        var rounds = 1L;
        for (; ; rounds++)
        {
            run.Checkpoint(partition.Count + partition.SettledCount);
            var firstNew = partition.Count;
            partition.Split(worklist.States, hashes, worklist.Count, blockKeys);
            worklist.Refill(firstNew);
            if (worklist.Count == 0 || (mayGiveUp && budget.IsSpent))
            {
                break;
            }

            var hashed = hasher.Rehash(worklist.States, hashes, worklist.Count);
            budget.Charge(worklist.Count, hashed);
            words += hashed;
        }

        run.Settings.Operations += words;
        run.Settings.Rounds += rounds;
        return worklist.Count == 0;
    }

    private long HashPredecessors(NativeArray<int> changed, Worklist worklist, NativeArray<ulong> hashes)
    {
        worklist.ListPredecessors(changed.Span);
        return hasher.Hash(worklist.States, hashes, worklist.Count);
    }

    private long HashStrays(SharedBlocks blocks, NativeArray<ulong> keptKeys, Worklist worklist, NativeArray<ulong> hashes)
    {
        var scratch = run.Memory.NewPhase();
        var keys = keptKeys.Length > 0 ? keptKeys : scratch.Uninitialized<ulong>(blocks.Sizes.Length);
        keys.Slice(0, blocks.Sizes.Length).Clear();
        (worklist.Count, var words) = new Strays<TKernel>(hasher, run, blocks.FirstSettled, keys).List(worklist.States, hashes, scratch);
        scratch.Release();
        return words;
    }
}
