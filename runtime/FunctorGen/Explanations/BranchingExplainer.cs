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
    private readonly int[] _stateOf = new Partition(graph.NodeOf, graph.NodeCount).Members().States;

    private ValueIds Ids => field ??= new(System, new int[System.StateCount], CancellationToken.None);

    protected override KeyedRounds NewRounds(RunSettings settings) => new BranchingRounds(Graph, settings);

    protected override Formula Possibly(int label) => Labelled(FormulaKind.Until, label, Pool.True, Pool.True);

    protected override Formula FormulaOf(int yes, int no, int level)
    {
        if (level == 1)
        {
            return OfOutputs(_stateOf[yes], _stateOf[no]);
        }

        var (own, other) = (StepsOf(yes, level), StepsOf(no, level));
        if (!other.ContainsKey(InnerStepTo(yes, level)) && Extra(own, other, no, level) is { } step)
        {
            return Until(yes, step, no, other);
        }

        return Not(Until(no, Extra(other, own, yes, level)!.Value, yes, own));
    }

    private Formula OfOutputs(int yes, int no)
    {
        var pairs = Layout.OutputsOf(System, yes).Zip(Layout.OutputsOf(System, no));
        var (own, other) = pairs.First(pair => Ids.Of(pair.First.Node, pair.First.At) != Ids.Of(pair.Second.Node, pair.Second.At));
        var difference = new ValueDifferences(System, Ids, Pool, null).Of(own.Node, own.At, other.At, contrasts: false);
        var (root, formulas) = (System.Schema.Root, new ValueFormulas(System, Ids, Pool));
        return formulas.Step(root, formulas.Part(root, Array.IndexOf(root.Children, own.Node), difference));
    }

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
