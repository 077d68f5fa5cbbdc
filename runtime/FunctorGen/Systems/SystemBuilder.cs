using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>Collects the runs of an <see cref="EncodedSystem"/>, state after state.</summary>
internal sealed class SystemBuilder
{
    private readonly ValueList<int>? _starts;
    private int _longestState;
    private StatePacker? _packer;

    /// <param name="schema">What the words stand for.</param>
    /// <param name="extractor">If given, <see cref="Pack"/> turns states into shapes and successors.</param>
    public SystemBuilder(Schema schema, IShapeExtractor? extractor = null)
    {
        Schema = schema;
        _starts = schema.Root.Width == Functor.VariableWidth ? new(8) : null;
        _starts?.Add(0);
        _packer = extractor is null || _starts is null ? null : new(extractor, Words, _starts);
    }

    public Schema Schema { get; }

    public ValueList<int> Words { get; } = new(24);

    public int StateCount { get; private set; }

    /// <summary>Where in <see cref="Words"/> the state that has not ended yet starts.</summary>
    public int OpenStart { get; private set; }

    private long WordCount => Words.Count + (_packer?.SavedWords ?? 0);

    public void EndState() => EndState(Words.Count);

    /// <summary>Ends a state whose words were added along with those of later ones.</summary>
    public void EndState(int end)
    {
        _starts?.Add(end);
        _longestState = Math.Max(_longestState, end - OpenStart);
        OpenStart = end;
        if (++StateCount > Limits.States)
        {
            throw Limits.TooLarge();
        }
    }

    public void Reserve(int states, long words)
    {
        Words.Reserve(words);
        _starts?.Reserve(states + 1L);
    }

    /// <summary>Reserves room for all, given the share of the input that the states so far make up. Spare room is never touched.</summary>
    public void Expect(double shareDone)
    {
        Expect(Words, shareDone);
        if (_starts is not null)
        {
            Expect(_starts, shareDone);
        }
    }

    /// <summary>As <see cref="Expect(double)"/>, for a share of a file's bytes. That foretells the total well enough to refuse a hopeless file early.</summary>
    public void ExpectFile(double shareDone)
    {
        const int FairSample = 20_000_000;
        if (WordCount > FairSample && (WordCount / shareDone > 1.5 * Limits.Words || StateCount / shareDone > 1.5 * Limits.States))
        {
            throw Limits.TooLarge();
        }

        Expect(shareDone);
    }

    /// <summary>Packs the states that have ended. It undoes that for good if the shapes prove too many.</summary>
    public void Pack()
    {
        if (_packer is null)
        {
            return;
        }

        _packer.Pack(_longestState);
        if (WordCount > Limits.Words)
        {
            throw Limits.TooLarge();
        }

        if (_packer.Shapes.IsTooLargeFor(WordCount))
        {
            _packer.Unpack();
            _packer = null;
        }

        OpenStart = _starts![StateCount];
    }

    public EncodedSystem Build()
    {
        Pack();
        return _packer is null
            ? new(Schema, Words.Items, _starts?.Items, StateCount, _longestState)
            : new(Schema, new(_packer.Shapes, Words.Items, _starts!.Items), (int)WordCount, StateCount, _longestState);
    }

    public static void Expect(ValueList<int> list, double shareDone)
    {
        // A small sample may be a few outsized states, so it is trusted only so far.
        const int MostGrowth = 256;
        var expected = Math.Min(list.Count / shareDone, (double)MostGrowth * list.Count);
        if (expected > list.Items.Length)
        {
            // Spare room is never touched, but it counts against a container's limit on the heap.
            const int MostSpare = 1 << 26;
            list.Reserve((long)(expected + Math.Max(expected / 4, Math.Min(expected, MostSpare))));
        }
    }
}
