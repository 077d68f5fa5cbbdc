using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Formulas with until, for branching bisimilarity. One class has a step that the other lacks. The formula allows the way there,
/// and forbids all silent steps out of the other class and all its steps with that label.
/// </summary>
internal sealed class BranchingExplainer(EncodedSystem system, StepLayout layout, SilentGraph graph) : ModalExplainer(system, layout, graph)
{
    protected override KeyedRounds NewRounds(RunSettings settings) => new BranchingRounds(Graph, settings);

    /// <summary>A formula holds of all in the block of the first node, and of none in that of the second, at the level at which they part.</summary>
    protected override (int Level, int Yes, int No) KeyOf(int yes, int no)
    {
        var level = History.Parting(yes, no);
        return (level, History.BlockAt(yes, level), History.BlockAt(no, level));
    }

    protected override Formula FormulaOf(int yes, int no, int level)
    {
        if (level == 1)
        {
            return OfOutputs(yes, no);
        }

        var (own, other) = (StepsOf(yes, level), StepsOf(no, level));
        if (!other.ContainsKey(InnerStepTo(yes, level)) && Extra(own, other, no, level) is { } step)
        {
            return Until(yes, step, no, other);
        }

        return Not(Until(no, Extra(other, own, yes, level)!.Value, yes, own));
    }

    /// <summary>Holds of a node and of none of its rivals.</summary>
    private Formula Isolating(int node, IEnumerable<int> rivals) => Pool.And([.. rivals.Select(rival => Known(node, rival))]);

    private Aim InnerStepTo(int node, int level) => new(SilentGraph.Silent, IsInner: true, History.BlockAt(node, level));

    /// <summary>A step that one class has and its rival lacks, other than that to the rival. One that is not inner needs fewer formulas.</summary>
    private (int Label, int Target)? Extra(Dictionary<Aim, int> own, Dictionary<Aim, int> other, int rival, int level)
    {
        var toRival = InnerStepTo(rival, level);
        var extra = own.Keys.Where(aim => aim != toRival && !other.ContainsKey(aim)).OrderBy(aim => aim.IsInner).ToList();
        return extra is [var first, ..] ? (first.Label, own[first]) : null;
    }

    private Formula Until(int node, (int Label, int Target) step, int rival, Dictionary<Aim, int> rivalSteps)
    {
        IEnumerable<int> RivalsAfter(int label) => rivalSteps.Where(other => other.Key.Label == label).Select(other => other.Value);

        var way = Isolating(node, RivalsAfter(SilentGraph.Silent));
        if (step.Label == SilentGraph.Cycle)
        {
            return Pool.Make(FormulaKind.Diverges, null, [way]);
        }

        var rivals = step.Label == SilentGraph.Silent ? RivalsAfter(step.Label).Append(rival) : RivalsAfter(step.Label);
        return Labelled(FormulaKind.Until, step.Label, way, Isolating(step.Target, rivals));
    }

    /// <summary>The steps of a node's class at a level, each with one of its targets. A node with no quiet step within the class has them all.</summary>
    private Dictionary<Aim, int> StepsOf(int node, int level)
    {
        var (own, block) = (History.BlockAt(node, level), History.BlockAt(node, level - 1));
        while (Array.FindAll(Graph.QuietOf(node).ToArray(), next => History.BlockAt(next, level) == own) is [var lower, ..])
        {
            node = lower;
        }

        var steps = new Dictionary<Aim, int>();
        foreach (var step in Graph.OthersOf(node).ToArray().Chunk(2))
        {
            steps.TryAdd(new(step[0], IsInner: false, History.BlockAt(step[1], level - 1)), step[1]);
        }

        foreach (var next in Graph.QuietOf(node))
        {
            var before = History.BlockAt(next, level - 1);
            steps.TryAdd(before == block ? InnerStepTo(next, level) : new(SilentGraph.Silent, IsInner: false, before), next);
        }

        return steps;
    }

    /// <summary>A label and a block of the level before, or for a quiet step within such a block, a class of this level.</summary>
    private readonly record struct Aim(int Label, bool IsInner, int Block);
}
