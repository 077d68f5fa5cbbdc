using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

/// <summary>For each state, those of a chosen list that have it as a successor.</summary>
internal readonly struct Predecessors(NativeArray<int> starts, NativeArray<int> sources)
{
    public ReadOnlySpan<int> this[int state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sources.Between(starts[state], starts[state + 1]);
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
    public static Predecessors Index<TShape>(
        TShape shape, PinnedSystem system, ReadOnlySpan<int> states, int targetCount, Arena arena, CancellationToken cancellation)
        where TShape : struct, IShape
    {
        var starts = arena.Zeroed<int>(targetCount + 1);
        Count(shape, system, new(states), starts, cancellation);
        var sources = arena.Uninitialized<int>(AddUp([starts]) + 1L);
        Fill(shape, system, new(states), starts, sources, cancellation);
        return new(starts, sources);
    }

    /// <summary>Indexes the edges of some states, or of all if they are null, on several cores. Each counts those of its share apart.</summary>
    public static Predecessors Index<TShape>(TShape shape, Run run, NativeArray<int>? states, Arena arena, Action? meanwhile = null)
        where TShape : struct, IShape
    {
        const int MostShares = 4;
        var stateCount = states?.Length ?? run.StateCount;
        var isLarge = stateCount > run.ChunkStates;
        var scratch = run.Memory.NewPhase();
        var ends = new NativeArray<int>[isLarge ? Math.Min(run.Team.Size, MostShares) : 1];
        for (var share = 0; share < ends.Length; share++)
        {
            ends[share] = (share == 0 ? arena : scratch).Uninitialized<int>(run.StateCount + 1);
        }

        void CountShare(int worker, int chunk)
        {
            if (chunk == 0)
            {
                meanwhile?.Invoke();
                return;
            }

            ends[chunk - 1].Span.Clear();
            Count(shape, run.System, Share(chunk - 1), ends[chunk - 1], run.Team.Cancellation);
        }

        Sources Share(int share) => states is { } list ? new(list.Between(Bound(share), Bound(share + 1))) : new(Bound(share), Bound(share + 1));
        int Bound(int share) => (int)((long)stateCount * share / ends.Length);

        run.Team.Run(ends.Length + 1, CountShare, isLarge);
        var sources = arena.Uninitialized<int>(AddUp(ends) + 1L);
        run.Team.Run(ends.Length, (_, share) => Fill(shape, run.System, Share(share), ends[share], sources, run.Team.Cancellation));
        scratch.Release();
        return new(ends[0], sources);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count<TShape>(TShape shape, PinnedSystem system, Sources states, NativeArray<int> counts, CancellationToken cancellation)
        where TShape : struct, IShape
    {
        for (var i = 0; i < states.Length; i++)
        {
            Run.CancelNowAndThen(i, cancellation);
            system.Visit(shape, states[i], new EdgeCounter(counts));
        }
    }

    /// <summary>Turns each share's count for each state into the end of its part of that state's list, and returns the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddUp(ReadOnlySpan<NativeArray<int>> shares)
    {
        // The last two shares are named, so that the usual two cores keep all in registers.
        var (last, beforeLast, total) = (shares[^1], shares.Length > 1 ? shares[^2] : default, 0);
        var earlier = shares[..Math.Max(0, shares.Length - 2)];
        for (var state = 0; state < last.Length; state++)
        {
            foreach (var counts in earlier)
            {
                total = counts[state] += total;
            }

            if (beforeLast.Length > 0)
            {
                total = beforeLast[state] += total;
            }

            total = last[state] += total;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill<TShape>(
        TShape shape, PinnedSystem system, Sources states, NativeArray<int> ends, NativeArray<int> sources, CancellationToken cancellation)
        where TShape : struct, IShape
    {
        for (var i = 0; i < states.Length; i++)
        {
            Run.CancelNowAndThen(i, cancellation);
            system.Visit(shape, states[i], new Filler(ends, sources, states[i]));
        }
    }

    /// <summary>A list of states, or a range, which needs no memory.</summary>
    private readonly ref struct Sources
    {
        private readonly ReadOnlySpan<int> _list;
        private readonly int _first;

        public Sources(ReadOnlySpan<int> list)
        {
            _list = list;
            Length = list.Length;
        }

        public Sources(int first, int end) => (_first, Length) = (first, end - first);

        public int Length { get; }

        public int this[int index] => _list.IsEmpty ? _first + index : _list[index];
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
