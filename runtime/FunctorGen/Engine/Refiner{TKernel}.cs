using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

/// <summary>Runs the phases of a minimization: split by hashes until nothing moves, check exactly, and go on if a hash collided.</summary>
internal sealed class Refiner<TKernel>(TKernel kernel) : Refiner
    where TKernel : struct, IKernel
{
    internal override Partition Refine(EncodedSystem system, RunSettings settings)
    {
        settings.Team.Cancellation.ThrowIfCancellationRequested();
        var partition = system.StateCount == 0 ? new([], 0) : RefineStates(system, settings);
        settings.Progress?.Report(new(system.StateCount, partition.BlockCount, isComplete: true));
        return partition;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override unsafe int Rehash(PinnedSystem system, Span<int> states, int[] blockOf, HashScratch scratch, uint[] hashes)
    {
        var changed = 0;
        fixed (int* blocks = blockOf)
        {
            foreach (var state in states)
            {
                var walker = new SignatureWalker(system[state], blocks, scratch);
                kernel.Walk(ref walker);
                if ((uint)(walker.Key >> 32) is var hash && hash != hashes[state])
                {
                    (states[changed++], hashes[state]) = (state, hash);
                }
            }
        }

        return changed;
    }

    private unsafe Partition RefineStates(EncodedSystem system, RunSettings settings)
    {
        using var pinned = new PinnedSystem(system);
        var blockOf = HugePages.Uninitialized<int>(system.StateCount);
        fixed (int* blocks = blockOf)
        {
            var run = new Run(pinned, settings, new(blocks, blockOf.Length), new(system.StateCount));
            run.Checkpoint(1);
            var isFresh = true;
            for (settings.Attempts = 1; ; settings.Attempts++)
            {
                using var memory = run.Memory;
                var attempt = new Attempt(system.Schema, settings.Attempts == 1, settings.HashMask, settings.Team.Cancellation);
                var hasher = new StateHasher<TKernel>(kernel, run, attempt);
                using var check = new ExactCheck<TKernel>(kernel, run, attempt);
                using (var peeling = new Peeling<TKernel>(kernel, hasher, run))
                {
                    if (settings.Attempts == 1 && run.Algorithm != Algorithm.RefinementInterfaces)
                    {
                        peeling.SetAside();
                    }

                    // Colliding sweeps could merge what the exact check has just parted, so only a fresh start sweeps.
                    if (!isFresh || !Sweep(run, hasher, peeling, check))
                    {
                        Split(run, attempt, hasher);
                    }

                    peeling.Rejoin();
                    isFresh = peeling.Count > 0;
                }

                if (check.Confirm() is { } blockCount)
                {
                    return new(blockOf, blockCount);
                }
            }
        }
    }

    /// <summary>Starts from one block, and returns whether sweeps were enough. The refinement interfaces take one sweep as their initial partition.</summary>
    private static bool Sweep(Run run, StateHasher<TKernel> hasher, Peeling<TKernel> peeling, ExactCheck<TKernel> check)
    {
        using var sweeps = new Sweeps<TKernel>(hasher, run, peeling);
        return run.Algorithm == Algorithm.RefinementInterfaces ? sweeps.Sweep() : sweeps.Settle(peeling.Count == 0 ? check : null);
    }

    private void Split(Run run, Attempt attempt, StateHasher<TKernel> hasher)
    {
        var algorithm = run.Algorithm;
        if (algorithm != Algorithm.RefinementInterfaces)
        {
            using var rounds = new Rounds<TKernel>(kernel, hasher, run);
            if (rounds.Settle(mayGiveUp: algorithm == Algorithm.Auto))
            {
                return;
            }
        }

        using var splitters = new Splitters<TKernel>(kernel, run, attempt);
        splitters.Settle();
    }
}
