namespace FunctorGen.Systems;

/// <summary>
/// The shapes of a system's states. A shape is a state's words, in which each successor gives way to its index among the successors.
/// Its id is where those words start in <see cref="Pool"/>. A header comes before them, and the positions of the successors after.
/// </summary>
internal sealed class ShapeTable
{
    /// <summary>The header, as offsets from an id.</summary>
    public const int Length = -1, SuccessorCount = -2, Number = -3;

    private readonly Lock _gate = new();
    private readonly ValueList<int> _shape = new();
    private readonly SequenceTable<int> _numbers = new();
    private readonly ValueList<int> _ids = new();

    public ValueList<int> Pool { get; } = new();

    /// <summary>Whether the system has gone back to words. A thread that learns it late only packs in vain.</summary>
    public bool IsGivenUp { get; private set; }

    /// <summary>In the order of their numbers.</summary>
    public ReadOnlySpan<int> Ids => _ids.Span;

    public ReadOnlySpan<int> WordsOf(int id) => Pool.Items.AsSpan(id, Pool[id + Length]);

    public ReadOnlySpan<int> PositionsOf(int id) => Pool.Items.AsSpan(id + Pool[id + Length], Pool[id + SuccessorCount]);

    /// <summary>The id of the shape of a state whose successors stand at the given positions. Threads may ask together.</summary>
    public int IdOf(ReadOnlySpan<int> state, ReadOnlySpan<int> positions)
    {
        lock (_gate)
        {
            _shape.Count = 0;
            _shape.Add(state);
            for (var index = 0; index < positions.Length; index++)
            {
                _shape[positions[index]] = index;
            }

            var number = _numbers.Intern(_shape.Span);
            if (number == _ids.Count)
            {
                Pool.Add([number, positions.Length, state.Length]);
                _ids.Add(Pool.Count);
                Pool.Add(_shape.Span);
                Pool.Add(positions);
            }

            return _ids[number];
        }
    }

    /// <summary>Reads the table a last time, while other threads may still add to it.</summary>
    public void GiveUp(Action read)
    {
        lock (_gate)
        {
            IsGivenUp = true;
            read();
        }
    }

    /// <summary>Whether the table saves a system of so many words little room and no time. With its index and growth it takes four times its size.</summary>
    public bool IsTooLargeFor(long words) => Pool.Count > Math.Max(1 << 18, words / 16);
}
