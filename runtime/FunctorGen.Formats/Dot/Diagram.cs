using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Dot;

/// <summary>A graph whose nodes are all states and whose edges are all transitions, and the states that its arrows from nowhere point at.</summary>
internal sealed record Diagram(DotGraph Graph, int[] Starts)
{
    /// <summary>Takes the marks of the initial states out of a graph. With none, the first node is initial.</summary>
    public static Diagram Of(DotGraph graph, Action<int, string> warn)
    {
        var isMark = StartMarks(graph);
        RefusePicture(graph, isMark);
        var stateOf = new int[graph.Nodes.Count];
        var states = 0;
        for (var node = 0; node < stateOf.Length; node++)
        {
            stateOf[node] = isMark[node] ? -1 : states;
            graph.Nodes[states] = graph.Nodes[node];
            states += isMark[node] ? 0 : 1;
        }

        graph.Nodes.Count = states;
        var starts = TakeStartEdges(graph, stateOf, warn);
        if (starts.Count == 0)
        {
            starts.Add(states > 0 ? 0 : throw new ParseException(0, "the graph has no states"));
            warn(graph.Nodes[0].Offset, "no edge from __start0 marks an initial state, so the first is taken");
        }

        return new(graph, [.. starts.Distinct()]);
    }

    /// <summary>A mark is named so, or is a point or unseen and has nothing but arrows without labels that leave it.</summary>
    private static bool[] StartMarks(DotGraph graph)
    {
        var sets = graph.Attributes;
        var hasLabel = new bool?[sets.Count];
        var (pointsAtState, takesPart) = (new bool[graph.Nodes.Count], new bool[graph.Nodes.Count]);
        foreach (var edge in graph.Edges.Span)
        {
            var isLabelled = hasLabel[edge.Attributes] ??= sets.LabelIn(edge.Attributes) is { Text.Length: > 0 };
            (isLabelled ? takesPart : pointsAtState)[edge.From] = true;
            takesPart[edge.To] = true;
        }

        bool IsUnseen(int set) => sets.Find(set, "shape"u8)?.Text is "point" or "none" or "plain" or "plaintext"
            || sets.Find(set, "style"u8)?.Text.Contains("invis", StringComparison.Ordinal) == true
            || sets.LabelIn(set)?.Text.Trim() == "";
        bool IsMark(int node) =>
            graph.Names[node].StartsWith("__start"u8) || (pointsAtState[node] && !takesPart[node] && IsUnseen(graph.Nodes[node].Attributes));
        return [.. Enumerable.Range(0, graph.Nodes.Count).Select(IsMark)];
    }

    /// <summary>A picture has outputs in its boxes, which would go unseen.</summary>
    private static void RefusePicture(DotGraph graph, bool[] isMark)
    {
        var hasPictureNodes = graph.Nodes.Count > 0 && graph.NameOf(0) == "n0" && graph.Attributes.Find(graph.Nodes[0].Attributes, "fillcolor"u8) is not null;
        if (hasPictureNodes && graph.Attributes.Find(graph.Settings, "fontname"u8)?.Text == "Helvetica" && !isMark.Contains(true))
        {
            throw new ParseException(0, "this is one of this tool's pictures, which cannot be read as a system");
        }
    }

    private static List<int> TakeStartEdges(DotGraph graph, int[] stateOf, Action<int, string> warn)
    {
        List<int> starts = [];
        var transitions = 0;
        foreach (var edge in graph.Edges.Span)
        {
            var (from, to) = (stateOf[edge.From], stateOf[edge.To]);
            if (to < 0)
            {
                throw new ParseException(edge.Offset, "an edge cannot enter the mark of an initial state");
            }

            if (from >= 0)
            {
                graph.Edges[transitions++] = edge with { From = from, To = to };
                continue;
            }

            starts.Add(to);
            if (graph.Attributes.LabelIn(edge.Attributes) is { Text.Length: > 0 })
            {
                warn(edge.Offset, "this edge marks an initial state, so its label is left out");
            }
        }

        graph.Edges.Count = transitions;
        return starts;
    }
}
