using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Dot;

internal enum TokenKind
{
    Word,
    Quoted,
    Html,
    Sign,
    End,
}

/// <summary>Cuts a text into the tokens of the DOT language, as Graphviz does. It stands on one token at a time, and allocates nothing for it.</summary>
internal sealed class DotLexer
{
    private const int LongestIdentifier = 100_000;

    private static readonly SearchValues<byte> InName = SearchValues.Create(
        [.. Enumerable.Range(0, 256).Where(code => char.IsAsciiLetterOrDigit((char)code) || code is '_' or >= 0x80).Select(code => (byte)code)]);

    private readonly byte[] _file;
    private readonly ValueList<byte> _unquoted = new();
    private int _at;

    public DotLexer(byte[] file)
    {
        _file = file;
        Next();
    }

    public TokenKind Kind { get; private set; }

    public int Offset { get; private set; }

    /// <summary>Whether no blank parts it from the token before.</summary>
    public bool IsAdjacent { get; private set; }

    /// <summary>The token without its quotes or outer angle brackets.</summary>
    public ReadOnlySpan<byte> Text => Kind switch
    {
        TokenKind.Quoted => _unquoted.Span,
        TokenKind.Html => _file.AsSpan((Offset + 1)..(_at - 1)),
        _ => _file.AsSpan(Offset.._at),
    };

    public bool IsIdentifier => Kind < TokenKind.Sign;

    private ReadOnlySpan<byte> Rest => _file.AsSpan(_at);

    /// <summary>Whether it is a sign of one character. That of an arrow is <c>&gt;</c>.</summary>
    public bool Is(char sign) => Kind == TokenKind.Sign && _file[_at - 1] == sign;

    public bool IsKeyword(ReadOnlySpan<byte> word) => Kind == TokenKind.Word && _at - Offset == word.Length && Ascii.EqualsIgnoreCase(Text, word);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next()
    {
        var end = _at;
        SkipBlanks();
        (Offset, IsAdjacent) = (_at, _at == end);
        switch (Rest)
        {
            case []:
                Kind = TokenKind.End;
                return;
            case [(byte)'{' or (byte)'}' or (byte)'[' or (byte)']' or (byte)';' or (byte)',' or (byte)'=' or (byte)':', ..]:
                (Kind, _at) = (TokenKind.Sign, _at + 1);
                return;
            case [(byte)'-', (byte)'>' or (byte)'-', ..]:
                (Kind, _at) = (TokenKind.Sign, _at + 2);
                return;
            case [(byte)'"', ..]:
                Kind = TokenKind.Quoted;
                ReadQuotedPieces();
                break;
            case [(byte)'<', ..]:
                (Kind, _at) = (TokenKind.Html, _at + HtmlLength());
                break;
            default:
                (Kind, _at) = (TokenKind.Word, _at + WordLength());
                break;
        }

        if (Text.Length > LongestIdentifier)
        {
            throw new ParseException(Offset, $"this text has {Text.Length} bytes, which is beyond the limit of {LongestIdentifier}");
        }
    }

    private static int DigitsFrom(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit((char)text[at]))
        {
            at++;
        }

        return at;
    }

    private void SkipBlanks()
    {
        while (_at < _file.Length)
        {
            var next = _file[_at];
            if (next is (byte)' ' or (byte)'\n' || (next < ' ' && Fields.Blanks.Contains(next)))
            {
                _at++;
            }
            else if (next == '#' || (next == '/' && Rest.StartsWith("//"u8)))
            {
                _at += Rest.IndexOf((byte)'\n') is >= 0 and var end ? end : Rest.Length;
            }
            else if (next == '/' && Rest.StartsWith("/*"u8))
            {
                _at += Rest[2..].IndexOf("*/"u8) is >= 0 and var end ? end + 4 : throw new ParseException(_at, "this comment is never closed");
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>A numeral ends at its last digit, so that <c>1a</c> is two words.</summary>
    private int WordLength()
    {
        var rest = Rest;
        if (InName.Contains(rest[0]) && !char.IsAsciiDigit((char)rest[0]))
        {
            return rest.IndexOfAnyExcept(InName) is >= 0 and var length ? length : rest.Length;
        }

        var start = rest[0] == '-' ? 1 : 0;
        var whole = DigitsFrom(rest, start);
        var end = rest[whole..].StartsWith("."u8) ? DigitsFrom(rest, whole + 1) : whole;
        return whole > start || end > whole + 1
            ? end
            : throw new ParseException(_at, $"{TextPosition.Quote(rest[..1])} has no meaning here; a text with such a sign needs double quotes");
    }

    /// <summary>A plus joins quoted texts.</summary>
    private void ReadQuotedPieces()
    {
        _unquoted.Count = 0;
        ReadQuoted();
        for (SkipBlanks(); Rest.StartsWith("+"u8); SkipBlanks())
        {
            _at++;
            SkipBlanks();
            if (!Rest.StartsWith("\""u8))
            {
                throw new ParseException(_at, "expected a quoted text after +");
            }

            ReadQuoted();
        }
    }

    private void ReadQuoted()
    {
        var start = _at++;
        while (true)
        {
            var plain = Rest.IndexOfAny((byte)'"', (byte)'\\');
            _unquoted.Add(plain >= 0 ? Rest[..plain] : throw new ParseException(start, "this quote is never closed"));
            _at += plain;
            if (_file[_at++] == '"')
            {
                return;
            }

            var escaped = Rest switch
            {
                [(byte)'"' or (byte)'\\' or (byte)'\n', ..] => 1,
                [(byte)'\r', (byte)'\n', ..] => 2,
                _ => 0,
            };
            _unquoted.Add(Rest[..escaped] switch { [] => "\\"u8, [(byte)'"'] => "\""u8, [(byte)'\\'] => "\\\\"u8, _ => [] });
            _at += escaped;
        }
    }

    private int HtmlLength()
    {
        for (var (length, depth) = (0, 0); length < Rest.Length; length++)
        {
            depth += Branchless.OneIf(Rest[length] == '<') - Branchless.OneIf(Rest[length] == '>');
            if (depth == 0)
            {
                return length + 1;
            }
        }

        throw new ParseException(_at, "this angle bracket is never closed");
    }
}
