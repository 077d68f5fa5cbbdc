using FunctorGen.Engine;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>Splits by the hashes of signatures, round by round on all ranks, until nothing moves and an exact round agrees.</summary>
internal sealed class DistributedRefiner(Share share, Refiner kernel, RunSettings settings)
{
    /// <summary>How far to shift the ids of blocks. Tests raise it, so that a small system needs 64 bits.</summary>
    public int IdShift { get; init; }

    /// <summary>Collective.</summary>
    public DistributedPartition Refine()
    {
        var blocks = new Blocks(share, IdShift);
        var constants = new SharedConstants(share.Post, share.System);
        var arena = settings.Scope.NewArena(share.System.StateCount);
        Settle(blocks, arena);
        arena.Release();
        constants.Restore();
        Garbage.Release(share.System.WordCount);
        return new(share, blocks);
    }

    private void Settle(Blocks blocks, Arena arena)
    {
        var system = new PinnedSystem(share.System, arena);
        var lowWords = arena.Pin(blocks.Low);
        var scratch = new HashScratch(AgreedAttempt());
        var splitter = new Splitter(share.Post, blocks);
        var stale = new StaleStates(system, blocks, arena);

        // Half a hash is enough, as a collision only puts a split off until the next round or the exact one.
        var (hashes, states) = (HugePages.Zeroed<uint>(system.StateCount), new ValueList<int>(system.StateCount));
        for (settings.Attempts = 1; ; settings.Rounds++)
        {
            stale.Take(states);
            states.Count = kernel.Rehash(system, states.Span, lowWords, scratch, hashes);
            if (!splitter.Split(states, hashes))
            {
                if (!splitter.Split(states, new ExactRound(share, blocks).FindStrays(states)))
                {
                    settings.Rounds++;
                    return;
                }

                settings.Attempts++;
            }

            foreach (var state in states.Span)
            {
                stale.Moved(state);
            }

            share.Publish(states, state => blocks[state], (slot, block) =>
            {
                blocks[slot] = block;
                stale.Moved(slot);
            });
        }
    }

    /// <summary>The first of a fixed row of seeds whose prime divides no denominator on any rank.</summary>
    private Attempt AgreedAttempt()
    {
        for (var turn = 1UL; ; turn++)
        {
            var attempt = Attempt.Portable(share.System.Schema, Hashing.Pair(turn, 0), settings.HashMask);
            if (!share.Post.Ranks.Any(attempt is null))
            {
                return attempt!;
            }
        }
    }
}
