using System.Collections;
using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Systems;
using FunctorGen.Traces;

namespace FunctorGen.Explanations;

/// <summary>
/// Formulas with weak modalities. One node has a weak step into a block that none of the other's with that label enters.
/// It knows where each formula holds, so that a conjunct is added only for a rival that those before let through.
/// </summary>
internal sealed class WeakExplainer(EncodedSystem system, StepLayout layout, SilentGraph graph) : ModalExplainer(system, layout, graph)
{
    private readonly WeakSteps _search = new(graph);

    // For each pair, the nodes of which its formula holds.
    private readonly Dictionary<(int Yes, int No), BitArray> _holds = [];
    private readonly Dictionary<int, Formula> _guards = [];

    private bool ChangesOutputs { get; } = Enumerable.Range(0, graph.NodeCount).Any(node => graph.OthersOf(node).Contains(SilentGraph.Silent));

    private int[] NodeOfEachOutput => field ??= [.. Enumerable.Range(0, Graph.NodeCount).DistinctBy(node => Graph.Outputs[node])];

    public Formula OfTrace(TraceDifference difference, bool isWeak)
    {
        var formula = Pool.True;
        foreach (var label in difference.Trace.AsEnumerable().Reverse())
        {
            formula = isWeak ? Labelled(FormulaKind.WeakStep, label, formula) : Labelled(FormulaKind.Until, label, Pool.True, formula);
        }

        return difference.IsOfFirst ? formula : Not(formula);
    }

    protected override KeyedRounds NewRounds(RunSettings settings) => new WeakRounds(Graph, Graph.Outputs, settings);

    protected override (int Level, int Yes, int No) KeyOf(int yes, int no) => (History.Parting(yes, no), yes, no);

    protected override Formula FormulaOf(int yes, int no, int level)
    {
        if (level == 1)
        {
            _holds[(yes, no)] = WithOutputsOf(yes);
            return Guard(yes);
        }

        var (own, other) = (StepsOf(yes), StepsOf(no));
        var (extra, missing) = (Extra(own, other, level - 1), Extra(other, own, level - 1));
        var isOwn = extra is not null && (missing is null || extra.Value.Rivals <= missing.Value.Rivals);
        var (label, target, _) = (isOwn ? extra : missing)!.Value;
        var (goal, holds) = Isolating(target, (isOwn ? other : own)[label]);
        if (Pool.IsPaused)
        {
            return goal;
        }

        var before = Before(yes, label, target, holds);
        _holds[(yes, no)] = isOwn ? before : before.Not();
        var formula = Stepping(yes, label, target, goal);
        return isOwn ? formula : Not(formula);
    }

    private ILookup<int, int> StepsOf(int node) => _search.Of(node).ToArray().ToLookup(Signature.LabelOf, Signature.BlockOf);

    /// <summary>A step into a block of a level that the other's do not enter, with as few blocks to rule out as may be.</summary>
    private (int Label, int Target, int Rivals)? Extra(ILookup<int, int> own, ILookup<int, int> other, int level)
    {
        (int Label, int Target, int Rivals)? best = null;
        foreach (var steps in own)
        {
            var entered = other[steps.Key].Select(node => History.BlockAt(node, level)).ToHashSet();
            var target = steps.FirstOrDefault(node => !entered.Contains(History.BlockAt(node, level)), -1);
            best = target >= 0 && !(best?.Rivals <= entered.Count) ? (steps.Key, target, entered.Count) : best;
        }

        return best;
    }

    /// <summary>The formula for the rival that is most like the node often rules out the others too, so that comes first.</summary>
    private (Formula Formula, BitArray Holds) Isolating(int node, IEnumerable<int> rivals)
    {
        List<Formula> conjuncts = [];
        var holds = new BitArray(Graph.NodeCount, true);
        foreach (var rival in rivals.OrderByDescending(rival => History.Parting(node, rival)).Where(rival => holds[rival]))
        {
            conjuncts.Add(Known(node, rival));
            if (Pool.IsPaused)
            {
                break;
            }

            holds.And(_holds[(node, rival)]);
        }

        return (Pool.And(conjuncts), holds);
    }

    /// <summary>Holds of just the nodes with the outputs of one.</summary>
    private Formula Guard(int node)
    {
        var outputs = Graph.Outputs[node];
        return _guards.TryGetValue(outputs, out var guard)
            ? guard
            : _guards[outputs] = Pool.And([.. NodeOfEachOutput.Where(other => Graph.Outputs[other] != outputs).Select(other => OfOutputs(node, other))]);
    }

    private BitArray WithOutputsOf(int node) => new(Array.ConvertAll(Graph.Outputs, outputs => outputs == Graph.Outputs[node]));

    /// <summary>Says that a weak step with a label leads to a goal. Where silent steps can change outputs, guards keep them from that.</summary>
    private Formula Stepping(int source, int label, int target, Formula goal)
    {
        if (!ChangesOutputs)
        {
            var eventually = goal == Pool.True ? goal : Labelled(FormulaKind.WeakStep, SilentGraph.Silent, goal);
            return label == SilentGraph.Cycle ? Pool.Make(FormulaKind.Diverges, null, [eventually]) : Labelled(FormulaKind.WeakStep, label, goal);
        }

        var guarded = Pool.And(goal == Pool.True ? [Guard(target)] : [Guard(target), goal]);
        var rest = Labelled(FormulaKind.Until, SilentGraph.Silent, Guard(target), guarded);
        return label == SilentGraph.Cycle ? Pool.Make(FormulaKind.Diverges, null, [rest])
            : IsQuiet(source, label, target) ? rest
            : Labelled(FormulaKind.Until, label, Guard(source), rest);
    }

    private bool IsQuiet(int source, int label, int target) => label == SilentGraph.Silent && Graph.Outputs[source] == Graph.Outputs[target];

    /// <summary>Where the formula of <see cref="Stepping"/> holds, given where its goal does.</summary>
    private BitArray Before(int source, int label, int target, BitArray goal)
    {
        var after = SpreadBack(ChangesOutputs ? goal.And(WithOutputsOf(target)) : goal);
        if (IsQuiet(source, label, target))
        {
            return after;
        }

        var before = new BitArray(Graph.NodeCount);
        for (var node = 0; node < Graph.NodeCount; node++)
        {
            var others = Graph.OthersOf(node);
            for (var at = 0; at < others.Length; at += 2)
            {
                before[node] |= others[at] == label && after[others[at + 1]];
            }
        }

        before = SpreadBack(ChangesOutputs ? before.And(WithOutputsOf(source)) : before);

        // An until without a label also holds where its goal does.
        return label == SilentGraph.Silent ? before.Or(after) : before;
    }

    private BitArray SpreadBack(BitArray nodes)
    {
        for (var node = 0; node < Graph.NodeCount; node++)
        {
            foreach (var next in Graph.QuietOf(node))
            {
                nodes[node] |= nodes[next];
            }
        }

        return nodes;
    }
}
