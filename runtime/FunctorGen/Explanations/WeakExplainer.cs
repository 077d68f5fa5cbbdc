using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Formulas with weak modalities. One node has a weak step into a block that none of the other's with that label enters.</summary>
internal sealed class WeakExplainer(EncodedSystem system, StepLayout layout, SilentGraph graph) : ModalExplainer(system, layout, graph)
{
    private readonly WeakSteps _search = new(graph);

    protected override KeyedRounds NewRounds(RunSettings settings) => new WeakRounds(Graph, Graph.Outputs, settings);

    protected override Formula Possibly(int label) => Labelled(FormulaKind.WeakStep, label, Pool.True);

    protected override Formula FormulaOf(int yes, int no, int level)
    {
        var (own, other) = (StepsOf(yes, level - 1), StepsOf(no, level - 1));
        return Extra(own, other) ?? Not(Extra(other, own)!);
    }

    private Formula? Extra(Dictionary<(int Label, int Block), int> own, Dictionary<(int Label, int Block), int> other)
    {
        var rivals = other.ToLookup(step => step.Key.Label, step => step.Value);
        var extra = own.Keys.Where(aim => !other.ContainsKey(aim)).OrderBy(aim => rivals[aim.Label].Count()).ToList();
        return extra is [var first, ..] ? Labelled(FormulaKind.WeakStep, first.Label, Isolating(own[first], rivals[first.Label])) : null;
    }

    /// <summary>The weak steps of a node into the blocks of a level, each with one of its targets.</summary>
    private Dictionary<(int Label, int Block), int> StepsOf(int node, int level)
    {
        var steps = new Dictionary<(int, int), int>();
        foreach (var step in _search.Of(node))
        {
            var target = Signature.BlockOf(step);
            steps.TryAdd((Signature.LabelOf(step), History.BlockAt(target, level)), target);
        }

        return steps;
    }
}
