using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

/// <summary>Runs the phases of a minimization: split by hashes until nothing moves, check exactly, and go on if a hash collided.</summary>
internal sealed class Refiner<TKernel>(TKernel kernel) : Refiner
    where TKernel : struct, IKernel
{
    internal override StatePacker NewPacker(ShapeTable shapes) => new KernelPacker<TKernel>(kernel, shapes);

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
            var walker = new SignatureWalker(system[state], default, blockOf, scratch);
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
        var run = new Run(new(system, pins, keepsShapes: true), settings, pins.Pin(blockOf), settings.Scope.NewArena(system.StateCount));
        run.Checkpoint(1);
        for (settings.Attempts = 1; ; settings.Attempts++)
        {
            var blockCount = Try(run);
            run.Memory.Release();
            if (blockCount is not null)
            {
                pins.Release();
                return new(blockOf, blockCount.Value);
            }
        }
    }

    /// <summary>Returns the number of blocks, or null if hashes have collided.</summary>
    private int? Try(Run run)
    {
        var settings = run.Settings;
        var attempt = new Attempt(run.System.Encoded.Schema, settings.Attempts == 1, settings.HashMask, settings.Team.Cancellation);

        var flat = settings.Attempts == 1 ? FlatHasher.For(run.System, attempt, run.Memory) : null;
        var hasher = new StateHasher<TKernel>(kernel, run, attempt, flat);
        var check = new ExactCheck<TKernel>(kernel, run, attempt, flat as ShapePlans);

        // Colliding hashes could merge what the exact check has just parted, so a later attempt only splits.
        if (settings.Attempts > 1)
        {
            Split(run, attempt, hasher, mayOrder: false);
        }
        else if (!ForwardPass.TrySettle(kernel, hasher, run) && !Sweep(run, hasher, check, out var sharing))
        {
            Split(run, attempt, hasher, mayOrder: settings.MayOrder && sharing > run.StateCount / 2);
        }

        return check.Confirm();
    }

    /// <summary>Starts from one block, and returns whether sweeps were enough. The refinement interfaces take one sweep as their initial partition.</summary>
    private static bool Sweep(Run run, StateHasher<TKernel> hasher, ExactCheck<TKernel> check, out int sharing)
    {
        var arena = run.Memory.NewPhase();
        var sweeps = new Sweeps<TKernel>(hasher, run, arena);
        var isStable = run.Algorithm == Algorithm.RefinementInterfaces ? sweeps.Sweep() : sweeps.Settle(check);
        sharing = sweeps.ActiveCount;
        arena.Release();
        return isStable;
    }

    private void Split(Run run, Attempt attempt, StateHasher<TKernel> hasher, bool mayOrder)
    {
        var arena = run.Memory.NewPhase();
        var isStable = run.Algorithm != Algorithm.RefinementInterfaces && SplitBySignatures(run, hasher, arena, mayOrder);
        arena.Release();
        if (!isStable)
        {
            new Splitters<TKernel>(kernel, run, attempt, arena).Settle();
            arena.Release();
        }
    }

    private bool SplitBySignatures(Run run, StateHasher<TKernel> hasher, Arena arena, bool mayOrder)
    {
        var start = mayOrder && EdgeSupport.AllCount(kernel, run)
            ? OrderedPass<TKernel>.Make(kernel, hasher, run, arena)
            : new RoundsStart(SharedBlocks.Of(run, arena));
        return start.IsStable || new Rounds<TKernel>(kernel, hasher, run, arena).Settle(start, mayGiveUp: run.Algorithm == Algorithm.Auto);
    }
}
