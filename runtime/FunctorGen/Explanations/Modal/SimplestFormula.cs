using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Systems;
using FunctorGen.Traces;

namespace FunctorGen.Explanations;

internal static class SimplestFormula
{
    /// <summary>A formula that holds of one node and not of another: a trace if there is one, else with weak modalities, and else with until.</summary>
    /// <param name="system">States of which no two are equivalent.</param>
    /// <param name="layout">Where their steps are.</param>
    /// <param name="graph">Their graph, with cycles marked if divergence counts.</param>
    /// <param name="nodes">The two nodes.</param>
    /// <param name="isWeak">Whether the equivalence is a weak one, whose traces are spelt with its own modality.</param>
    /// <param name="settings">For the refinements that it takes.</param>
    public static Formula Of(EncodedSystem system, StepLayout layout, SilentGraph graph, (int Yes, int No) nodes, bool isWeak, RunSettings settings)
    {
        var (yes, no) = nodes;
        var weak = new WeakExplainer(system, layout, graph);
        if (graph.Outputs[yes] == graph.Outputs[no] && TraceDifference.FindCheaply(new(graph), yes, no, settings.Scope.Cancellation) is { } difference)
        {
            return weak.OfTrace(difference, isWeak);
        }

        return weak.TryDistinguish(yes, no, settings) ?? new BranchingExplainer(system, layout, graph).TryDistinguish(yes, no, settings)!;
    }
}
