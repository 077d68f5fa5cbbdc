using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Dot;

/// <summary>The forms that the labels of all edges of a graph have.</summary>
internal sealed class EdgeForms
{
    private readonly DotGraph _graph;

    public EdgeForms(DotGraph graph)
    {
        _graph = graph;
        AreNumbers = AreWeighed = ArePairs = AreProbabilities = AreCertain = graph.Edges.Count > 0;
        foreach (var label in SetsIn(graph).Select(graph.Attributes.LabelIn).OfType<Token>())
        {
            var text = label.Shown;
            var colon = text.LastIndexOf(':');
            var number = text.AsSpan(colon + 1).Trim();
            var size = AreNumbers || AreWeighed ? EdgeLabels.SizeOf(number) : null;
            AreNumbers &= size is not null && colon < 0;
            AreWeighed &= size is not null && colon >= 0;
            AreProbabilities &= size is >= 0 and <= 1.0001;
            AreCertain &= size == 1;
            HasFraction |= number.ContainsAnyExceptInRange('0', '9');
            ArePairs = ArePairs && (EdgeLabels.IsHtmlPair(label) || text.AsSpan(0, size is null || colon < 0 ? text.Length : colon).Contains('/'));
        }
    }

    public bool AreNumbers { get; }

    /// <summary>Whether each ends in a colon and a number.</summary>
    public bool AreWeighed { get; }

    /// <summary>Whether each has an input and an output.</summary>
    public bool ArePairs { get; }

    public bool AreProbabilities { get; }

    public bool AreCertain { get; }

    /// <summary>Whether one of those numbers is not written as a whole number.</summary>
    public bool HasFraction { get; }

    /// <summary>The sets of attributes that edges have, each once.</summary>
    public static List<int> SetsIn(DotGraph graph)
    {
        var isMet = new bool[graph.Attributes.Count];
        List<int> sets = [];
        foreach (var edge in graph.Edges.Span)
        {
            if (!isMet[edge.Attributes])
            {
                isMet[edge.Attributes] = true;
                sets.Add(edge.Attributes);
            }
        }

        return sets;
    }

    public static Token LabelOf(DotGraph graph, DotEdge edge) =>
        graph.Attributes.LabelIn(edge.Attributes) ?? throw new ParseException(edge.Offset, "a transition needs a label");

    public bool AreDeterministic(int startCount)
    {
        var letters = new Dictionary<string, int>();
        var letterOf = new int[_graph.Attributes.Count];
        foreach (var set in SetsIn(_graph))
        {
            var text = _graph.Attributes.LabelIn(set)?.Shown.Trim() ?? "";
            letterOf[set] = letters.TryAdd(text, letters.Count) ? letters.Count - 1 : letters[text];
        }

        var outgoing = new OutgoingEdges(_graph);
        var lastSteps = new (int Source, int Target)[letters.Count];
        for (var state = 0; state < _graph.Nodes.Count; state++)
        {
            foreach (var edge in outgoing.Of(state))
            {
                ref var last = ref lastSteps[letterOf[_graph.Edges[edge].Attributes]];
                if (last.Source == state + 1 && last.Target != _graph.Edges[edge].To)
                {
                    return false;
                }

                last = (state + 1, _graph.Edges[edge].To);
            }
        }

        return startCount <= 1;
    }
}
