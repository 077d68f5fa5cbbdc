using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace FunctorGen.Formats.Dot;

/// <summary>Takes apart the labels of edges as AALpy and LearnLib write them.</summary>
internal static partial class EdgeLabels
{
    private const string Spaced = " / ";

    public static bool IsHtmlPair(Token label) => label.Kind == TokenKind.Html && LineBreak().IsMatch(label.Text);

    /// <summary>An HTML label may list several inputs, parted by bars. This is the label of each alone.</summary>
    public static Token[] OneForEachInput(Token label) =>
        IsHtmlPair(label) && LineBreak().Match(label.Text) is var line && label.Text[..line.Index].Contains(" | ")
        ? Array.ConvertAll(label.Text[..line.Index].Split(" | "), input => label with { Text = input + label.Text[line.Index..] })
        : [label];

    /// <summary>The input and the output, with any blanks around them. Null if the label has no output.</summary>
    public static (string Input, string Output)? Pair(Token label) => IsHtmlPair(label) && LineBreak().Split(label.Text, 2) is [var input, var output]
        ? (WebUtility.HtmlDecode(input), WebUtility.HtmlDecode(output))
        : Slashed(label.Shown);

    /// <summary>What stands before and after the slash: the first between blanks, or else the first.</summary>
    public static (string Input, string Output)? Slashed(string text)
    {
        var slash = text.IndexOf(Spaced, StringComparison.Ordinal) is >= 0 and var blank ? blank + 1 : text.IndexOf('/');
        return slash < 0 ? null : (text[..slash], text[(slash + 1)..]);
    }

    /// <summary>The one text that a pair has in every dialect.</summary>
    public static string Joined(string input, string output)
    {
        bool ReadsBack(string text) =>
            text[0] != '<' && Token.CanBeQuoted(text) && Slashed(text) is var (before, after) && (before.Trim(), after.Trim()) == (input, output);
        var (tight, spaced) = ($"{input}/{output}", input + Spaced + output);
        return ReadsBack(tight) ? tight
            : ReadsBack(spaced) ? spaced
            : $"<{WebUtility.HtmlEncode(input).Replace("|", "&#124;")}<br />{WebUtility.HtmlEncode(output)}>";
    }

    /// <summary>Undoes <see cref="Joined"/>. Any other text is an input without an output.</summary>
    public static (string Input, string Output) Split(string joined)
    {
        var label = joined is ['<', .. var html, '>'] ? new Token(TokenKind.Html, html) : new(TokenKind.Quoted, joined);
        return Pair(label) is var (input, output) ? (input.Trim(), output.Trim()) : (joined, "");
    }

    /// <summary>The rough value of a decimal or a fraction, or null for any other text.</summary>
    public static double? SizeOf(ReadOnlySpan<char> text)
    {
        static double? Parse(ReadOnlySpan<char> part) => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var size) ? size : null;
        var slash = text.IndexOf('/');
        var value = slash < 0 ? Parse(text) : Parse(text[..slash]) / Parse(text[(slash + 1)..]);
        return value is { } known && double.IsFinite(known) ? known : null;
    }

    [GeneratedRegex(@"<br\s*/?>", RegexOptions.IgnoreCase)]
    private static partial Regex LineBreak();
}
