namespace FunctorGen.Systems;

/// <summary>The first states of a <see cref="SystemBuilder"/>, as far as they are packed.</summary>
internal sealed class PackedPrefix
{
    private readonly Func<ShapeTable, StatePacker> _newPacker;
    private readonly StatePacker _packer;

    public PackedPrefix(Func<ShapeTable, StatePacker> newPacker)
    {
        (_newPacker, _packer) = (newPacker, newPacker(new()));
        Starts.Add(0);
    }

    public ShapeTable Shapes => _packer.Shapes;

    public ValueList<int> Runs { get; } = new();

    public ValueList<int> Starts { get; } = new();

    /// <summary>The number of words that the runs stand for.</summary>
    public long WordCount { get; private set; }

    public ShapedStates States => new(Shapes, Runs.Items, Starts.Items);

    /// <summary>A packer for another thread.</summary>
    public StatePacker NewPacker() => _newPacker(Shapes);

    public void Pack(ReadOnlySpan<int> words, ReadOnlySpan<int> ends)
    {
        _packer.Pack(words, 0, ends, Runs, Starts);
        WordCount += words.Length;
    }

    /// <summary>Appends a range, not empty, of a batch that is packed.</summary>
    public void Add(StateBatch batch, int first, int end)
    {
        var start = first == 0 ? 0 : batch.RunEnds[first - 1];
        Starts.AddShifted(batch.RunEnds.Span[first..end], Runs.Count - start);
        Runs.Add(batch.Runs.Span[start..batch.RunEnds[end - 1]]);
        WordCount += batch.StartOf(end) - batch.StartOf(first);
    }
}
