using FunctorGen.Equivalences;

namespace FunctorGen.Traces;

/// <summary>A <see cref="SilentGraph"/> as traces see it: each node's silent successors, whatever their outputs, and its visible steps in order.</summary>
internal sealed class StepGraph
{
    private readonly SilentGraph _graph;
    private readonly ValueList<int> _silent = new();
    private readonly ValueList<long> _visible = new();
    private readonly (int Silent, int Visible)[] _starts;

    public StepGraph(SilentGraph graph)
    {
        (_graph, _starts) = (graph, new (int, int)[graph.NodeCount + 1]);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            _silent.Add(graph.QuietOf(node));
            var others = graph.OthersOf(node);
            for (var at = 0; at < others.Length; at += 2)
            {
                if (others[at] == SilentGraph.Silent)
                {
                    _silent.Add(others[at + 1]);
                }
                else if (others[at] != SilentGraph.Cycle)
                {
                    _visible.Add(Signature.Entry(others[at], others[at + 1]));
                }
            }

            _visible.From(_starts[node].Visible).Sort();
            _starts[node + 1] = (_silent.Count, _visible.Count);
        }
    }

    public int NodeCount => _graph.NodeCount;

    public long Size => (long)NodeCount + _silent.Count + _visible.Count;

    public ReadOnlySpan<int> SilentOf(int node) => _silent.Items.AsSpan(_starts[node].Silent.._starts[node + 1].Silent);

    /// <summary>As entries of a <see cref="Signature"/>, so those of one label are together.</summary>
    public ReadOnlySpan<long> VisibleOf(int node) => _visible.Items.AsSpan(_starts[node].Visible.._starts[node + 1].Visible);

    /// <summary>Whether a node stands for a cycle of silent steps.</summary>
    public bool IsCyclic(int node) => _graph.IsCyclic[node];

    public bool Rests(int node) => !IsCyclic(node) && SilentOf(node).IsEmpty;

    /// <summary>Whether each label of one node is also another's.</summary>
    public bool OffersNoMore(int node, int other)
    {
        var allowed = VisibleOf(other);
        var at = 0;
        foreach (var step in VisibleOf(node))
        {
            while (at < allowed.Length && Signature.LabelOf(allowed[at]) < Signature.LabelOf(step))
            {
                at++;
            }

            if (at == allowed.Length || Signature.LabelOf(allowed[at]) != Signature.LabelOf(step))
            {
                return false;
            }
        }

        return true;
    }
}
