using FunctorGen.Engine;

namespace FunctorGen.Equivalences;

/// <summary>
/// Holds back the listed states of the blocks in which a long state is listed, until as much other work is done as theirs costs.
/// Otherwise a state with very many successors would be read again in each of the rounds that move one of them.
/// </summary>
internal sealed class HeldBlocks(Run run)
{
    private const int LongState = 256;

    private readonly HashSet<int> _blocks = [];
    private readonly ValueList<int> _states = new();
    private long _debt;

    public bool IsEmpty => _states.Count == 0;

    /// <summary>Takes states off a list, or puts all that were taken back on it, and returns its new length.</summary>
    public int Exchange(NativeArray<int> list, int count)
    {
        if (run.System.Encoded.LongestState <= LongState)
        {
            return count;
        }

        foreach (var state in list.Slice(0, count))
        {
            if (run.System.LengthOf(state) > LongState)
            {
                _blocks.Add(run.BlockOf[state]);
            }
        }

        var kept = IsEmpty && _blocks.Count == 0 ? count : Hold(list, count);
        if (kept > 0 && _debt > 0)
        {
            return kept;
        }

        _states.Span.CopyTo(list.Span[kept..]);
        kept += _states.Count;
        Clear();
        return kept;
    }

    public void Clear()
    {
        foreach (var state in _states.Span)
        {
            _blocks.Remove(run.BlockOf[state]);
        }

        (_states.Count, _debt) = (0, 0);
    }

    private int Hold(NativeArray<int> list, int count)
    {
        var kept = 0;
        foreach (var state in list.Slice(0, count))
        {
            if (_blocks.Contains(run.BlockOf[state]))
            {
                _states.Add(state);
                _debt += run.System.LengthOf(state);
            }
            else
            {
                list[kept++] = state;
                _debt -= run.System.LengthOf(state);
            }
        }

        return kept;
    }
}
