using FunctorGen.Equivalences;

namespace FunctorGen.Quotients;

internal static class WeakQuotient
{
    /// <summary>A quotient under weak bisimilarity without the steps that others imply.</summary>
    /// <param name="pooled">Has the steps of all states of each block.</param>
    /// <param name="graph">The graph of that, which has a node for each block.</param>
    /// <param name="layout">Where the steps are.</param>
    /// <param name="silent">The silent labels.</param>
    public static Quotient Of(Quotient pooled, SilentGraph graph, StepLayout layout, SilentLabels silent)
    {
        var system = pooled.System;
        var (implied, rewriter) = (new ImpliedSteps(graph), new StepRewriter(system, layout, trackOrigins: pooled.Origins is not null));
        for (var block = 0; block < system.StateCount; block++)
        {
            var dropped = implied.Of(graph.NodeOf[block]);
            rewriter.Begin(block);
            for (var (at, end) = layout.StepsOf(system, block); at < end; at += layout.StepWidth)
            {
                var (label, target) = (system.Words[at + layout.LabelOffset], system.Words[at + layout.TargetOffset]);
                var isSilent = layout.Label is null || silent.Contains(label);
                var step = Signature.Entry(isSilent ? SilentGraph.Silent : label, graph.NodeOf[target]);

                // Of several silent steps to one block, the first implies the others.
                if (isSilent ? dropped.Add(step) : !dropped.Contains(step))
                {
                    rewriter.Add(at, target);
                }
            }

            rewriter.End();
        }

        return rewriter.Build(pooled.Sources).From(pooled);
    }
}
