using System.Text;

namespace FunctorGen.Pictures;

/// <summary>Writes a picture as a Mermaid flowchart.</summary>
internal static class MermaidWriter
{
    public static IEnumerable<string> Lines(Picture picture)
    {
        yield return "flowchart LR";
        foreach (var block in picture.Blocks)
        {
            string[] states = [.. block.Select(state => $"  n{state}({Quoted(picture.Nodes[state])})")];
            foreach (var line in states.Length == 1 ? states : [$"  subgraph b{block.Key} [\"block {block.Key}\"]", .. states.Select(state => $"  {state}"), "  end"])
            {
                yield return line;
            }
        }

        foreach (var dot in picture.Dots)
        {
            yield return $"  n{dot}(({Quoted(picture.Nodes[dot])}))";
        }

        foreach (var (from, to, label) in picture.Arrows)
        {
            yield return label.Length == 0 ? $"  n{from} --> n{to}" : $"  n{from} -->|{Quoted([label])}| n{to}";
        }

        foreach (var block in picture.Blocks)
        {
            foreach (var state in block)
            {
                yield return $"  style n{state} fill:{Picture.ColourOf(block.Key)},color:#000";
            }
        }
    }

    /// <summary>Mermaid reads labels as Markdown and HTML, so all but the plainest characters are written by their codes.</summary>
    private static string Quoted(IEnumerable<string> lines) => string.Join("<br>", lines.Select(line => string.Concat(line.EnumerateRunes().Select(rune =>
        Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or ',' or '=' or '/' or '.' ? rune.ToString() : $"#{(Rune.IsControl(rune) ? 0xFFFD : rune.Value)};")))) is { Length: > 0 } text
        ? $"\"{text}\""
        : "\" \"";
}
