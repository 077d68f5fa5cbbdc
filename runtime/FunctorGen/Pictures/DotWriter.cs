namespace FunctorGen.Pictures;

/// <summary>Writes a picture in the language of Graphviz.</summary>
internal static class DotWriter
{
    public static IEnumerable<string> Lines(Picture picture)
    {
        yield return "digraph {";
        yield return "  rankdir=LR; fontname=Helvetica;";
        yield return "  node [fontname=Helvetica, shape=box, style=\"rounded,filled\"]; edge [fontname=Helvetica, fontsize=11];";
        foreach (var block in picture.Blocks)
        {
            var states = block.Select(state => $"n{state} [label={Quoted(picture.Nodes[state])}, fillcolor=\"{Picture.ColourOf(block.Key)}\"];");
            yield return block.Count() == 1
                ? $"  {states.Single()}"
                : $"  subgraph cluster{block.Key} {{ label=\"block {block.Key}\"; style=\"rounded,dashed\"; color=gray40; {string.Join(' ', states)} }}";
        }

        foreach (var dot in picture.Dots)
        {
            yield return $"  n{dot} [shape=point, width=0.08, fillcolor=black, xlabel={Quoted(picture.Nodes[dot])}];";
        }

        foreach (var (from, to, label) in picture.Arrows)
        {
            yield return $"  n{from} -> n{to} [label={Quoted([label])}];";
        }

        yield return "}";
    }

    /// <summary>Graphviz gives backslashes and ampersands a meaning even inside quotes.</summary>
    private static string Quoted(IEnumerable<string> lines) => $"\"{string.Concat(string.Join('\n', lines).Select(character => character switch
    {
        '\\' or '"' => $"\\{character}",
        '&' => "&amp;",
        '\n' => "\\n",
        _ => char.IsControl(character) ? "\uFFFD" : $"{character}",
    }))}\"";
}
