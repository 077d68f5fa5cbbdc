using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>An arc, a final state, or the break between two automata.</summary>
/// <param name="Source">Its first number, or -1 for a break.</param>
/// <param name="Target">Its second, or -1 if it has none.</param>
/// <param name="Tail">The number of the text that follows those.</param>
internal readonly record struct AttLine(int Source, int Target, int Tail);

/// <summary>The different texts that follow the states of a line. They are few, and only all of them together tell what the columns mean.</summary>
internal sealed class Tails
{
    private readonly Dictionary<(string, bool), int> _numbers = [];

    /// <summary>Each with the place of one of its lines.</summary>
    public List<(string Text, bool IsOfArc, long Offset)> All { get; } = [];

    public int NumberOf(string text, bool isOfArc, long offset)
    {
        lock (_numbers)
        {
            if (_numbers.TryAdd((text, isOfArc), All.Count))
            {
                All.Add((text, isOfArc, offset));
            }

            var number = _numbers[(text, isOfArc)];
            All[number] = (text, isOfArc, Math.Min(offset, All[number].Offset));
            return number;
        }
    }
}

/// <summary>Parses the lines of chunks of AT&amp;T text.</summary>
internal sealed unsafe class AttParser(Tails tails) : IChunkParser
{
    private const int LongestTail = 100_000;

    private static readonly SearchValues<byte> Blanks = SearchValues.Create(Fields.Blanks);

    private readonly SequenceTable<byte>[] _texts = [new(), new()];
    private readonly ValueList<int>[] _numbers = [new(), new()];

    public ValueList<AttLine> Lines { get; } = new(1024);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Chunk chunk)
    {
        Lines.Count = 0;
        fixed (byte* start = chunk.Buffer)
        {
            for (var at = 0; at < chunk.Length;)
            {
                var length = chunk.Text[at..].IndexOf((byte)'\n') is >= 0 and var end ? end : chunk.Length - at;
                if (!TryPlainArc(start + at, length))
                {
                    ParseAny(chunk.Text.Slice(at, length), chunk.Offset + at);
                }

                at += length + 1;
            }
        }
    }

    /// <summary>Between tabs, a blank is a symbol.</summary>
    private static bool HasColumns(ReadOnlySpan<byte> tail) =>
        tail.ContainsAnyExcept(Blanks) || (tail.StartsWith("\t "u8) && (tail.Length == 2 || tail[2] != ' '));

    private static int StateAt(ReadOnlySpan<byte> line, int start, int end, long offset) =>
        int.TryParse(line[start..end], NumberStyles.None, null, out var state)
            ? state
            : throw new ParseException(offset + start, $"expected the number of a state, below 2^31, but found {TextPosition.Quote(line[start..end])}");

    private static (int Start, int End) WordAfter(ReadOnlySpan<byte> line, int from)
    {
        var start = line[from..].IndexOfAnyExcept(Blanks) is >= 0 and var skipped ? from + skipped : line.Length;
        return (start, line[start..].IndexOfAny(Blanks) is >= 0 and var length ? start + length : line.Length);
    }

    /// <summary>Reads an arc whose labels have come before, and leaves all other lines to <see cref="ParseAny"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlainArc(byte* line, int length)
    {
        var first = Digits.Read(line, out var source);
        var second = Digits.Read(line + first + 1, out var target);
        var tailAt = first + 1 + second;
        if (first == 0 || second == 0 || line[first] is not ((byte)'\t' or (byte)' ') || tailAt >= length)
        {
            return false;
        }

        var known = _texts[1].Find(new(line + tailAt, length - tailAt));
        if (known >= 0)
        {
            Lines.Add(new AttLine(source, target, _numbers[1][known]));
        }

        return known >= 0;
    }

    private void ParseAny(ReadOnlySpan<byte> line, long offset)
    {
        var (start, end) = WordAfter(line, 0);
        if (start == end)
        {
            return;
        }

        if (line[start..].TrimEnd(Fields.Blanks) is [(byte)'-', (byte)'-', ..] dashes && !dashes.ContainsAnyExcept((byte)'-'))
        {
            Lines.Add(new AttLine(-1, -1, 0));
            return;
        }

        var source = StateAt(line, start, end, offset);
        var (secondStart, secondEnd) = WordAfter(line, end);
        var isArc = HasColumns(line[secondEnd..]);
        var target = isArc ? StateAt(line, secondStart, secondEnd, offset) : -1;
        var tailAt = isArc ? secondEnd : end;
        Lines.Add(new AttLine(source, target, TailOf(line[tailAt..], isArc, offset + tailAt)));
    }

    private int TailOf(ReadOnlySpan<byte> tail, bool isOfArc, long offset)
    {
        if (tail.Length > LongestTail)
        {
            throw new ParseException(offset + 1, $"these labels have {tail.Length} bytes, which is beyond the limit of {LongestTail}");
        }

        var kind = isOfArc ? 1 : 0;
        var known = _texts[kind].Intern(tail);
        if (known == _numbers[kind].Count)
        {
            _numbers[kind].Add(tails.NumberOf(Encoding.UTF8.GetString(tail), isOfArc, offset));
        }

        return _numbers[kind][known];
    }
}
