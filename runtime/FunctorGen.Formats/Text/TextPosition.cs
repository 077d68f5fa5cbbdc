using System.Text;

namespace FunctorGen.Formats.Text;

/// <summary>Finds the line and column of an offset by reading the text again.</summary>
internal static class TextPosition
{
    private const int Context = 70;

    public static (long Line, long Column, string Excerpt) Find(InputText text, long offset)
    {
        var buffer = new byte[1 << 16];
        offset = Math.Min(offset, text.Length);

        // What is missing at the end of the file is shown at the end of its last line.
        if (offset == text.Length)
        {
            var tail = buffer.AsSpan(0, text.Read(Math.Max(0, offset - buffer.Length), buffer));
            offset -= tail.Length - (tail.LastIndexOfAnyExceptInRange((byte)0, (byte)' ') + 1);
        }

        long line = 1, lineStart = 0, column = 1;
        foreach (var (at, count) in Blocks(text, 0, offset, buffer))
        {
            line += buffer.AsSpan(0, count).Count((byte)'\n');
            lineStart = buffer.AsSpan(0, count).LastIndexOf((byte)'\n') is >= 0 and var last ? at + last + 1 : lineStart;
        }

        foreach (var (_, count) in Blocks(text, lineStart, offset, buffer))
        {
            column += buffer.Take(count).Count(item => (item & 0xC0) != 0x80);
        }

        var from = Math.Max(lineStart, offset - Context);
        var before = Printable(buffer.AsSpan(0, text.Read(from, buffer.AsSpan(0, (int)(offset - from)))));
        var after = buffer.AsSpan(0, text.Read(offset, buffer.AsSpan(0, Context)));
        var end = after.IndexOfAny((byte)'\r', (byte)'\n');
        var lead = from > lineStart ? "…" + before : before;
        var cut = end < 0 && after.Length == Context ? "…" : "";
        return (line, column, $"{lead}{Printable(end < 0 ? after : after[..end])}{cut}\n{new string(' ', lead.Length)}^");
    }

    /// <summary>Text from a file, with nothing in it that could drive a terminal.</summary>
    public static string Printable(ReadOnlySpan<byte> text) =>
        VisibleText.Of(Encoding.UTF8.GetString(text).Replace('\t', ' ').Replace("\n", "\\n"));

    /// <summary>A message that may quote a file, with each long word cut, and then the whole.</summary>
    public static string Abridged(string message)
    {
        const int LongestWord = 200;
        const int Longest = 800;
        var words = message.Split(' ').Take(Longest).Select(word => VisibleText.Shortened(word, LongestWord));
        return Printable(Encoding.UTF8.GetBytes(VisibleText.Shortened(string.Join(' ', words), Longest)));
    }

    public static string Quote(string text) => Quote(Encoding.UTF8.GetBytes(text));

    public static string Quote(ReadOnlySpan<byte> text) => text.Length <= Context ? $"'{Printable(text)}'" : $"'{Printable(text[..Context])}…'";

    private static IEnumerable<(long At, int Count)> Blocks(InputText text, long start, long end, byte[] buffer)
    {
        for (var at = start; at < end && text.Read(at, buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - at))) is > 0 and var count; at += count)
        {
            yield return (at, count);
        }
    }
}
