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
    private const int Listed = 0;
    private const int Cut = int.MaxValue;

    private readonly RareClasses _classes = new(arena, run.StateCount);

    // The number of a state's edges that lead to no listed or cut state yet.
    private readonly NativeArray<int> _waiting = arena.Uninitialized<int>(run.StateCount);
    private int _released;
    private int _nextClass;
    private int _cutCount;
    private bool _isSearching;

    /// <summary>The last place takes the writes for states that are not listed, which saves a branch.</summary>
    public NativeArray<int> States { get; } = arena.Uninitialized<int>(run.StateCount + 1);

    public NativeArray<int> LevelEnds { get; } = arena.Growing<int>(run.StateCount);

    public int Count { get; private set; }

    public int LevelCount { get; private set; }

    /// <summary>Whether each state came after all its successors.</summary>
    public bool IsAcyclic => _nextClass == 0 && !_isSearching;

    /// <summary>Lists the sinks, and takes over the run's blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start<TShape>(TShape shape)
        where TShape : struct, IShape
    {
        _classes.TakeOver(run.BlockOf);
        var (system, waiting, states, count) = (run.System, _waiting, States, 0);
        for (var state = 0; state < waiting.Length; state++)
        {
            run.Poll(state);
            waiting[state] = system.IsShaped ? system.SuccessorsOf(state).Length : system.Visit(shape, state, default(Degree)).Count;
            states[count] = state;
            count += Branchless.OneIf(waiting[state] == 0);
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
                var start = _released;
                _released = Count;
                Release(predecessors, States.Between(start, _released));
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
                Release(predecessors, [state]);
            }
        }
    }

    private void ListClass(int rank)
    {
        for (var state = _classes.FirstOf(rank); state != RareClasses.End; state = _classes.After(state))
        {
            States[Count] = state;
            Count += Branchless.OneIf(_waiting[state] != Listed);
            _waiting[state] = Listed;
        }
    }

    /// <summary>Lists the predecessors that waited only for these states, or in a search all that are not listed yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Release(Predecessors predecessors, ReadOnlySpan<int> level)
    {
        var (waiting, states, count) = (_waiting, States, Count);
        var last = level.Length - 1;
        for (var i = 0; i < level.Length; i++)
        {
            predecessors.Prefetch(level[Math.Min(i + (3 * Lookahead), last)], level[Math.Min(i + (2 * Lookahead), last)]);
            predecessors.PrefetchEnds(level[Math.Min(i + Lookahead, last)], waiting);

            foreach (var source in predecessors[level[i]])
            {
                var before = waiting[source];
                var after = waiting[source] = _isSearching ? Listed : before - 1;
                states[count] = source;
                count += Branchless.OneIf(before != Listed & after == Listed);
            }
        }

        Count = count;
    }

    private struct Degree : ISuccessorSink
    {
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor) => Count++;
    }
}
