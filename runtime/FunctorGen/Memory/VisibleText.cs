using System.Text;

namespace FunctorGen.Memory;

/// <summary>Makes text from a file safe and short enough to show.</summary>
internal static class VisibleText
{
    /// <summary>Whether a character could drive a terminal, or reorder the text around it.</summary>
    public static bool IsHidden(char character) =>
        (char.IsControl(character) && character is not ('\n' or '\t')) || character is >= '\u202A' and <= '\u202E' or >= '\u2066' and <= '\u2069';

    /// <summary>Writes each such character by its code, as in <c>\x1b</c>.</summary>
    public static string Of(string text)
    {
        if (!text.Any(IsHidden))
        {
            return text;
        }

        var shown = new StringBuilder();
        foreach (var character in text)
        {
            shown.Append(IsHidden(character) ? CodeOf(character) : character);
        }

        return shown.ToString();
    }

    /// <summary>Cuts a text that is longer than so many characters.</summary>
    public static string Shortened(string text, int most) =>
        text.Length <= most ? text : string.Concat(text.AsSpan(0, char.IsHighSurrogate(text[most - 1]) ? most - 1 : most), "…");

    private static string CodeOf(char character) => character <= 0xFF ? $"\\x{(int)character:x2}" : $"\\u{(int)character:x4}";
}
