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
        settings.Team.Cancellation.Checkpoint();
        var partition = system.StateCount == 0 ? new([], 0) : RefineStates(system, settings);
        settings.Progress?.Report(new(system.StateCount, partition.BlockCount, isComplete: true));
        return partition;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override int Rehash(PinnedSystem system, Span<int> states, NativeArray<int> blockOf, HashScratch scratch, uint[] hashes)
    {
        var changed = 0;
        foreach (var state in states)
        {
            var walker = new SignatureWalker(system[state], blockOf, scratch);
            kernel.Walk(ref walker);
            if ((uint)(walker.Key >> 32) is var hash && hash != hashes[state])
            {
                (states[changed++], hashes[state]) = (state, hash);
            }
        }

        return changed;
    }

    private Partition RefineStates(EncodedSystem system, RunSettings settings)
    {
        var pins = settings.Scope.NewArena(system.StateCount);
        var blockOf = HugePages.Uninitialized<int>(system.StateCount);
        var run = new Run(new(system, pins), settings, pins.Pin(blockOf), settings.Scope.NewArena(system.StateCount));
        run.Checkpoint(1);
        var isFresh = true;
        for (settings.Attempts = 1; ; settings.Attempts++)
        {
            var blockCount = Try(run, ref isFresh);
            run.Memory.Release();
            if (blockCount is not null)
            {
                pins.Release();
                return new(blockOf, blockCount.Value);
            }
        }
    }

    /// <summary>Returns the number of blocks, or null if hashes have collided.</summary>
    /// <param name="run">The partition so far.</param>
    /// <param name="isFresh">Whether to start from one block, and afterwards whether the next attempt must.</param>
    private int? Try(Run run, ref bool isFresh)
    {
        var settings = run.Settings;
        var attempt = new Attempt(run.System.Encoded.Schema, settings.Attempts == 1, settings.HashMask, settings.Team.Cancellation);
        var hasher = new StateHasher<TKernel>(kernel, run, attempt);
        var check = new ExactCheck<TKernel>(kernel, run, attempt);
        var peeling = new Peeling<TKernel>(kernel, hasher, run);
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
        return check.Confirm();
    }

    /// <summary>Starts from one block, and returns whether sweeps were enough. The refinement interfaces take one sweep as their initial partition.</summary>
    private static bool Sweep(Run run, StateHasher<TKernel> hasher, Peeling<TKernel> peeling, ExactCheck<TKernel> check)
    {
        var arena = run.Memory.NewPhase();
        var sweeps = new Sweeps<TKernel>(hasher, run, peeling, arena);
        var isStable = run.Algorithm == Algorithm.RefinementInterfaces ? sweeps.Sweep() : sweeps.Settle(peeling.Count == 0 ? check : null);
        arena.Release();
        return isStable;
    }

    private void Split(Run run, Attempt attempt, StateHasher<TKernel> hasher)
    {
        var arena = run.Memory.NewPhase();
        var isStable = run.Algorithm != Algorithm.RefinementInterfaces
            && new Rounds<TKernel>(kernel, hasher, run, arena).Settle(mayGiveUp: run.Algorithm == Algorithm.Auto);
        arena.Release();
        if (!isStable)
        {
            new Splitters<TKernel>(kernel, run, attempt, arena).Settle();
            arena.Release();
        }
    }
}
