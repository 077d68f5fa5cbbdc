using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// Lists all states in levels, so that most come after their successors and equivalent states share a level.
/// It peels from the sinks, and when stuck cuts the rarest class: its states count as sinks, and are listed last.
/// If that takes too many, it searches backwards instead, breadth first, from the rarest class that is left.
/// </summary>
/// <remarks>Each choice treats whole classes of equivalent states alike, provided that <see cref="EdgeSupport.AllCount"/>.</remarks>
internal sealed class LevelOrder(Run run, Arena arena)
{
    private const int Lookahead = 16;
    private const int StatesPerCut = 50;
    private const byte Listed = 0;
    private const byte Many = 254;
    private const byte Cut = 255;

    private readonly RareClasses _classes = new(arena, run.StateCount);

    // The number of a state's edges that lead to no listed or cut state yet. Bytes stay in the cache, so larger numbers are kept apart.
    private readonly NativeArray<byte> _waiting = arena.Uninitialized<byte>(run.StateCount);
    private readonly NativeArray<int> _manyWaiting = arena.Uninitialized<int>(run.StateCount);
    private int _released;
    private int _nextClass;
    private int _cutCount;
    private bool _isSearching;

    public NativeArray<int> States { get; } = arena.Uninitialized<int>(run.StateCount);

    public NativeArray<int> LevelEnds { get; } = arena.Growing<int>(run.StateCount);

    public int Count { get; private set; }

    public int LevelCount { get; private set; }

    /// <summary>Once all are listed: the only states that came after a predecessor, or with one. Null if there was a search.</summary>
    public NativeArray<int>? CutStates => _isSearching ? null : States.Take(Count).Skip(Count - _cutCount);

    /// <summary>Lists the sinks, and takes over the run's blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start<TShape>(TShape shape)
        where TShape : struct, IShape
    {
        _classes.TakeOver(run.BlockOf, _manyWaiting);
        var (system, waiting, states, count) = (run.System, _waiting, States, 0);
        for (var state = 0; state < waiting.Length; state++)
        {
            run.Poll(state);
            var degree = system.IsShaped ? system.Runs.SuccessorsOf(state).Length : system.Visit(shape, state, default(Degree)).Count;
            waiting[state] = (byte)Math.Min(degree, Many);
            if (degree == 0)
            {
                states[count++] = state;
            }
            else if (degree >= Many)
            {
                _manyWaiting[state] = degree;
            }
        }

        Count = count;
        EndLevel();
    }

    /// <summary>Lists whole levels until there are so many states, or all. It changes nothing that is listed already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(Predecessors predecessors, int wanted)
    {
        while (Count < Math.Min(wanted, run.StateCount))
        {
            if (_released < Count)
            {
                ReleaseLevel(predecessors);
            }
            else if (_isSearching)
            {
                ListClass(_nextClass++);
            }
            else
            {
                CutOrGiveUp(predecessors);
            }

            EndLevel();
        }
    }

    private void EndLevel()
    {
        if (Count > (LevelCount == 0 ? 0 : LevelEnds[LevelCount - 1]))
        {
            LevelEnds[LevelCount++] = Count;
        }
    }

    private void CutOrGiveUp(Predecessors predecessors)
    {
        if (Count + _cutCount == run.StateCount)
        {
            for (var rank = 0; rank < _nextClass; rank++)
            {
                ListClass(rank);
            }
        }
        else if (_cutCount + _classes.SizeOf(_nextClass) > 2 + (run.StateCount / StatesPerCut))
        {
            (_isSearching, _nextClass) = (true, 0);
        }
        else
        {
            CutClass(predecessors, _nextClass++);
        }
    }

    private void CutClass(Predecessors predecessors, int rank)
    {
        // All are marked before any is released, or a member might be listed because it waited only for others of the class.
        for (var state = _classes.FirstOf(rank); state != RareClasses.End; state = _classes.After(state))
        {
            _waiting[state] = _waiting[state] == Listed ? Listed : Cut;
        }

        for (var state = _classes.FirstOf(rank); state != RareClasses.End; state = _classes.After(state))
        {
            if (_waiting[state] != Listed)
            {
                _cutCount++;
                Count = Peel(predecessors, state, Count);
            }
        }
    }

    private void ListClass(int rank)
    {
        for (var state = _classes.FirstOf(rank); state != RareClasses.End; state = _classes.After(state))
        {
            if (_waiting[state] != Listed)
            {
                _waiting[state] = Listed;
                States[Count++] = state;
            }
        }
    }

    /// <summary>Lists the next level. The lists of predecessors are fetched ahead, past the end of this level too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReleaseLevel(Predecessors predecessors)
    {
        var (states, end, count) = (States, Count, Count);
        for (var at = _released; at < end; at++)
        {
            if (at + (2 * Lookahead) < count)
            {
                predecessors.Prefetch(states[at + (2 * Lookahead)], states[at + Lookahead]);
            }

            count = _isSearching ? Search(predecessors, states[at], count) : Peel(predecessors, states[at], count);
        }

        (_released, Count) = (end, count);
    }

    /// <summary>Lists, after so many states, the predecessors that waited only for this one. Returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peel(Predecessors predecessors, int state, int count)
    {
        foreach (var source in predecessors[state])
        {
            ref var left = ref _waiting[source];
            if (left < Many ? --left == 0 : left == Many && --_manyWaiting[source] == 0)
            {
                left = Listed;
                States[count++] = source;
            }
        }

        return count;
    }

    /// <summary>Lists, after so many states, the predecessors that are not listed yet. Returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Search(Predecessors predecessors, int state, int count)
    {
        foreach (var source in predecessors[state])
        {
            if (_waiting[source] != Listed)
            {
                _waiting[source] = Listed;
                States[count++] = source;
            }
        }

        return count;
    }

    private struct Degree : ISuccessorSink
    {
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor) => Count++;
    }
}
