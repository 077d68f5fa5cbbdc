using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Predecessors Index<TShape>(TShape shape, Run run, Arena arena, ReadOnlySpan<int> states)
        where TShape : struct, IShape
    {
        var starts = arena.Zeroed<int>(run.StateCount + 1);
        for (var i = 0; i < states.Length; i++)
        {
            run.Poll(i);
            var counter = new SuccessorWalker<EdgeCounter>(run.System[states[i]], new(starts));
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
            run.Poll(i);
            var filler = new SuccessorWalker<Filler>(run.System[states[i]], new(starts, sources, states[i]));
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
