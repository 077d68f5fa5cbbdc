using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Builds formulas that see through silent steps from the levels of a refinement, each from those of pairs that part earlier.</summary>
internal abstract class ModalExplainer(EncodedSystem system, StepLayout layout, SilentGraph graph)
{
    private readonly Dictionary<(int Level, int Yes, int No), Formula> _known = [];
    private readonly Stack<(int Yes, int No)> _wanted = new();

    protected EncodedSystem System { get; } = system;

    protected StepLayout Layout { get; } = layout;

    protected SilentGraph Graph { get; } = graph;

    protected FormulaPool Pool { get; } = new();

    protected BlockHistory History { get; private set; } = new(0);

    private int[] StateOf => field ??= new Partition(Graph.NodeOf, Graph.NodeCount).Members().States;

    private ValueIds Ids => field ??= new(System, new int[System.StateCount], CancellationToken.None);

    /// <summary>A formula that holds of one node and not of another, or null if the refinement does not part them.</summary>
    public Formula? TryDistinguish(int yes, int no, RunSettings settings)
    {
        History = NewRounds(settings).HistoryUntilApart(yes, no);
        if (History.Parting(yes, no) == BlockHistory.Never)
        {
            return null;
        }

        _wanted.Push((yes, no));
        while (_wanted.TryPeek(out var pair))
        {
            settings.Scope.Checkpoint();
            Attempt(pair.Yes, pair.No);
        }

        return _known[KeyOf(yes, no)];
    }

    protected abstract KeyedRounds NewRounds(RunSettings settings);

    /// <summary>The formula for two nodes that part at a level.</summary>
    protected abstract Formula FormulaOf(int yes, int no, int level);

    /// <summary>Pairs with one key share their formula.</summary>
    protected abstract (int Level, int Yes, int No) KeyOf(int yes, int no);

    /// <summary>The formula for two nodes whose outputs differ.</summary>
    protected Formula OfOutputs(int yes, int no)
    {
        var pairs = Layout.OutputsOf(System, StateOf[yes]).Zip(Layout.OutputsOf(System, StateOf[no]));
        var (own, other) = pairs.First(pair => Ids.Of(pair.First.Node, pair.First.At) != Ids.Of(pair.Second.Node, pair.Second.At));
        var difference = new ValueDifferences(System, Ids, Pool, null).Of(own.Node, own.At, other.At, contrasts: false);
        var (root, formulas) = (System.Schema.Root, new ValueFormulas(System, Ids, Pool));
        return formulas.Step(root, formulas.Part(root, Array.IndexOf(root.Children, own.Node), difference));
    }

    protected Formula Not(Formula formula) => formula.Kind == FormulaKind.Not ? formula.Operands[0] : Pool.Make(FormulaKind.Not, null, [formula]);

    /// <summary>A modality with a label, which has none if that is silent.</summary>
    protected Formula Labelled(FormulaKind kind, int label, params ReadOnlySpan<Formula> operands) =>
        Pool.Make(kind, null, operands, value: label == SilentGraph.Silent ? null : System.Schema.Show(Layout.Label!, label), word: label);

    /// <summary>If the formula is not known yet, it is asked for, and all that is made meanwhile is void.</summary>
    protected Formula Known(int yes, int no)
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
}
