using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>What the phases before the rounds have found out.</summary>
/// <param name="Blocks">How the run's blocks are numbered.</param>
/// <param name="Predecessors">The edges from all states, if they are indexed already.</param>
/// <param name="Changed">If every edge counts: the only states whose blocks have changed since a predecessor was hashed. Null if any may have.</param>
internal sealed record RoundsStart(SharedBlocks Blocks, Predecessors? Predecessors = null, NativeArray<int>? Changed = null)
{
    public bool IsStable => Changed is { Length: 0 };
}

/// <summary>
/// The last step of signature refinement, after Jacobs and Wißmann: hash again only the states whose successor moved.
/// Each block remembers the hash of its states, so the untouched ones are never read.
/// </summary>
/// <remarks>
/// After a start from changed states, most blocks know no hash, so their touched states all leave. That is right where every edge counts:
/// those have an edge into a new block, and the untouched ones have none.
/// </remarks>
internal sealed class Rounds<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run, Arena arena)
    where TKernel : struct, IKernel
{
    /// <summary>Splits until the partition is stable or, if it may, until the refinement interfaces would be faster. Returns whether it is stable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(RoundsStart start, bool mayGiveUp)
    {
        var hashes = arena.Uninitialized<ulong>(start.Blocks.FirstSettled);
        var partition = new RefinablePartition(arena, run.BlockOf, start.Blocks);
        var worklist = new Worklist(run, arena, partition);
        worklist.Predecessors = start.Predecessors ?? Predecessors.Index(kernel, run, worklist.ListShared(), arena);
        var budget = new RoundBudget(run);
        var words = start.Changed is { } changed ? HashPredecessors(changed, worklist, hashes) : FindStrays(partition, worklist, hashes);
        var rounds = 1L;
        for (; ; rounds++)
        {
            run.Checkpoint(partition.Count + partition.SettledCount);
            var firstNew = partition.Count;
            partition.Split(worklist.States, hashes, worklist.Count, keepKeys: true);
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

    /// <summary>
    /// Gives each block the hash of one of its states, and lists the states with another, on all cores. They are few after the ordered pass,
    /// which leaves most of the room for hashes untouched. Returns the number of words hashed.
    /// </summary>
    private long FindStrays(RefinablePartition partition, Worklist worklist, NativeArray<ulong> hashes)
    {
        var rooms = new (NativeArray<int> States, NativeArray<ulong> Hashes)[run.Team.Size];
        foreach (ref var room in rooms.AsSpan())
        {
            room = (arena.Uninitialized<int>(run.ChunkStates), arena.Uninitialized<ulong>(run.ChunkStates));
        }

        var (words, total) = (0L, 0);
        run.Team.Run(run.ChunksOf(run.StateCount), (worker, chunk) =>
        {
            var (own, ownHashes) = rooms[worker];
            var (start, end) = run.Chunk(chunk, run.StateCount);
            var count = partition.ListUnsettled(start, end, own);
            Interlocked.Add(ref words, hasher.HashHere(worker, own, ownHashes, count));
            var strays = partition.KeepStrays(own, ownHashes, count);
            var at = Interlocked.Add(ref total, strays) - strays;
            own.Slice(0, strays).CopyTo(worklist.States.Span[at..]);
            ownHashes.Slice(0, strays).CopyTo(hashes.Span[at..]);
        });
        worklist.Count = total;
        return words;
    }
}
