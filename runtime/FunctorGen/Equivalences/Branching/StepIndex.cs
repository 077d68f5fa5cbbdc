using FunctorGen.Engine;

namespace FunctorGen.Equivalences;

/// <summary>The steps of a <see cref="SilentGraph"/> by number, with those out of and into each node. In both lists the quiet ones come first.</summary>
internal sealed class StepIndex
{
    private readonly SilentGraph _graph;
    private readonly NativeArray<int> _outStarts;

    // Two for each node: where its quiet steps start in the list below, and where its others do.
    private readonly NativeArray<int> _inStarts;
    private readonly NativeArray<int> _into;

    public StepIndex(SilentGraph graph, Arena arena, Run run)
    {
        _graph = graph;
        _outStarts = arena.Zeroed<int>(graph.NodeCount + 1);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            _outStarts[node + 1] = _outStarts[node] + graph.QuietOf(node).Length + (graph.OthersOf(node).Length / 2);
        }

        Count = _outStarts[graph.NodeCount];
        Sources = arena.Uninitialized<int>(Count);
        _into = arena.Uninitialized<int>(Count);
        _inStarts = arena.Zeroed<int>((2L * graph.NodeCount) + 1);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            run.Poll(node);
            Sources.Span[_outStarts[node].._outStarts[node + 1]].Fill(node);
            foreach (var next in graph.QuietOf(node))
            {
                _inStarts[2 * next]++;
            }

            var others = graph.OthersOf(node);
            for (var at = 1; at < others.Length; at += 2)
            {
                _inStarts[(2 * others[at]) + 1]++;
            }
        }

        for (var list = 1; list < _inStarts.Length; list++)
        {
            _inStarts[list] += _inStarts[list - 1];
        }

        for (var (node, step) = (0, 0); node < graph.NodeCount; node++)
        {
            foreach (var next in graph.QuietOf(node))
            {
                _into[--_inStarts[2 * next]] = step++;
            }

            var others = graph.OthersOf(node);
            for (var at = 1; at < others.Length; at += 2)
            {
                _into[--_inStarts[(2 * others[at]) + 1]] = step++;
            }
        }
    }

    public int Count { get; }

    public NativeArray<int> Sources { get; }

    public (int First, int End) OutOf(int node) => (_outStarts[node], _outStarts[node + 1]);

    public ReadOnlySpan<int> QuietOf(int node) => _graph.QuietOf(node);

    public ReadOnlySpan<int> Into(int node) => _into.Between(_inStarts[2 * node], _inStarts[(2 * node) + 2]);

    public ReadOnlySpan<int> QuietInto(int node) => _into.Between(_inStarts[2 * node], _inStarts[(2 * node) + 1]);

    /// <summary>What it costs to look at a node, or to move it.</summary>
    public int WeightOf(int node) => 1 + _outStarts[node + 1] - _outStarts[node] + Into(node).Length;

    /// <summary>The steps of a node after its quiet ones, each as its label and its successor.</summary>
    public ReadOnlySpan<int> OthersOf(int node) => _graph.OthersOf(node);
}
