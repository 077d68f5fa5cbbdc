namespace FunctorGen.Formats.Att;

/// <summary>The tails that one parser has met lately, under numbers of its own.</summary>
internal sealed class RecentTails
{
    private const int MostKept = 1 << 16;

    private readonly SequenceTable<byte> _texts = new();
    private readonly ValueList<long> _newOffsets = new();
    private readonly ValueList<int> _sharedNumbers = new();

    /// <summary>Forgets all if they are many, as in a file whose weights all differ.</summary>
    public void StartChunk()
    {
        if (_texts.Count > MostKept)
        {
            _texts.Clear();
            _sharedNumbers.Count = 0;
        }
    }

    /// <summary>-1 for a tail that is new.</summary>
    public int Find(ReadOnlySpan<byte> tail) => _texts.Find(tail);

    public int NumberOf(ReadOnlySpan<byte> tail, long offset)
    {
        var known = _texts.Count;
        var number = _texts.Intern(tail);
        if (number == known)
        {
            _newOffsets.Add(offset);
        }

        return number;
    }

    /// <summary>Adds the new tails to those of the file. Returns the number there of each tail here.</summary>
    public ReadOnlySpan<int> ShareWith(Tails all)
    {
        foreach (var offset in _newOffsets.Span)
        {
            _sharedNumbers.Add(all.Add(_texts[_sharedNumbers.Count], offset));
        }

        _newOffsets.Count = 0;
        return _sharedNumbers.Span;
    }
}
