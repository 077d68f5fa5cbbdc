namespace FunctorGen.Language;

internal enum TokenKind
{
    Word,
    Numeral,
    UnknownWord,

    /// <summary>A whole named set, braces included.</summary>
    Names,

    /// <summary>A whole monoid of the form (Z, max).</summary>
    Pair,
    Symbol,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End);

/// <summary>Cuts a functor expression into tokens. Spaces are optional, so NxDX is four words.</summary>
internal sealed class FunctorLexer(string text, IEnumerable<string> words)
{
    private readonly string[] _longestFirst = [.. words.OrderByDescending(word => word.Length)];
    private readonly List<Token> _tokens = [];

    public List<Token> Tokens()
    {
        for (var at = SkipSpaces(0); at < text.Length; at = SkipSpaces(_tokens[_tokens.Count - 1].End))
        {
            if (text[at] == '{')
            {
                var close = text.IndexOf('}', at);
                Add(TokenKind.Names, at, close >= 0 ? close + 1 : throw new FunctorSyntaxException("this '{' is never closed", at, at + 1));
            }
            else if (IsWordCharacter(text[at]))
            {
                AddWords(at, WordEnd(at));
            }
            else if (text[at] == '@' && WordEnd(at + 1) > at + 1)
            {
                var nameEnd = WordEnd(at + 1);
                Add(_longestFirst.Contains(text.Substring(at, nameEnd - at)) ? TokenKind.Word : TokenKind.UnknownWord, at, nameEnd);
            }
            else if (text[at] == '(' && PairEnd(at) is > 0 and var end)
            {
                Add(TokenKind.Pair, at, end);
            }
            else
            {
                Add(TokenKind.Symbol, at, at + (char.IsSurrogatePair(text, at) ? 2 : 1));
            }
        }

        Add(TokenKind.End, text.Length, text.Length);
        return _tokens;
    }

    private static bool IsWordCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    private void Add(TokenKind kind, int start, int end) => _tokens.Add(new(kind, text.Substring(start, end - start), start, end));

    private int SkipSpaces(int at) => SkipWhile(at, char.IsWhiteSpace);

    private int WordEnd(int at) => SkipWhile(at, IsWordCharacter);

    private int SkipWhile(int at, Func<char, bool> matches)
    {
        while (at < text.Length && matches(text[at]))
        {
            at++;
        }

        return at;
    }

    private int PairEnd(int open)
    {
        var comma = SkipSpaces(WordEnd(SkipSpaces(open + 1)));
        if (comma == text.Length || text[comma] != ',')
        {
            return 0;
        }

        var close = SkipWhile(comma, character => character is not (')' or '('));
        return close < text.Length && text[close] == ')' ? close + 1 : 0;
    }

    /// <summary>Cuts a run of letters and digits into known words, preferring long ones, or takes it as one unknown word.</summary>
    private void AddWords(int start, int end)
    {
        // The length of the first piece of a cutting of the rest, or 0 where the rest has none.
        var piece = new int[end - start + 1];
        piece[end - start] = 1;
        var digits = 0;
        for (var at = end - 1; at >= start; at--)
        {
            digits = text[at] is >= '0' and <= '9' ? digits + 1 : 0;
            var rest = at - start;
            piece[rest] = digits > 0 && piece[rest + digits] > 0 ? digits : WordAt(at, end, length => piece[rest + length] > 0);
        }

        if (piece[0] == 0)
        {
            Add(TokenKind.UnknownWord, start, end);
            return;
        }

        for (var at = start; at < end; at += piece[at - start])
        {
            Add(text[at] is >= '0' and <= '9' ? TokenKind.Numeral : TokenKind.Word, at, at + piece[at - start]);
        }
    }

    private int WordAt(int at, int end, Func<int, bool> restIsKnown)
    {
        bool StandsHere(string word) => at + word.Length <= end && string.CompareOrdinal(text, at, word, 0, word.Length) == 0;
        var longest = Array.Find(_longestFirst, word => StandsHere(word) && restIsKnown(word.Length));
        return longest?.Length ?? 0;
    }
}
