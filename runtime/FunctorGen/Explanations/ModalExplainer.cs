using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Builds formulas that see through silent steps, on a graph in which no two nodes are equivalent. The formula for two nodes
/// holds of all in the block of the first, and of none in that of the second, at the level at which the two part.
/// </summary>
internal abstract class ModalExplainer(EncodedSystem system, StepLayout layout, SilentGraph graph)
{
    private readonly Dictionary<(int Level, int Yes, int No), Formula> _known = [];
    private readonly Stack<(int Yes, int No)> _wanted = new();

    protected EncodedSystem System { get; } = system;

    protected StepLayout Layout { get; } = layout;

    protected SilentGraph Graph { get; } = graph;

    protected FormulaPool Pool { get; } = new();

    protected BlockHistory History { get; private set; } = new(0);

    /// <summary>A formula that holds of one node and not of another.</summary>
    public Formula Distinguish(int yes, int no, Scope scope)
    {
        if (Graph.Outputs[yes] == Graph.Outputs[no] && ByLabels(yes, no) is { } simple)
        {
            return simple;
        }

        History = NewRounds(new(scope)).HistoryUntilApart(yes, no);
        _wanted.Push((yes, no));
        while (_wanted.TryPeek(out var pair))
        {
            scope.Checkpoint();
            Attempt(pair.Yes, pair.No);
        }

        return _known[KeyOf(yes, no)];
    }

    protected abstract KeyedRounds NewRounds(RunSettings settings);

    /// <summary>The formula for two nodes that part at a level.</summary>
    protected abstract Formula FormulaOf(int yes, int no, int level);

    /// <summary>After silent steps, a step with a label is possible.</summary>
    protected abstract Formula Possibly(int label);

    /// <summary>Holds of a node and of none of its rivals. If that needs a formula that is not known yet, all that is made is void.</summary>
    protected Formula Isolating(int node, IEnumerable<int> rivals) => Pool.And([.. rivals.Select(rival => Known(node, rival))]);

    protected Formula Not(Formula formula) => formula.Kind == FormulaKind.Not ? formula.Operands[0] : Pool.Make(FormulaKind.Not, null, [formula]);

    /// <summary>A modality with a label, which has none if that is silent.</summary>
    protected Formula Labelled(FormulaKind kind, int label, params ReadOnlySpan<Formula> operands) =>
        Pool.Make(kind, null, operands, value: label == SilentGraph.Silent ? null : System.Schema.Show(Layout.Label!, label), word: label);

    private Formula Known(int yes, int no)
    {
        if (_known.TryGetValue(KeyOf(yes, no), out var formula))
        {
            return formula;
        }

        _wanted.Push((yes, no));
        Pool.IsPaused = true;
        return Pool.True;
    }

    private void Attempt(int yes, int no)
    {
        var key = KeyOf(yes, no);
        if (!_known.ContainsKey(key))
        {
            var formula = FormulaOf(yes, no, key.Level);
            if (Pool.IsPaused)
            {
                Pool.IsPaused = false;
                return;
            }

            _known[key] = formula;
        }

        _wanted.Pop();
    }

    private (int Level, int Yes, int No) KeyOf(int yes, int no)
    {
        var level = History.Parting(yes, no);
        return (level, History.BlockAt(yes, level), History.BlockAt(no, level));
    }

    /// <summary>The simplest difference, a label that only one can get to, or null.</summary>
    private Formula? ByLabels(int yes, int no)
    {
        var (own, other) = (LabelsOf(yes), LabelsOf(no));
        if (own.Except(other).ToList() is [var extra, ..])
        {
            return Possibly(extra);
        }

        return other.Except(own).ToList() is [var missing, ..] ? Not(Possibly(missing)) : null;
    }

    /// <summary>The labels that a node can get to by silent steps, the nearest first.</summary>
    private List<int> LabelsOf(int node)
    {
        List<int> labels = [];
        var (seen, pending) = (new HashSet<int> { node }, new Queue<int>([node]));
        while (pending.TryDequeue(out var next))
        {
            List<int> silent = [.. Graph.QuietOf(next)];
            foreach (var step in Graph.OthersOf(next).ToArray().Chunk(2).Where(step => step[0] != SilentGraph.Cycle))
            {
                var isSilent = step[0] == SilentGraph.Silent;
                (isSilent ? silent : labels).Add(step[isSilent ? 1 : 0]);
            }

            silent.FindAll(seen.Add).ForEach(pending.Enqueue);
        }

        return labels;
    }
}
