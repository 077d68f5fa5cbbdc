using FunctorGen.Engine;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// Knows which states to hash again. At first that is all that are not alone. Once several rounds have moved little,
/// it indexes their predecessors, and from then on a round costs only what it changes.
/// </summary>
internal sealed class StaleStates(PinnedSystem system, Blocks blocks, Arena arena)
{
    private const int QuietRoundsBeforeIndex = 4;

    private readonly ValueList<int> _stale = new();
    private (Predecessors Predecessors, bool[] IsListed)? _index;
    private long _moves = long.MaxValue;
    private int _quietRounds;

    public void Moved(int slot)
    {
        _moves++;
        if (_index is var (predecessors, isListed))
        {
            foreach (var state in predecessors[slot])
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
        if (_index is var (_, isListed))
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
        var shape = new InterpretedKernel(system.Encoded.Schema);
        var predecessors = Predecessors.Index(shape, system, states, blocks.Low.Length, arena, CancellationToken.None);
        _index = (predecessors, new bool[system.StateCount]);
    }
}
