namespace FunctorGen.Traces;

/// <summary>What an inclusion forbids a node when a trace has led to it, and the other side to a set.</summary>
internal interface IInclusionRule
{
    /// <summary>Whether all is allowed from a set on.</summary>
    bool AllowsAll(int set);

    /// <summary>How a pair breaks the rule, or null. If it does, so does the node with each smaller set.</summary>
    CounterexampleKind? FaultOf(int node, int set);
}

/// <summary>Each trace must be one of the other side's.</summary>
internal sealed class TraceRule : IInclusionRule
{
    public bool AllowsAll(int set) => false;

    public CounterexampleKind? FaultOf(int node, int set) => set == NodeSets.Empty ? CounterexampleKind.Trace : null;
}

/// <summary>Each accepted word must be accepted by the other side, with the same output.</summary>
internal sealed class LanguageRule(NodeSets sets, int[] outputs, int rejection) : IInclusionRule
{
    public bool AllowsAll(int set) => false;

    public CounterexampleKind? FaultOf(int node, int set)
    {
        if (outputs[node] == rejection)
        {
            return null;
        }

        foreach (var member in sets[set])
        {
            if (outputs[member] == outputs[node])
            {
                return null;
            }
        }

        return CounterexampleKind.Trace;
    }
}

/// <summary>Each trace, each refusal and perhaps each divergence must be one of the other side's.</summary>
internal sealed class FailuresRule(StepGraph graph, NodeSets sets, bool mindsDivergence) : IInclusionRule
{
    private readonly ValueList<bool> _diverges = new();

    public bool AllowsAll(int set)
    {
        while (mindsDivergence && _diverges.Count <= set)
        {
            _diverges.Add(HasCycle(_diverges.Count));
        }

        return mindsDivergence && _diverges[set];
    }

    public CounterexampleKind? FaultOf(int node, int set) => set == NodeSets.Empty ? CounterexampleKind.Trace
        : mindsDivergence && graph.IsCyclic(node) ? CounterexampleKind.Divergence
        : graph.Rests(node) && !CanRestWithin(set, node) ? CounterexampleKind.Refusal
        : null;

    private bool HasCycle(int set)
    {
        foreach (var member in sets[set])
        {
            if (graph.IsCyclic(member))
            {
                return true;
            }
        }

        return false;
    }

    private bool CanRestWithin(int set, int node)
    {
        foreach (var member in sets[set])
        {
            if (graph.Rests(member) && graph.OffersNoMore(member, node))
            {
                return true;
            }
        }

        return false;
    }
}
