using System.Buffers;
using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Copar;

/// <summary>
/// Reads the tokens of one pinned chunk. Each method takes a position and returns the one after what it read.
/// No position passes the end, because the zeros that follow a chunk match nothing.
/// </summary>
internal sealed unsafe class CoparScanner
{
    private static readonly SearchValues<byte> NumberEnds = SearchValues.Create(",:)]}#\n\0"u8);

    private byte* _start;
    private long _offset;

    public byte* End { get; private set; }

    /// <summary>Where the state that is being read starts, or null between states.</summary>
    public byte* Statement { get; set; }

    /// <summary>Whether the functor has numbers with decimals, so that a comma between digits may be a decimal comma.</summary>
    public required bool HasDecimals { get; init; }

    public void Begin(byte* start, Chunk chunk)
    {
        _start = start;
        _offset = chunk.Offset;
        End = start + chunk.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* SkipBlanks(byte* at) => *at > '#' ? at : SkipAllBlanks(at);

    /// <summary>Reads a sign, and the one space that usually follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Expect(byte* at, char sign, string what)
    {
        if (*at != sign && *(at = SkipAllBlanks(at)) != sign)
        {
            throw Expected(at, what);
        }

        return at[1] == ' ' ? at + 2 : at + 1;
    }

    /// <summary>The name at a position, which may be empty.</summary>
    public ReadOnlySpan<byte> NameAt(byte* at)
    {
        var rest = new ReadOnlySpan<byte>(at, (int)(End - at) + 1);
        return rest[..rest.IndexOfAny(CoparSyntax.NameEnds)];
    }

    /// <summary>The text of the number at a position. It may hold blanks, as <c>1 + 2i</c> does, and is joined up if it spans lines.</summary>
    public ReadOnlySpan<byte> NumberAt(byte* at, out byte* after)
    {
        var text = PieceAt(at, out after);
        while (*after is (byte)'\n' or (byte)'#' && SkipAllBlanks(after) is var next && next < End && !text.IsEmpty
            && (text[^1] is (byte)'+' or (byte)'-' or (byte)'/' || (*next is (byte)'+' or (byte)'-' or (byte)'/' && *SkipAllBlanks(next + NameAt(next).Length) != ':')))
        {
            text = (byte[])[.. text, .. PieceAt(next, out after)];
            if (after == next || text.Length > 1 << 16)
            {
                break;
            }
        }

        return text;
    }

    public ParseException Expected(byte* at, string what)
    {
        var found = at >= End ? "the file ends" : $"found {TextPosition.Quote(NameAt(at) is { IsEmpty: false } name ? name : new(at, 1))}";
        return Mistake(at, $"expected {what}, but {found}{DecimalCommaHint(at)}");
    }

    public ParseException Mistake(byte* at, string what) =>
        new(_offset + (at - _start), Statement is null ? what : $"in state {TextPosition.Quote(NameAt(Statement))}: {what}");

    private string DecimalCommaHint(byte* at)
    {
        const int Reach = 40;
        for (var comma = at; HasDecimals && Statement is not null && comma > Statement && comma > at - Reach; comma--)
        {
            if (*comma == ',' && char.IsAsciiDigit((char)comma[-1]) && char.IsAsciiDigit((char)comma[1]))
            {
                return "; if the comma between digits is a decimal comma, write a point instead";
            }
        }

        return "";
    }

    private ReadOnlySpan<byte> PieceAt(byte* at, out byte* after)
    {
        var rest = new ReadOnlySpan<byte>(at, (int)(End - at) + 1);
        var length = rest.IndexOfAny(NumberEnds);
        after = at + length;
        return length > 0 && at[length - 1] > ' ' ? rest[..length] : rest[..length].TrimEnd(" \t\r"u8);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte* SkipAllBlanks(byte* at)
    {
        while (true)
        {
            if (*at is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r'))
            {
                at++;
            }
            else if (*at == '#')
            {
                at = new ReadOnlySpan<byte>(at, (int)(End - at)).IndexOf((byte)'\n') is >= 0 and var length ? at + length : End;
            }
            else
            {
                return at;
            }
        }
    }
}
