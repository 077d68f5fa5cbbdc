using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// Knows which states to hash again. At first that is all that are not alone. Once several rounds have moved little,
/// it indexes their predecessors, and from then on a round costs only what it changes.
/// </summary>
internal sealed unsafe class StaleStates(PinnedSystem system, Blocks blocks)
{
    private const int QuietRoundsBeforeIndex = 4;

    private readonly ValueList<int> _stale = new();
    private (int[] Starts, int[] States, bool[] IsListed)? _index;
    private long _moves = long.MaxValue;
    private int _quietRounds;

    public void Moved(int slot)
    {
        _moves++;
        if (_index is var (starts, predecessors, isListed))
        {
            foreach (var state in predecessors.AsSpan(starts[slot]..starts[slot + 1]))
            {
                if (!isListed[state] && !blocks.IsAlone[state])
                {
                    isListed[state] = true;
                    _stale.Add(state);
                }
            }
        }
    }

    public void Take(ValueList<int> states)
    {
        states.Count = 0;
        if (_index is var (_, _, isListed))
        {
            states.Add(_stale.Span);
            _stale.Count = 0;
            foreach (var state in states.Span)
            {
                isListed[state] = false;
            }
        }
        else if (_moves > 0)
        {
            for (var state = 0; state < system.StateCount; state++)
            {
                if (!blocks.IsAlone[state])
                {
                    states.Add(state);
                }
            }

            if (_moves < system.StateCount / 8 && ++_quietRounds == QuietRoundsBeforeIndex)
            {
                Index(states.Span);
            }
        }

        _moves = 0;
    }

    private void Index(ReadOnlySpan<int> states)
    {
        var starts = new int[blocks.Low.Length + 1];
        Walk(states, starts, null);
        for (var slot = 1; slot < starts.Length; slot++)
        {
            starts[slot] += starts[slot - 1];
        }

        var predecessors = new int[starts[^1]];
        Walk(states, starts, predecessors);
        _index = (starts, predecessors, new bool[system.StateCount]);
    }

    private void Walk(ReadOnlySpan<int> states, int[] starts, int[]? predecessors)
    {
        var shape = new InterpretedKernel(system.Encoded.Schema);
        foreach (var state in states)
        {
            var walker = new SuccessorWalker<Indexer>(system[state], new(state, starts, predecessors));
            shape.Walk(ref walker);
        }
    }

    /// <summary>Counts the edges into each slot, or fills each slot's range from its end.</summary>
    private readonly struct Indexer(int state, int[] starts, int[]? predecessors) : ISuccessorSink
    {
        public void Take(ref int successor)
        {
            if (predecessors is null)
            {
                starts[successor]++;
            }
            else
            {
                predecessors[--starts[successor]] = state;
            }
        }
    }
}
