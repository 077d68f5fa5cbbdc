namespace FunctorGen.Formats.Dot;

/// <summary>Tells the name of a state from its output, in the label of its node.</summary>
internal static class NodeLabels
{
    // A stem that goes with any other.
    private const string SameName = "\0";

    /// <summary>A label is no output only if all labels are names, and has a name before its output only if all do.</summary>
    public static OutputPart OutputPartIn(DotGraph graph)
    {
        if (AreNames(graph, label => label))
        {
            return OutputPart.Nothing;
        }

        return AreNames(graph, label => Parts(label)?.Name) ? OutputPart.AfterName : OutputPart.Whole;
    }

    /// <summary>Whether the labels are bare numbers that only repeat those in the names, as LearnLib's are, and as a counter's outputs may.</summary>
    public static bool AreNumbered(DotGraph graph) =>
        Enumerable.Range(0, graph.Nodes.Count).All(node => graph.LabelOf(node) is var label && label != graph.NameOf(node) && label is [>= '0' and <= '9', ..]);

    public static bool AllHaveTwoParts(DotGraph graph) => Enumerable.Range(0, graph.Nodes.Count).All(node => Parts(graph.LabelOf(node)) is not null);

    public static string OutputOf(DotGraph graph, int node, OutputPart part)
    {
        var label = part == OutputPart.Nothing ? "" : graph.LabelOf(node);
        if (part != OutputPart.AfterName || Parts(label) is not var (name, output, isTight))
        {
            return label;
        }

        // A slash without blanks is as likely to be part of an output.
        return isTight && StemOf(name, graph.NameOf(node)) is null ? label : output;
    }

    /// <summary>The two parts of <c>name|out</c>, <c>{ name | out }</c>, <c>name / out</c> or, tight, <c>name/out</c>.</summary>
    private static (string Name, string Output, bool IsTight)? Parts(string label)
    {
        var inside = label.Trim() is ['{', .. var fields, '}'] ? fields : label;
        var (bar, spaced) = (inside.IndexOf('|'), inside.IndexOf(" / ", StringComparison.Ordinal));
        var clear = bar >= 0 && (spaced < 0 || bar < spaced) ? bar : spaced < 0 ? -1 : spaced + 1;
        var sign = clear >= 0 ? clear : inside.IndexOf('/');
        return sign < 0 ? null : (inside[..sign].Trim(), inside[(sign + 1)..].Trim(), clear < 0);
    }

    /// <summary>Whether each text is empty, or its node's name, or has the number of that name after the same letters as all others.</summary>
    private static bool AreNames(DotGraph graph, Func<string, string?> textOf)
    {
        string? stem = null;
        for (var node = 0; node < graph.Nodes.Count; node++)
        {
            var (text, name) = (textOf(graph.LabelOf(node))?.Trim(), graph.NameOf(node));
            var own = text is null ? null : StemOf(text, name);
            if (own is null || (own != SameName && own != (stem ??= own)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The letters that a text has before the number of a name, or null if it is no spelling of that name.</summary>
    private static string? StemOf(string text, string name)
    {
        if (text.Length == 0 || text == name)
        {
            return SameName;
        }

        var number = name.AsSpan(name.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1);
        var stem = text.AsSpan(0, text.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1);
        var isNameLike = stem.Length <= 1 || stem.TrimEnd(" _").Equals("state", StringComparison.OrdinalIgnoreCase);
        return !number.IsEmpty && text.AsSpan(stem.Length).SequenceEqual(number) && isNameLike ? stem.ToString() : null;
    }
}
