using System.Buffers;
using System.Runtime.CompilerServices;
using FunctorGen.Language;

namespace FunctorGen.Formats.Copar;

/// <summary>The characters of CoPaR's files, and where their statements begin.</summary>
internal static class CoparSyntax
{
    /// <summary>What ends a name: blanks, control characters and punctuation.</summary>
    public static readonly SearchValues<byte> NameEnds = SearchValues.Create([.. Enumerable.Range(0, 128).Select(code => (byte)code).Where(EndsName)]);

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    // For each character, 1 if it ends a name, plus 2 if it ends a number for sure.
    private static ReadOnlySpan<byte> Classes =>
    [
        3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        1, 0, 0, 1, 0, 0, 0, 0, 1, 3, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 3, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 3, 0, 1,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool EndsName(byte character) => character < 128 && (Classes[character] & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool EndsNumber(byte character) => character < 128 && (Classes[character] & 2) != 0;

    public static bool IsName(ReadOnlySpan<byte> text) => !text.IsEmpty && !text.ContainsAny(NameEnds);

    /// <summary>The start of the last line that begins a state, given that the text begins between states.</summary>
    public static int LastStatement(ReadOnlySpan<byte> text)
    {
        var depth = DepthAfter(text);
        if (depth > 2 * FunctorParser.MaxDepth)
        {
            // No value is that deep, so the parser will refuse the text, and nothing more needs to be read.
            return text.Length;
        }

        for (var end = text.Length; end > 0;)
        {
            var start = text[..(end - 1)].LastIndexOf((byte)'\n') + 1;
            depth -= DepthAfter(text[start..end]);
            if (depth <= 0 && DefinesState(text[start..end]))
            {
                return start;
            }

            end = start;
        }

        return 0;
    }

    /// <summary>Whether a line starts with a name and a colon, which outside all brackets begins a state.</summary>
    public static bool DefinesState(ReadOnlySpan<byte> line)
    {
        line = line.TrimStart(Blanks);
        return line.IndexOfAny(NameEnds) is > 0 and var end && line[end..].TrimStart(Blanks) is [(byte)':', ..];
    }

    /// <summary>How many more brackets a text opens than it closes, outside comments.</summary>
    public static int DepthAfter(ReadOnlySpan<byte> text)
    {
        for (var depth = 0; ;)
        {
            var comment = text.IndexOf((byte)'#');
            var code = comment < 0 ? text : text[..comment];
            depth += code.Count((byte)'(') + code.Count((byte)'{') + code.Count((byte)'[');
            depth -= code.Count((byte)')') + code.Count((byte)'}') + code.Count((byte)']');
            if (comment < 0 || text[comment..].IndexOf((byte)'\n') is not (>= 0 and var end))
            {
                return depth;
            }

            text = text[(comment + end)..];
        }
    }
}
