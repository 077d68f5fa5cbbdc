using System.Globalization;

namespace FunctorGen.Language;

/// <summary>The one parser of the functor language, for the attribute and for the first line of a file.</summary>
internal sealed class FunctorParser
{
    /// <summary>Code that follows a functor recurses on it, so its depth is bounded here, once.</summary>
    public const int MaxDepth = 64;

    private const string NumberNames = "NZQRC";

    private static readonly string[] Words = ["X", "N", "Z", "Q", "R", "C", "P", "B", "D", "List", "x"];

    private readonly List<Token> _tokens;
    private readonly IReadOnlyList<Extension> _extensions;
    private readonly IReadOnlyList<string> _sorts;
    private int _next;
    private int _nesting;

    private FunctorParser(string text, IReadOnlyList<Extension> extensions, IReadOnlyList<string> sorts)
    {
        (_extensions, _sorts) = (extensions, sorts);
        var usersWords = extensions.Select(extension => extension.Name).Concat(sorts.SelectMany(sort => new[] { Written(sort), "@" + sort }));
        _tokens = new FunctorLexer(text, Words.Concat(usersWords)).Tokens();
    }

    private Token Next => _tokens[_next];

    private int LastEnd => _tokens[_next - 1].End;

    /// <param name="text">The expression.</param>
    /// <param name="extensions">The user's monoids and functors.</param>
    /// <param name="sorts">The names of the types of state that it may mention.</param>
    /// <exception cref="FunctorSyntaxException">The text is no functor.</exception>
    public static Functor Parse(string text, IReadOnlyList<Extension>? extensions = null, IReadOnlyList<string>? sorts = null)
    {
        var parser = new FunctorParser(text, extensions ?? [], sorts ?? []);
        var functor = parser.Sum();
        return parser.Next.Kind == TokenKind.End ? functor.Numbered() : throw parser.Expected("'x', '+', '^' or the end");
    }

    /// <summary>Whether a user's monoid or functor may have this name.</summary>
    public static bool IsFreeName(string name) => name.Length > 0 && char.IsLetter(name[0]) && name.All(char.IsLetterOrDigit) && !Words.Contains(name);

    /// <summary>How an expression names a type of state. One whose name could mean something else, such as B, is @B.</summary>
    public static string Written(string sort)
    {
        var isOnlyBuiltIn = new FunctorLexer(sort, Words).Tokens()[0].Kind != TokenKind.UnknownWord;
        return isOnlyBuiltIn ? "@" + sort : sort;
    }

    private Functor Sum() => Chain(FunctorKind.Sum, Product, () => Take("+"));

    private Functor Product() => Chain(FunctorKind.Product, Power, () => Take("x") || Take("×"));

    private Functor Chain(FunctorKind kind, Func<Functor> operand, Func<bool> takeSign)
    {
        var start = Next.Start;
        List<Functor> operands = [operand()];
        while (takeSign())
        {
            operands.Add(operand());
        }

        return operands.Count == 1 ? operands[0] : Checked(new(kind, start, LastEnd, [.. operands]));
    }

    private Functor Power()
    {
        var start = Next.Start;
        var functor = Prefix();
        while (Take("^"))
        {
            if (Next.Kind is TokenKind.End)
            {
                throw Expected("a numeral or a set of letters after '^'");
            }

            if (!IsFiniteSet(Next))
            {
                var pairs = functor.Kind == FunctorKind.Sum ? $"P(N x ({functor}))" : $"P(N x {functor})";
                var mends = $"as in X^3 or X^{{a,b}}; for a dictionary with any labels as keys, write {pairs}";
                throw new FunctorSyntaxException(
                    $"'{functor}' is no monoid, so '^' needs a numeral or a set of letters, {mends}", Next.Start, Next.End);
            }

            var (size, names) = FiniteSet();
            functor = Checked(new(FunctorKind.Exponent, start, LastEnd, [functor], size) { Names = names });
        }

        return functor;
    }

    private Functor Prefix()
    {
        var first = Next;

        // A level is an operator and perhaps its brackets.
        if (++_nesting > 2 * MaxDepth)
        {
            throw TooDeep(first.Start, first.End);
        }

        var functor = StartsMonoid() ? Weighted()
            : Take("P") ? Applied(FunctorKind.Set, first.Start, null)
            : Take("B") ? Applied(FunctorKind.Bag, first.Start, Monoid.Naturals)
            : Take("D") ? Applied(FunctorKind.Distribution, first.Start, Monoid.Reals)
            : Take("List") ? Applied(FunctorKind.List, first.Start, null)
            : _extensions.FirstOrDefault(extension => extension.Kind != ExtensionKind.Monoid && extension.Name == first.Text) is { } custom ? Custom(custom)
            : Atom();
        _nesting--;
        return functor;
    }

    private Functor Applied(FunctorKind kind, int start, Monoid? monoid, Extension? extension = null)
    {
        var element = Prefix();
        return Checked(new(kind, start, LastEnd, [element]) { Monoid = monoid, Numbers = monoid?.Numbers ?? default, Extension = extension });
    }

    private Functor Custom(Extension extension)
    {
        var start = _tokens[_next++].Start;
        var inner = Applied(extension.Kind == ExtensionKind.Groups ? FunctorKind.Group : FunctorKind.Custom, start, null, extension);
        return inner.Kind == FunctorKind.Custom ? inner : Checked(new(FunctorKind.Custom, start, LastEnd, [inner]) { Extension = extension });
    }

