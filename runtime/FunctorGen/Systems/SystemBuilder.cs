using System.Runtime.CompilerServices;
using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>Collects the runs of an <see cref="EncodedSystem"/>, state after state.</summary>
internal sealed class SystemBuilder
{
    private readonly ValueList<int>? _starts;
    private int _longestState;

    // While states are packed: their shapes, how many are, and the words that this has saved.
    private (IShapeExtractor Extractor, ShapeTable Shapes)? _packing;
    private int[] _room = [];
    private int _packed;
    private long _savedWords;

    /// <param name="schema">What the words stand for.</param>
    /// <param name="extractor">If given, <see cref="Pack"/> turns states into shapes and successors.</param>
    public SystemBuilder(Schema schema, IShapeExtractor? extractor = null)
    {
        Schema = schema;
        _starts = schema.Root.Width == Functor.VariableWidth ? new(8) : null;
        _starts?.Add(0);
        _packing = extractor is null || _starts is null ? null : (extractor, new());
    }

    public Schema Schema { get; }

    public ValueList<int> Words { get; } = new(32);

    public int StateCount { get; private set; }

    /// <summary>Where in <see cref="Words"/> the state that has not ended yet starts.</summary>
    public int OpenStart { get; private set; }

    private long WordCount => Words.Count + _savedWords;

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

    /// <summary>Packs the states that have ended, in place, and moves the later words down. It undoes that for good if the shapes prove too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack()
    {
        if (_packing is not var (extractor, shapes))
        {
            return;
        }

        var room = _room.Length / 2 >= _longestState ? _room : _room = new int[Math.Min(4L * _longestState, Array.MaxLength)];
        var successors = room.AsSpan(0, _longestState);
        var positions = room.AsSpan(_longestState, _longestState);
        var (words, starts) = (Words.Items, _starts!.Items);
        var (start, end) = (starts[_packed], starts[_packed]);
        for (var state = _packed; state < StateCount; state++)
        {
            // A state of variable width has a length or a case, so its run is no longer than its words.
            var shape = words.AsSpan(start..starts[state + 1]);
            var count = extractor.Extract(shape, successors, positions);
            words[end++] = shapes.IdOf(shape, positions[..count]);
            foreach (var successor in successors[..count])
            {
                words[end++] = successor;
            }

            (start, starts[state + 1]) = (starts[state + 1], end);
        }

        Words.From(start).CopyTo(words.AsSpan(end));
        Words.Count -= start - end;
        _savedWords += start - end;
        (_packed, OpenStart) = (StateCount, end);
        if (WordCount > Limits.Words)
        {
            throw Limits.TooLarge();
        }

        if (shapes.IsTooLargeFor(WordCount))
        {
            Unpack(shapes);
        }
    }

    public EncodedSystem Build()
    {
        Pack();
        return _packing is { Shapes: var shapes }
            ? new(Schema, new(shapes, Words.Items, _starts!.Items), (int)WordCount, StateCount, _longestState)
            : new(Schema, Words.Items, _starts?.Items, StateCount, _longestState);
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

    private void Unpack(ShapeTable shapes)
    {
        var packed = new ShapedStates(shapes, Words.Span.ToArray(), _starts!.Span.ToArray());
        var open = packed.Runs.AsSpan(OpenStart);
        Words.Count = 0;
        packed.Expand(StateCount, Words.Extend((int)(OpenStart + _savedWords)), _starts.Span);
        OpenStart = Words.Count;
        Words.Add(open);
        (_packing, _savedWords) = (null, 0);
    }
}
