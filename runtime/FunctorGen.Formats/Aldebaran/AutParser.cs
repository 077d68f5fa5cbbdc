using System.Numerics;
using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Parses the transitions of chunks of an <c>.aut</c> file.</summary>
internal sealed unsafe class AutParser(AutLabels labels, AutDistributions? distributions, StateCodes states, StateBatch sets) : IChunkParser
{
    private const int NoSource = -1;

    private readonly TokenCache<int?> _recentLabels = new();
    private readonly SequenceTable<byte> _texts = new();
    private readonly ValueList<int> _ids = new();
    private int _source;
    private int _countAt;
    private bool _areSourcesInOrder;

    /// <summary>For each stretch of lines with one source, that state with the set of those transitions.</summary>
    public StateBatch Sets { get; } = sets;

    /// <summary>The number of transitions in the chunk.</summary>
    public int Count { get; private set; }

    /// <summary>Whether each line makes a set of its own.</summary>
    public bool KeepsLinesApart { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Chunk chunk)
    {
        Sets.Clear();
        (_source, Count, _areSourcesInOrder) = (NoSource, 0, true);
        fixed (byte* start = chunk.Buffer)
        {
            for (var at = 0; at < chunk.Length;)
            {
                var length = LineScan.Scan(start + at, (byte)',', out var commas);
                if (length == LineScan.Reach)
                {
                    length = chunk.Text[at..].IndexOf((byte)'\n') is >= 0 and var end ? end : chunk.Length - at;
                }

                if (distributions is not null || !TryPlain(start + at, length, commas))
                {
                    ParseAny(chunk.Text.Slice(at, length), chunk.Offset + at);
                }

                at += length + 1;
            }
        }

        EndSet();
        if (_areSourcesInOrder)
        {
            // The first and the last set may be mere parts, whose shapes would only fill the table.
            Sets.Pack(1, Sets.Count - 1);
        }
    }

    /// <summary>Reads a line as tools write it, and leaves all others, right or wrong, to <see cref="ParseAny"/>.</summary>
    /// <param name="line">Its start.</param>
    /// <param name="length">Its length.</param>
    /// <param name="commas">A bit for each comma within the reach of a <see cref="LineScan"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlain(byte* line, int length, ulong commas)
    {
        if (line[0] != '(' || commas == 0)
        {
            return false;
        }

        var first = BitOperations.TrailingZeroCount(commas);
        var last = length <= LineScan.Reach ? BitOperations.Log2(commas) : new ReadOnlySpan<byte>(line, length).LastIndexOf((byte)',');
        var close = length - 1 - Branchless.OneIf(line[length - 1] == '\r');
        var digits = last + 1 + Branchless.OneIf(line[last + 1] == ' ');
        var (source, target) = (Digits.Exactly(line + 1, first - 1), Digits.Exactly(line + digits, close - digits));
        if ((source | target) < 0 || line[close] != ')' || last <= first + 1 || source >= states.Count || target >= states.Count
            || KnownLabel(line + first + 1, last - first - 1) is not { } label)
        {
            return false;
        }

        Begin(source).Add(label, target);
        return true;
    }

    /// <summary>The id of a label that an earlier line has spelt so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? KnownLabel(byte* text, int length)
    {
        if (length > TokenCache<int?>.LongestToken)
        {
            return Find(new(text, length));
        }

        ref var recent = ref _recentLabels.At(text, length, out var isKnown);
        return isKnown && recent is not null ? recent : recent = Find(new(text, length));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int? Find(ReadOnlySpan<byte> label) => _texts.Find(label) is >= 0 and var known ? _ids[known] : null;

    /// <summary>Counts a transition, and returns the list that takes its words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ValueList<int> Begin(int source)
    {
        var words = Sets.Words;
        if (source != _source || KeepsLinesApart)
        {
            EndSet();
            _areSourcesInOrder &= source > _source;
            (_source, _countAt) = (source, words.Count);
            words.Add(0);
        }

        words[_countAt]++;
        Count++;
        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndSet()
    {
        if (Count > 0)
        {
            Sets.EndState(_source);
        }
    }

    /// <summary>The label is all that stands between the first comma and the last, since tools differ on quotes inside it.</summary>
    private void ParseAny(ReadOnlySpan<byte> line, long offset)
    {
        var fields = new Fields(line, offset);
        if (fields.IsDone)
        {
            return;
        }

        fields.Expect('(');
        var source = states.Read(ref fields, ","u8);
        var first = (int)(fields.Offset - offset);
        fields.Expect(',');
        var last = line.LastIndexOf((byte)',');
        var label = last > first ? line[(first + 1)..last] : [];
        if (label.Trim(Fields.Blanks) is var text && (text.IsEmpty || (text[0] == '"' && text is not [_, .., (byte)'"'])))
        {
            throw fields.Expected("a label, a comma and a target");
        }

        if (_texts.Intern(label) is var known && known == _ids.Count)
        {
            _ids.Add(labels.IdOf(text));
        }

        var words = Begin(source);
        words.Add(_ids[known]);
        fields = new(line[(last + 1)..], offset + last + 1);
        if (distributions is not null)
        {
            distributions.Read(ref fields, states, words);
        }
        else
        {
            words.Add(states.Read(ref fields, ")"u8));
            if (fields.Rest is [>= (byte)'0' and <= (byte)'9', ..])
            {
                throw new WiderFunctorException();
            }
        }

        fields.Expect(')');
        fields.ExpectEnd();
    }
}