    private Extension? UserMonoid(string name) => _extensions.FirstOrDefault(extension => extension.Kind == ExtensionKind.Monoid && extension.Name == name);

    private string[] UserNames(bool ofMonoids)
    {
        var wanted = _extensions.Where(extension => (extension.Kind == ExtensionKind.Monoid) == ofMonoids);
        return [.. wanted.Select(extension => extension.Name)];
    }

    private string? SortOf(Token token) =>
        _sorts.FirstOrDefault(name => token.Text == "@" + name || (token.Text == name && Written(name) == name));

    private bool StartsMonoid() =>
        Next.Kind == TokenKind.Pair || UserMonoid(Next.Text) is not null
        || (Next.Kind is TokenKind.Word or TokenKind.UnknownWord or TokenKind.Numeral && Next.Text is not ("X" or "x")
            && _tokens[_next + 1].Text == "^" && _tokens[_next + 2].Kind != TokenKind.End && !IsFiniteSet(_tokens[_next + 2]));

    private Functor Weighted()
    {
        var token = _tokens[_next++];
        var name = string.Concat(token.Text.Where(character => !char.IsWhiteSpace(character))).Replace(",", ", ");
        var (monoid, extension) = (Monoid.BuiltIn.FirstOrDefault(known => known.Name == name), UserMonoid(name));
        if (monoid is null && extension is null)
        {
            throw Unknown("monoid", token, name, [.. Monoid.BuiltIn.Select(known => known.Name), .. UserNames(ofMonoids: true)]);
        }

        if (!Take("^") || IsFiniteSet(Next))
        {
            throw new FunctorSyntaxException($"the monoid {name} needs '^' and what it weighs, as in {name}^(X)", token.Start, token.End);
        }

        return Applied(FunctorKind.Weighted, token.Start, monoid, extension);
    }

    private Functor Atom()
    {
        var token = Next;
        if (IsFiniteSet(token))
        {
            var (size, names) = FiniteSet();
            return new(FunctorKind.Finite, token.Start, token.End, [], size) { Names = names };
        }

        if (Take("("))
        {
            var inner = Sum();
            return Take(")") ? inner
                : Next.Kind == TokenKind.End ? throw new FunctorSyntaxException("this '(' is never closed", token.Start, token.End)
                : throw Expected("'x', '+', '^' or ')'");
        }

        if (SortOf(token) is { } sort)
        {
            _next++;
            return new(FunctorKind.State, token.Start, token.End, []) { Sort = sort };
        }

        if (Take("X"))
        {
            return new(FunctorKind.State, token.Start, token.End, []);
        }

        if (token is { Kind: TokenKind.Word, Text.Length: 1 } && NumberNames.IndexOf(token.Text[0]) is >= 0 and var numbers)
        {
            _next++;
            return new(FunctorKind.Number, token.Start, token.End, []) { Numbers = (NumberSet)numbers };
        }

        throw token.Kind == TokenKind.UnknownWord
            ? Unknown("functor", token, token.Text, [.. Words.Where(word => word != "x"), "2", .. UserNames(ofMonoids: false)])
            : Expected("a functor such as X, N, 2 or P X");
    }

    private static bool IsFiniteSet(Token token) => token.Kind is TokenKind.Numeral or TokenKind.Names;

    private (int Size, string[]? Names) FiniteSet()
    {
        var token = _tokens[_next++];
        if (token.Kind == TokenKind.Numeral)
        {
            return int.TryParse(token.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var size) && size > 0
                ? (size, null)
                : throw new FunctorSyntaxException("a finite set has from 1 to 2147483647 values; N stands for any number", token.Start, token.End);
        }

        var pieces = token.Text.Substring(1, token.Text.Length - 2).Split(',');
        var seen = new HashSet<string>(StringComparer.Ordinal);
        var at = token.Start + 1;
        foreach (var piece in pieces)
        {
            var name = piece.Trim();
            var fault = name.Length == 0 ? "a name is missing here"
                : name.Any(character => char.IsWhiteSpace(character) || "(){[]:#".Contains(character)) ? $"'{name}' is not one name; commas separate names"
                : !seen.Add(name) ? $"'{name}' stands twice in this set"
                : null;
            if (fault is not null)
            {
                var start = at + piece.Length - piece.TrimStart().Length;
                throw new FunctorSyntaxException(fault, start, start + Math.Max(1, name.Length));
            }

            at += piece.Length + 1;
        }

        return (pieces.Length, [.. pieces.Select(piece => piece.Trim())]);
    }

    private bool Take(string text)
    {
        var matches = Next.Text == text;
        _next += matches ? 1 : 0;
        return matches;
    }

    private static Functor Checked(Functor functor) => functor.Depth > MaxDepth ? throw TooDeep(functor.Start, functor.End) : functor;

    private static FunctorSyntaxException TooDeep(int start, int end) =>
        new($"the functor is nested more than {MaxDepth} levels deep", start, end, SyntaxFault.TooDeep);

    private static FunctorSyntaxException Unknown(string what, Token token, string name, string[] known)
    {
        var suggestion = Spelling.Nearest(name, known);
        var choices = suggestion is null ? $"; the {what}s are {string.Join(", ", known)}" : "";
        return new($"'{name}' is no known {what}{choices}", token.Start, token.End, SyntaxFault.UnknownName, suggestion);
    }

    private FunctorSyntaxException Expected(string what) =>
        new($"expected {what}, but {(Next.Kind == TokenKind.End ? "the functor ends" : $"found '{Next.Text}'")}", Next.Start, Next.End);
}
