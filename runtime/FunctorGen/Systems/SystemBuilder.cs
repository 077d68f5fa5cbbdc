using System.Runtime.CompilerServices;
using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>Collects the states of an <see cref="EncodedSystem"/>, one by one or in batches. If it packs, only the last ones are words.</summary>
internal sealed class SystemBuilder
{
    private readonly ValueList<int>? _starts;
    private int _longestState;
    private PackedPrefix? _packed;

    public SystemBuilder(Schema schema)
    {
        Schema = schema;
        _starts = schema.Root.Width == Functor.VariableWidth ? new(8) : null;
        _starts?.Add(0);
    }

    public Schema Schema { get; }

    /// <summary>The states that are not packed.</summary>
    public ValueList<int> Words { get; } = new(24);

    public int StateCount { get; private set; }

    /// <summary>Where in <see cref="Words"/> the state that has not ended yet starts.</summary>
    public int OpenStart { get; private set; }

    /// <summary>The words of all states, packed or not.</summary>
    public long WordCount => Words.Count + (_packed?.WordCount ?? 0);

    public bool IsPacking => _packed is not null;

    private ValueList<int> Runs => _packed?.Runs ?? Words;

    private ValueList<int>? RunStarts => _packed?.Starts ?? _starts;

    /// <summary>From now on keeps states as shapes and successors, until the shapes prove too many. States of one width would gain nothing.</summary>
    public void StartPacking(Func<ShapeTable, StatePacker> newPacker) => _packed = _starts is null ? null : new(newPacker);

    /// <summary>Threads may ask together, also while one adds.</summary>
    public StateBatch NewBatch() => new(_packed?.NewPacker());

    public void EndState()
    {
        _starts?.Add(Words.Count);
        _longestState = Math.Max(_longestState, Words.Count - OpenStart);
        OpenStart = Words.Count;
        CountStates(1);
    }

    /// <summary>Adds the states of a range of a batch. No state may be open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(StateBatch batch, int first, int end)
    {
        if (first == end)
        {
            return;
        }

        CountStates(end - first);
        var (start, longest) = (batch.StartOf(first), _longestState);
        var ends = batch.Ends.Span[first..end];
        foreach (var next in ends)
        {
            (longest, start) = (Math.Max(longest, next - start), next);
        }

        _longestState = longest;
        if (batch.IsPacked(first, end) && _packed is not null)
        {
            PackEnded(_packed);
            _packed.Add(batch, first, end);
        }
        else
        {
            _starts?.AddShifted(ends, Words.Count - batch.StartOf(first));
            Words.Add(batch.Words.Span[batch.StartOf(first)..ends[^1]]);
            OpenStart = Words.Count;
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
        Expect(Runs, shareDone);
        if (RunStarts is { } starts)
        {
            Expect(starts, shareDone);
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

    /// <summary>Packs the states that have ended, if it packs at all. It undoes that for good if the shapes prove too many.</summary>
    public void Pack()
    {
        if (_packed is not { } packed)
        {
            return;
        }

        PackEnded(packed);
        if (WordCount > Limits.Words)
        {
            throw Limits.TooLarge();
        }

        if (packed.Shapes.IsTooLargeFor(WordCount))
        {
            Unpack(packed);
        }
    }

    public EncodedSystem Build()
    {
        Pack();
        HugePages.Trim(Runs.Items, Runs.Count);
        if (RunStarts is { } starts)
        {
            HugePages.Trim(starts.Items, starts.Count);
        }

        return _packed is null
            ? new(Schema, Words.Items, _starts?.Items, StateCount, _longestState)
            : new(Schema, _packed.States, (int)WordCount, StateCount, _longestState);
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

    private void CountStates(int count)
    {
        if ((long)StateCount + count > Limits.States)
        {
            throw Limits.TooLarge();
        }

        StateCount += count;
    }

    private void PackEnded(PackedPrefix packed)
    {
        if (OpenStart > 0)
        {
            packed.Pack(Words.Span[..OpenStart], _starts!.From(1));
            Words.From(OpenStart).CopyTo(Words.Span);
            Words.Count -= OpenStart;
            (OpenStart, _starts.Count) = (0, 1);
        }
    }

    private void Unpack(PackedPrefix packed)
    {
        var open = Words.Span.ToArray();
        Words.Count = _starts!.Count = 0;
        packed.Shapes.GiveUp(() => packed.States.Expand(StateCount, Words.Extend((int)packed.WordCount), _starts.Extend(StateCount + 1)));
        (OpenStart, _packed) = (Words.Count, null);
        Words.Add(open);
    }
}
