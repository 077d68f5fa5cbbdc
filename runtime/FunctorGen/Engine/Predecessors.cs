using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

/// <summary>For each state, those of a chosen list that have it as a successor.</summary>
internal readonly unsafe struct Predecessors(NativeArray<int> starts, NativeArray<int> sources)
{
    public ReadOnlySpan<int> this[int state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(sources.Pointer + starts[state], starts[state + 1] - starts[state]);
    }

    /// <summary>Asks early for where the list of a distant state starts, and for the list of a near one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int distant, int near)
    {
        starts.Prefetch(distant);
        sources.Prefetch(starts[near]);
    }

    /// <summary>
    /// Indexes the edges of some states. Their successors are below <paramref name="targetCount"/>,
    /// which passes the number of states where the system is one rank's share.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Predecessors Index<TShape>(
        TShape shape, PinnedSystem system, ReadOnlySpan<int> states, int targetCount, Arena arena, CancellationToken cancellation)
        where TShape : struct, IShape
    {
        var starts = arena.Zeroed<int>(targetCount + 1);
        for (var i = 0; i < states.Length; i++)
        {
            Run.CancelNowAndThen(i, cancellation);
            var counter = new SuccessorWalker<EdgeCounter>(system[states[i]], new(starts));
            shape.Walk(ref counter);
        }

        var total = 0;
        foreach (ref var start in starts.Span)
        {
            start = total += start;
        }

        var sources = arena.Uninitialized<int>(total);
        for (var i = states.Length - 1; i >= 0; i--)
        {
            Run.CancelNowAndThen(i, cancellation);
            var filler = new SuccessorWalker<Filler>(system[states[i]], new(starts, sources, states[i]));
            shape.Walk(ref filler);
        }

        return new(starts, sources);
    }

    /// <summary>Fills each list from its end, which leaves its start behind.</summary>
    private readonly struct Filler(NativeArray<int> ends, NativeArray<int> sources, int source) : ISuccessorSink
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor) => sources[--ends[successor]] = source;
    }
}

/// <summary>Counts the edges into each state.</summary>
internal readonly struct EdgeCounter(NativeArray<int> counts) : ISuccessorSink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(ref int successor) => counts[successor]++;
}
