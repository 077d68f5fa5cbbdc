using System.Diagnostics;
using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

/// <summary>What the phases of one minimization share.</summary>
internal sealed class Run(PinnedSystem system, RunSettings settings, NativeArray<int> blockOf, Arena memory)
{
    private static readonly long ReportInterval = Stopwatch.Frequency / 20;

    private long _nextReport;
    private int _reportedBlocks;

    public PinnedSystem System { get; } = system;

    public RunSettings Settings { get; } = settings;

    /// <summary>The parent of each phase's arena. It is emptied after each attempt.</summary>
    public Arena Memory { get; } = memory;

    public Team Team { get; } = settings.Team;

    /// <summary>The algorithm that was asked for, unless a user's functor has no refinement interface.</summary>
    public Algorithm Algorithm { get; } = system.Encoded.Schema.Root.HasRefinementInterface ? settings.Algorithm : Algorithm.Signatures;

    public int StateCount { get; } = system.StateCount;

    /// <summary>
    /// The partition so far, in which any number below <see cref="StateCount"/> may name a block.
    /// Equivalent states are never in different blocks.
    /// </summary>
    public NativeArray<int> BlockOf { get; } = blockOf;

    /// <summary>The states that a thread takes at a time.</summary>
    public int ChunkStates { get; } = (int)Math.Max(1, (long)settings.ChunkWords * system.StateCount / (system.Encoded.WordCount + (4L * system.StateCount)));

    public NativeArray<int> AllStates(Arena arena)
    {
        var states = arena.Uninitialized<int>(StateCount);
        ForRanges(StateCount, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (var state = start; state < end; state++)
            {
                states[state] = state;
            }
        });
        return states;
    }

    /// <summary>Shares out a loop that does little for each of its items, as ranges with a start and an end.</summary>
    public void ForRanges(int count, Action<int, int> work)
    {
        var size = 4 * Settings.ChunkWords;
        Team.Run((int)(((long)count + size - 1) / size), (_, range) => work(range * size, (int)Math.Min(count, (range + 1L) * size)));
    }

    public int ChunksOf(int states) => (states + ChunkStates - 1) / ChunkStates;

    public (int Start, int End) Chunk(int chunk, int states) => (chunk * ChunkStates, Math.Min(states, (chunk + 1) * ChunkStates));

    /// <summary>Lets the caller cancel, now and then, a loop over all states or edges.</summary>
    public void Poll(int iteration) => CancelNowAndThen(iteration, Team.Cancellation);

    /// <summary>As <see cref="Poll"/>, for a loop that is part of no run.</summary>
    public static void CancelNowAndThen(int iteration, CancellationToken cancellation)
    {
        if ((iteration & 0x3FF) == 0)
        {
            cancellation.Checkpoint();
        }
    }

    /// <summary>Lets the caller cancel, and tells it of progress if it has not heard for a while.</summary>
    public void Checkpoint(int blockCount)
    {
        Team.Cancellation.Checkpoint();
        if (Settings.Progress is { } progress && Stopwatch.GetTimestamp() is var now && now >= _nextReport)
        {
            _nextReport = now + ReportInterval;
            _reportedBlocks = Math.Max(_reportedBlocks, blockCount);
            progress.Report(new(StateCount, _reportedBlocks, isComplete: false));
        }
    }
}
