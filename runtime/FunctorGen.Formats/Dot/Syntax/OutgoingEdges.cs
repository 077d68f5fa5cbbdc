namespace FunctorGen.Formats.Dot;

/// <summary>The indices of the edges that leave each node, in the order of the file.</summary>
internal sealed class OutgoingEdges
{
    private readonly int[] _starts;
    private readonly int[] _edges;

    public OutgoingEdges(DotGraph graph)
    {
        (_starts, _edges) = (new int[graph.Nodes.Count + 2], new int[graph.Edges.Count]);
        foreach (var edge in graph.Edges.Span)
        {
            _starts[edge.From + 2]++;
        }

        for (var node = 2; node < _starts.Length; node++)
        {
            _starts[node] += _starts[node - 1];
        }

        for (var edge = 0; edge < _edges.Length; edge++)
        {
            _edges[_starts[graph.Edges[edge].From + 1]++] = edge;
        }
    }

    public Span<int> Of(int node) => _edges.AsSpan(_starts[node].._starts[node + 1]);
}
