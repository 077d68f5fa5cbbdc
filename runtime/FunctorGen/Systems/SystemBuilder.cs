using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>Collects the runs of an <see cref="EncodedSystem"/>, state after state.</summary>
internal sealed class SystemBuilder
{
    private readonly ValueList<int>? _starts;
    private int _lastEnd;
    private int _longestState;

    public SystemBuilder(Schema schema)
    {
        Schema = schema;
        _starts = schema.Root.Width == Functor.VariableWidth ? new(8) : null;
        _starts?.Add(0);
    }

    public Schema Schema { get; }

    public ValueList<int> Words { get; } = new(32);

    public int StateCount { get; private set; }

    public void EndState() => EndState(Words.Count);

    /// <summary>Ends a state whose words were added along with those of later ones.</summary>
    public void EndState(int end)
    {
        _starts?.Add(end);
        _longestState = Math.Max(_longestState, end - _lastEnd);
        _lastEnd = end;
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
        if (Words.Count > FairSample && (Words.Count / shareDone > 1.5 * Limits.Words || StateCount / shareDone > 1.5 * Limits.States))
        {
            throw Limits.TooLarge();
        }

        Expect(shareDone);
    }

    public EncodedSystem Build() => new(Schema, Words.Items, _starts?.Items, StateCount, _longestState);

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
