using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Explanations;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>A transition system under branching bisimilarity, with or without divergence, or under weak bisimilarity.</summary>
internal sealed class SilentReduction : Reduction
{
    private readonly Equivalence _equivalence;
    private readonly StepLayout _layout;
    private readonly SilentLabels _silent;
    private readonly bool[]? _diverges;

    private SilentReduction(EncodedSystem system, Partition partition, Equivalence equivalence, StepLayout layout, SilentLabels silent, bool[]? diverges)
        : base(system, partition) => (_equivalence, _layout, _silent, _diverges) = (equivalence, layout, silent, diverges);

    public static SilentReduction Of(EncodedSystem system, StepLayout layout, Semantics semantics, RunSettings settings)
    {
        var equivalence = semantics.Equivalence;
        if (!layout.HasSteps)
        {
            throw semantics.Misfit(system);
        }

        var silent = new SilentLabels(id => semantics.IsSilent?.Invoke(layout.Label!, id) ?? false);
        var (isWeak, marksCycles) = (IsWeak(equivalence), MarksCycles(equivalence));
        bool[]? diverges = null;
        var partition = Reporting(system, settings, inner =>
        {
            var graph = new SilentGraph(system, layout, silent, marksCycles, inner);
            if (isWeak)
            {
                // Weak blocks may be fewer than the branching ones, and the count that a listener hears must only grow.
                var unheard = inner.With(listener: null);
                var finer = Branching(graph, unheard);
                (inner.Rounds, inner.Operations) = (unheard.Rounds, unheard.Operations);
                var weak = Coarsened(system, layout, silent, finer, marksCycles ? DivergentBlocks(graph, finer) : null, inner);
                diverges = marksCycles ? DivergentBlocks(graph, weak) : null;
                return weak;
            }

            var branching = Branching(graph, inner);
            diverges = marksCycles ? DivergentBlocks(graph, branching) : null;
            return branching;
        });
        return new(system, partition, equivalence, layout, silent, diverges);
    }

    public override Quotient BuildQuotient(bool trackOrigins)
    {
        var pooled = Pooled(trackOrigins);
        if (!IsWeak(_equivalence) || Partition.BlockCount == 0)
        {
            return pooled;
        }

        using var scope = new Scope(1, CancellationToken.None);
        return WeakQuotient.Of(pooled, new(pooled.System, _layout, _silent, marksCycles: false, new(scope)), _layout, _silent);
    }

    public override Contrast? ContrastOf(int first, int second, Func<int, string> nameOf) => null;

    /// <summary>A formula that is valid under the equivalence says the same of a state and of its block, so the quotient serves.</summary>
    public override Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation)
    {
        var quotient = Pooled(trackOrigins: false).System;
        using var scope = new Scope(1, cancellation);
        var graph = new SilentGraph(quotient, _layout, _silent, MarksCycles(_equivalence), new(scope));
        var nodes = (graph.NodeOf[Partition.BlockOf[first]], graph.NodeOf[Partition.BlockOf[second]]);
        var formula = SimplestFormula.Of(quotient, _layout, graph, nodes, IsWeak(_equivalence), new(scope));
        return Explanation.OfModalFormula(formula, System.Schema, nameOf(first), nameOf(second));
    }

    private static bool IsWeak(Equivalence equivalence) => equivalence is Equivalence.Weak or Equivalence.WeakDivergence;

    private static bool MarksCycles(Equivalence equivalence) => equivalence is Equivalence.Divergence or Equivalence.WeakDivergence;

    private static Partition Branching(SilentGraph graph, RunSettings settings) => new BranchingRounds(graph, settings).Settle(graph.NodeOf);

    private static bool[] DivergentBlocks(SilentGraph graph, Partition partition)
    {
        var diverges = new bool[partition.BlockCount];
        for (var state = 0; state < partition.BlockOf.Length; state++)
        {
            diverges[partition.BlockOf[state]] |= graph.IsCyclic[graph.NodeOf[state]];
        }

        return diverges;
    }

    /// <summary>Merges the branching blocks that are weakly bisimilar. With no silent step between them, none are.</summary>
    private static Partition Coarsened(
        EncodedSystem system, StepLayout layout, SilentLabels silent, Partition branching, bool[]? diverges, RunSettings settings)
    {
        var quotient = PooledQuotient.Of(system, layout, silent, branching, diverges, trackOrigins: false).System;
        var graph = new SilentGraph(quotient, layout, silent, marksCycles: diverges is not null, settings);
        if (!graph.HasQuietSteps)
        {
            return branching;
        }

        var rounds = new WeakRounds(graph, WeakRounds.ByRangeOfLabels(graph), settings);
        var weak = rounds.Settle(graph.NodeOf);
        return new(Array.ConvertAll(branching.BlockOf, block => weak.BlockOf[block]), weak.BlockCount);
    }

    private Quotient Pooled(bool trackOrigins) => PooledQuotient.Of(System, _layout, _silent, Partition, _diverges, trackOrigins);
}
