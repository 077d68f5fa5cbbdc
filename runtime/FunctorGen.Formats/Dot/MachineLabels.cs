using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace FunctorGen.Formats.Dot;

/// <summary>How a dialect puts an input and an output into one label.</summary>
internal enum Pairing
{
    Slash,
    SpacedSlash,
    Html,
}

/// <summary>Takes apart the labels of nodes and edges as AALpy and LearnLib write them, and puts them together.</summary>
internal static partial class MachineLabels
{
    private const string Spaced = " / ";

    public static Pairing PairingOf(Token label)
    {
        if (label.Kind == TokenKind.Html && LineBreak().IsMatch(label.Text))
        {
            return Pairing.Html;
        }

        return label.Text.Contains(Spaced) ? Pairing.SpacedSlash : Pairing.Slash;
    }

    public static string TextOf(Token label) => Untrimmed(label).Trim();

    /// <summary>Null if the label has no output. An HTML label may list several inputs, parted by bars.</summary>
    public static (string[] Inputs, string Output)? InputsAndOutput(Token label)
    {
        if (PairingOf(label) == Pairing.Html && LineBreak().Split(label.Text, 2) is [var inputs, var output])
        {
            return (Array.ConvertAll(inputs.Split(" | "), Decoded), Decoded(output));
        }

        var pair = Slashed(Untrimmed(label));
        return pair is var (input, rest) ? ([input], rest) : null;
    }

    /// <summary>An input and an output as a label of a dialect, or of a more careful one if that would read back as others.</summary>
    public static Token Label(string input, string output, Pairing pairing)
    {
        Token[] forms =
        [
            new(TokenKind.Quoted, $"{input}/{output}", 0),
            new(TokenKind.Quoted, input + Spaced + output, 0),
            new(TokenKind.Html, $"{Encoded(input).Replace("|", "&#124;")}<br />{Encoded(output)}", 0),
        ];
        bool ReadsBack(Token form) => !form.Text.EndsWith('\\') && !form.Text.Contains("\\\"") && Slashed(form.Text) == (input, output);
        return forms[(int)pairing..^1].Where(ReadsBack).DefaultIfEmpty(forms[^1]).First();
    }

    /// <summary>The one text that a pair has in every dialect.</summary>
    public static string Joined(string input, string output)
    {
        var label = Label(input, output, Pairing.Slash);
        return label.Kind == TokenKind.Html || label.Text.StartsWith('<') ? Label(input, output, Pairing.Html).ToString() : label.Text;
    }

    /// <summary>Undoes <see cref="Joined"/>. Any other text is an input without an output.</summary>
    public static (string Input, string Output) Split(string joined)
    {
        var label = joined is ['<', .. var html, '>'] ? new Token(TokenKind.Html, html, 0) : new(TokenKind.Quoted, joined, 0);
        return InputsAndOutput(label) is ([var input], var output) ? (input, output) : (joined, "");
    }

    /// <summary>What stands before and after the last colon, if that is a number.</summary>
    public static (string Before, string Probability)? Weighed(string text) =>
        text.LastIndexOf(':') is >= 0 and var colon && SizeOf(text[(colon + 1)..]) is not null ? (text[..colon].Trim(), text[(colon + 1)..].Trim()) : null;

    /// <summary>The rough value of a decimal or a fraction, or null for any other text.</summary>
    public static double? SizeOf(string text)
    {
        static double? Parse(string part) => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var size) ? size : null;
        var parts = Array.ConvertAll(text.Split('/'), Parse);
        var quotient = parts.Length == 2 ? parts[0] / parts[1] : parts[0];
        return parts.Length <= 2 && quotient is { } value && double.IsFinite(value) ? value : null;
    }

    /// <summary>The output in <c>name|out</c>, <c>{ name | out }</c> or <c>name / out</c>, or null.</summary>
    public static string? MooreOutput(string label)
    {
        var inside = label.Trim() is ['{', .. var fields, '}'] ? fields : label;
        var (bar, slash) = (inside.IndexOf('|'), inside.IndexOf(Spaced, StringComparison.Ordinal));
        if (bar >= 0 && (slash < 0 || bar < slash))
        {
            return inside[(bar + 1)..].Trim();
        }

        return slash >= 0 ? inside[(slash + Spaced.Length)..].Trim() : null;
    }

    public static (string Input, string Output)? Slashed(string text)
    {
        var parts = text.Split(text.Contains(Spaced) ? Spaced : "/", 2, StringSplitOptions.TrimEntries);
        return parts is [var input, var output] ? (input, output) : null;
    }

    private static string Untrimmed(Token label) => label.Kind == TokenKind.Html ? WebUtility.HtmlDecode(label.Text) : label.Text;

    private static string Decoded(string html) => WebUtility.HtmlDecode(html).Trim();

    private static string Encoded(string text) => WebUtility.HtmlEncode(text);

    [GeneratedRegex(@"<br\s*/?>", RegexOptions.IgnoreCase)]
    private static partial Regex LineBreak();
}
