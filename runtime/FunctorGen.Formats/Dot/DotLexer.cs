using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Dot;

internal enum TokenKind
{
    End,
    Sign,
    Word,
    Quoted,
    Html,
}

/// <summary>A sign or an identifier of the DOT language, without its quotes or outer angle brackets.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Offset)
{
    public bool IsIdentifier => Kind >= TokenKind.Word;

    public bool Is(string sign) => Kind == TokenKind.Sign && Text == sign;

    public bool IsKeyword(string word) => Kind == TokenKind.Word && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>As DOT writes it.</summary>
    public override string ToString() => Kind switch
    {
        TokenKind.Quoted => Quote(Text),
        TokenKind.Html => $"<{Text}>",
        _ => Text,
    };

    /// <summary>Only a quote is escaped. A text that was read has no lone backslash before one, or at its end.</summary>
    public static string Quote(string text) => $"\"{text.Replace("\"", "\\\"")}\"";
}

/// <summary>Cuts a text into the tokens of the DOT language.</summary>
internal sealed class DotLexer(byte[] text)
{
    private const int LongestIdentifier = 100_000;

    private int _at;

    private ReadOnlySpan<byte> Rest => text.AsSpan(_at);

    public Token Next()
    {
        SkipBlanks();
        var start = _at;
        var token = Rest switch
        {
            [] => new(TokenKind.End, "", start),
            [(byte)'"', ..] => new(TokenKind.Quoted, QuotedPieces(), start),
            [(byte)'<', ..] => new(TokenKind.Html, Html(), start),
            [(byte)'-', (byte)'>' or (byte)'-', ..] => new(TokenKind.Sign, Take(2), start),
            [var first, ..] when "{}[];,=:"u8.Contains(first) => new(TokenKind.Sign, Take(1), start),
            _ => new Token(TokenKind.Word, Word(), start),
        };
        return token.Text.Length <= LongestIdentifier
            ? token
            : throw new ParseException(start, $"this text has {token.Text.Length} characters, which is beyond the limit of {LongestIdentifier}");
    }

    private static bool IsInWord(byte item) => char.IsAsciiLetterOrDigit((char)item) || item is (byte)'_' or (byte)'.' or >= 0x80;

    private string Take(int length)
    {
        _at += length;
        return Encoding.UTF8.GetString(text, _at - length, length);
    }

    private void SkipBlanks()
    {
        while (!Rest.IsEmpty)
        {
            if (Fields.Blanks.Contains(text[_at]) || text[_at] == '\n')
            {
                _at++;
            }
            else if (Rest.StartsWith("//"u8) || text[_at] == '#')
            {
                _at += Rest.IndexOf((byte)'\n') is >= 0 and var end ? end : Rest.Length;
            }
            else if (Rest.StartsWith("/*"u8))
            {
                _at += Rest[2..].IndexOf("*/"u8) is >= 0 and var end ? end + 4 : throw new ParseException(_at, "this comment is never closed");
            }
            else
            {
                return;
            }
        }
    }

    private string Word()
    {
        var length = text[_at] == '-' ? 1 : 0;
        while (length < Rest.Length && IsInWord(Rest[length]))
        {
            length++;
        }

        return length > 0 && IsInWord(Rest[length - 1])
            ? Take(length)
            : throw new ParseException(_at, $"{TextPosition.Quote(Rest[..1])} has no meaning here; a text with such a sign needs double quotes");
    }

    /// <summary>A plus joins quoted texts.</summary>
    private string QuotedPieces()
    {
        var joined = new StringBuilder(Quoted());
        for (SkipBlanks(); Rest.StartsWith("+"u8); SkipBlanks())
        {
            _at++;
            SkipBlanks();
            joined.Append(Rest.StartsWith("\""u8) ? Quoted() : throw new ParseException(_at, "expected a quoted text after +"));
        }

        return joined.ToString();
    }

    private string Quoted()
    {
        var start = _at++;
        var unquoted = new StringBuilder();
        while (true)
        {
            var plain = Rest.IndexOfAny((byte)'"', (byte)'\\');
            unquoted.Append(plain >= 0 ? Take(plain) : throw new ParseException(start, "this quote is never closed"));
            if (text[_at++] == '"')
            {
                return unquoted.ToString();
            }

            var (meaning, length) = Rest switch
            {
                [(byte)'"', ..] => ("\"", 1),
                [(byte)'\\', ..] => ("\\\\", 1),
                [(byte)'\n', ..] => ("", 1),
                [(byte)'\r', (byte)'\n', ..] => ("", 2),
                _ => ("\\", 0),
            };
            unquoted.Append(meaning);
            _at += length;
        }
    }

    private string Html()
    {
        for (var (length, depth) = (0, 0); length < Rest.Length; length++)
        {
            depth += Branchless.OneIf(Rest[length] == '<') - Branchless.OneIf(Rest[length] == '>');
            if (depth == 0)
            {
                return Take(length + 1)[1..^1];
            }
        }

        throw new ParseException(_at, "this angle bracket is never closed");
    }
}
