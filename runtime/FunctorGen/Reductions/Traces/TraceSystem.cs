using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Explanations;
using FunctorGen.Quotients;
using FunctorGen.Systems;
using FunctorGen.Traces;

namespace FunctorGen.Reductions;

/// <summary>
/// A system made ready for searches of its traces: reduced by the bisimilarity that keeps them, with its failures and divergences.
/// Two sides are reduced together, so a search stops wherever they have come to the same node.
/// </summary>
internal sealed class TraceSystem
{
    private readonly int[] _nodeOf;
    private readonly Dictionary<int, int> _stepWith = [];

    /// <param name="system">A transition system, with an output if <paramref name="automaton"/> is given.</param>
    /// <param name="automaton">Says which states accept, or null if all count.</param>
    /// <param name="semantics">Which labels are silent, and whether that hides them.</param>
    /// <param name="refiner">For strong bisimilarity.</param>
    /// <param name="settings">For the reduction.</param>
    public TraceSystem(EncodedSystem system, Automaton? automaton, Semantics semantics, Refiner refiner, RunSettings settings)
    {
        var layout = Layout = StepLayout.Of(system.Schema.Root)!;
        var seesThrough = semantics.Equivalence != Equivalence.Trace && semantics.IsSilent is not null;
        var keepsCycles = semantics.Question?.Preorder is Preorder.WeakFailures or Preorder.FailuresDivergence;
        var tracksOrigins = semantics.Question is { Right: null };
        var inner = settings.With(listener: null);
        Silent = new(id => seesThrough && semantics.IsSilent!(layout.Label!, id));
        if (seesThrough)
        {
            Finer = SilentReduction.Of(system, layout, semantics with { Equivalence = keepsCycles ? Equivalence.Divergence : Equivalence.Branching }, inner);
            Reduced = Finer.BuildQuotient(tracksOrigins);
        }
        else
        {
            Finer = HidingReduction.Of(system, semantics, refiner, inner);
            Reduced = Quotient.Of(Finer.Refined, Finer.Partition, tracksOrigins);
        }

        (settings.Sweeps, settings.Rounds) = (inner.Sweeps, inner.Rounds);
        Automaton = automaton?.On(Reduced.System);
        var contracted = new SilentGraph(Reduced.System, layout, Silent, marksCycles: false, inner);
        (_nodeOf, Graph) = (contracted.NodeOf, new(contracted));
        BlockOfNode = new int[Graph.NodeCount];
        for (var block = 0; block < _nodeOf.Length; block++)
        {
            BlockOfNode[_nodeOf[block]] = block;
        }

        Outputs = Array.ConvertAll(BlockOfNode, block => Automaton?.OutputOf(block) ?? 1);
        Sets = new(Graph);
        Limits = new(Sets, settings, semantics.MaxStates, semantics.Question?.MostWork ?? long.MaxValue);
    }

    public StepLayout Layout { get; }

    public SilentLabels Silent { get; }

    public Reduction Finer { get; }

    /// <summary>The quotient of <see cref="Finer"/>.</summary>
    public Quotient Reduced { get; }

    /// <summary>Of the reduced system.</summary>
    public Automaton? Automaton { get; }

    public StepGraph Graph { get; }

    public int[] BlockOfNode { get; }

    /// <summary>The output of each node. Without an automaton all accept.</summary>
    public int[] Outputs { get; }

    public int Rejection => Automaton?.OutputOf(-1) ?? 0;

    public NodeSets Sets { get; }

    public SearchLimits Limits { get; }

    public int NodeOf(int state) => _nodeOf[Finer.Partition.BlockOf[state]];

    /// <summary>The position in the reduced system of some step with a label.</summary>
    public int StepWith(int label)
    {
        for (var (block, isFirstCall) = (0, _stepWith.Count == 0); isFirstCall && block < Reduced.System.StateCount; block++)
        {
            for (var (at, end) = Layout.StepsOf(Reduced.System, block); at < end; at += Layout.StepWidth)
            {
                _stepWith.TryAdd(Reduced.System.Words[at + Layout.LabelOffset], at);
            }
        }

        return _stepWith[label];
    }

    /// <summary>In the ids of labels. Null if the implementation conforms.</summary>
    public Counterexample<int>? Check(int[] implementation, int[] specification, Preorder preorder)
    {
        var rule = preorder is Preorder.WeakFailures or Preorder.FailuresDivergence
            ? new FailuresRule(Graph, Sets, mindsDivergence: preorder == Preorder.FailuresDivergence)
            : RuleOfEquivalence(Sets);
        var search = new InclusionSearch(Graph, Sets, rule, NodesOf(implementation), Sets.Of(NodesOf(specification)));
        while (!search.IsDone)
        {
            search.TryDeepen(() => Limits.Allow(search));
        }

        if (search.Violation is not { } violation)
        {
            return null;
        }

        var offers = violation.Kind == CounterexampleKind.Refusal ? Graph.VisibleOf(violation.Node).ToArray().Select(Signature.LabelOf).Distinct() : [];
        return new(violation.Kind, violation.Trace, [.. offers], isWord: preorder == Preorder.Language);
    }

    /// <summary>Null if the two sides have the same traces, or the same language.</summary>
    public TraceDifference? DifferenceOf(int[] left, int[] right) =>
        TraceDifference.Find(Graph, Sets, RuleOfEquivalence(Sets), (NodesOf(left), NodesOf(right)), searches => Limits.Allow(searches));

    /// <summary>The same for two states that are known to differ, after the call that found that out has ended.</summary>
    public TraceDifference DifferenceOf(int first, int second, CancellationToken cancellation)
    {
        var sets = new NodeSets(Graph);
        return TraceDifference.Find(Graph, sets, RuleOfEquivalence(sets), ([NodeOf(first)], [NodeOf(second)]), _ =>
        {
            cancellation.Checkpoint();
            return true;
        })!;
    }

    public Explanation Explain(TraceDifference difference, bool isStrong, (string First, string Second) names)
    {
        var output = Automaton is null ? (int?)null : Outputs[difference.Node];
        return new TraceExplainer(Reduced.System, Layout, StepWith).Explain(difference, output, isStrong, names);
    }

    public int[] NodesOf(int[] states) => Array.ConvertAll(states, NodeOf);

    private IInclusionRule RuleOfEquivalence(NodeSets sets) => Automaton is null ? new TraceRule() : new LanguageRule(sets, Outputs, Rejection);
}
