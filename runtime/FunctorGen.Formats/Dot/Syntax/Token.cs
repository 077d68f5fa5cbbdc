using System.Net;

namespace FunctorGen.Formats.Dot;

/// <summary>An identifier of the DOT language, without its quotes or outer angle brackets.</summary>
internal readonly record struct Token(TokenKind Kind, string Text)
{
    private static readonly string[] Keywords = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

    /// <summary>The text that a reader sees.</summary>
    public string Shown => Kind == TokenKind.Html ? WebUtility.HtmlDecode(Text) : Text;

    /// <summary>A text in quotes. Only an HTML text can have a backslash where quotes would take it for an escape.</summary>
    public static Token Literal(string text) => CanBeQuoted(text) ? new(TokenKind.Quoted, text) : new(TokenKind.Html, WebUtility.HtmlEncode(text));

    /// <summary>A name, in quotes only if it needs them.</summary>
    public static Token Name(string name)
    {
        var isPlain = Identifiers.IsIdentifier(name) && !Keywords.Contains(name, StringComparer.OrdinalIgnoreCase);
        var isWord = isPlain || (name.Length > 0 && !name.AsSpan().ContainsAnyExceptInRange('0', '9'));
        return isWord ? new(TokenKind.Word, name) : new(CanBeQuoted(name) ? TokenKind.Quoted : TokenKind.Html, name);
    }

    /// <summary>Whether no lone backslash stands before a quote, a line break or the end.</summary>
    public static bool CanBeQuoted(string text)
    {
        var unpaired = text.Contains('\\') ? text.Replace("\\\\", "") : "";
        return !unpaired.EndsWith('\\') && !unpaired.Contains("\\\"") && !unpaired.Contains("\\\n");
    }

    /// <summary>As DOT writes it.</summary>
    public override string ToString() => Kind switch
    {
        TokenKind.Quoted => $"\"{Text.Replace("\"", "\\\"")}\"",
        TokenKind.Html => $"<{Text}>",
        _ => Text,
    };
}
