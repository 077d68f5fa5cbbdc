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
            foreach (var line in states.Length == 1 ? states : Subgraph(block.Key, states))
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

    private static string[] Subgraph(int block, string[] states) =>
        [$"  subgraph b{block} [\"block {block}\"]", .. states.Select(state => $"  {state}"), "  end"];

    private static string Quoted(IEnumerable<string> lines)
    {
        var escaped = lines.Select(line => string.Concat(line.EnumerateRunes().Select(Escaped)));
        var text = string.Join("<br>", escaped);
        return text.Length > 0 ? $"\"{text}\"" : "\" \"";
    }

    /// <summary>Mermaid reads labels as Markdown and HTML, so all but the plainest characters are written by their codes.</summary>
    private static string Escaped(Rune rune)
    {
        if (Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or ',' or '=' or '/' or '.')
        {
            return rune.ToString();
        }

        var shown = Rune.IsControl(rune) ? Rune.ReplacementChar : rune;
        return $"#{shown.Value};";
    }
}
