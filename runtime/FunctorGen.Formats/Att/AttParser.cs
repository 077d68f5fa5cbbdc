using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>An arc, a final state, or the break between two automata.</summary>
/// <param name="Source">Its first number, or -1 for a break.</param>
/// <param name="Target">Its second, or -1 if it has none.</param>
/// <param name="Tail">The number of the text that follows those.</param>
internal readonly record struct AttLine(int Source, int Target, int Tail);

/// <summary>Parses the lines of chunks of AT&amp;T text.</summary>
internal sealed unsafe class AttParser : IChunkParser
{
    private const int LongestTail = 100_000;

    private static readonly SearchValues<byte> Blanks = SearchValues.Create(Fields.Blanks);

    private readonly RecentTails _arcs = new();
    private readonly RecentTails _finals = new();

    public ValueList<AttLine> Lines { get; } = new(1024);

    /// <summary>Adds the chunk's new tails to those of the file, by whose numbers its lines then go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShareTails(Tails arcs, Tails finals)
    {
        var arcNumbers = _arcs.ShareWith(arcs);
        var finalNumbers = _finals.ShareWith(finals);
        foreach (ref var line in Lines.Span)
        {
            if (line.Source >= 0)
            {
                line = line with { Tail = line.Target >= 0 ? arcNumbers[line.Tail] : finalNumbers[line.Tail] };
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Chunk chunk)
    {
        Lines.Count = 0;
        _arcs.StartChunk();
        _finals.StartChunk();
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

        var known = _arcs.Find(new(line + tailAt, length - tailAt));
        if (known >= 0)
        {
            Lines.Add(new AttLine(source, target, known));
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

        return (isOfArc ? _arcs : _finals).NumberOf(tail, offset);
    }
}
