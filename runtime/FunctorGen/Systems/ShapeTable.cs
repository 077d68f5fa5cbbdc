namespace FunctorGen.Systems;

/// <summary>
/// The shapes of a system's states. A shape is a state's words, in which each successor gives way to its index among the successors.
/// Its id is where those words start in <see cref="Pool"/>. A header comes before them, and the positions of the successors after.
/// </summary>
internal sealed class ShapeTable
{
    /// <summary>The header, as offsets from an id.</summary>
    public const int Length = -1, SuccessorCount = -2, Number = -3;

    private readonly SequenceTable<int> _numbers = new();
    private readonly ValueList<int> _ids = new();

    public ValueList<int> Pool { get; } = new();

    /// <summary>In the order of their numbers.</summary>
    public ReadOnlySpan<int> Ids => _ids.Span;

    public ReadOnlySpan<int> WordsOf(int id) => Pool.Items.AsSpan(id, Pool[id + Length]);

    public ReadOnlySpan<int> PositionsOf(int id) => Pool.Items.AsSpan(id + Pool[id + Length], Pool[id + SuccessorCount]);

    public int IdOf(ReadOnlySpan<int> words, ReadOnlySpan<int> positions)
    {
        var number = _numbers.Intern(words);
        if (number == _ids.Count)
        {
            Pool.Add([number, positions.Length, words.Length]);
            _ids.Add(Pool.Count);
            Pool.Add(words);
            Pool.Add(positions);
        }

        return _ids[number];
    }

    /// <summary>Whether the table is so large, for a system of so many words, that it saves neither room nor time.</summary>
    public bool IsTooLargeFor(long words) => Pool.Count > Math.Max(1 << 18, words / 4);
}
