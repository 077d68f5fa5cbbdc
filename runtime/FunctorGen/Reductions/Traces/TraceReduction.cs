using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>A nondeterministic system by its traces or its language. Two states are alike if the sets that they start are, in the subset automaton.</summary>
internal sealed class TraceReduction(TraceSystem traces, bool isStrong, Partition partition) : Reduction(traces.Finer.System, partition)
{
    public static Reduction Of(EncodedSystem system, StepLayout layout, Semantics semantics, Refiner refiner, RunSettings settings)
    {
        var automaton = semantics.Equivalence == Equivalence.Language
            ? Automaton.Of(system, layout, semantics.Rejection) ?? throw semantics.Misfit(system)
            : null;
        if (automaton is not null && LanguageReduction.Suffices(automaton, semantics, settings.Scope.Cancellation))
        {
            return LanguageReduction.Of(automaton, refiner, settings);
        }

        if (automaton is { Layout.HasSteps: false })
        {
            var steps = semantics.Question!.Right is null
                ? throw new InvalidSystemException("An automaton with a table of letters is deterministic already: keep what its start reaches.")
                : automaton.AsSteps();
            var ofSteps = semantics with { Rejection = automaton.OutputOf(-1), IsSilent = null };
            return Of(steps, StepLayout.Of(steps.Schema.Root)!, ofSteps, Refiner.Interpreting(steps.Schema), settings);
        }

        if (layout is not { Moves.Kind: FunctorKind.Set, Label: not null } || (automaton is null && layout.Outputs.Length > 0))
        {
            throw semantics.Misfit(system);
        }

        if (system.StateCount == 0)
        {
            return new(system, refiner.Refine(system, settings));
        }

        // Most automata have no epsilon, and then the engine reduces them.
        var hasSilentSteps = semantics.IsSilent is not null && (automaton is null || automaton.HasSilentStep(semantics.IsSilent));
        var traces = new TraceSystem(system, automaton, hasSilentSteps ? semantics : semantics with { IsSilent = null }, refiner, settings);
        var isStrong = semantics.Equivalence == Equivalence.Trace || (automaton is not null && !hasSilentSteps);
        return semantics.Question switch
        {
            null => new TraceReduction(traces, isStrong, BlocksOf(traces, settings)),
            { Right: null } question => new Determinization(traces, question.Left, settings),
            var question => new TraceVerdict(traces, question, isStrong),
        };
    }

    public override Quotient BuildQuotient(bool trackOrigins) =>
        PooledQuotient.Of(System, traces.Layout, traces.Silent, Partition, diverges: null, trackOrigins, Sources());

    public override Contrast? ContrastOf(int first, int second, Func<int, string> nameOf) => null;

    public override Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation) =>
        traces.Explain(traces.DifferenceOf(first, second, cancellation), isStrong, (nameOf(first), nameOf(second)));

    private static Partition BlocksOf(TraceSystem traces, RunSettings settings)
    {
        var starts = Enumerable.Range(0, traces.Graph.NodeCount).Select(node => traces.Limits.Allow() ? traces.Sets.Of([node]) : 0).ToArray();
        var (blocks, numbers) = (new SubsetAutomaton(traces, settings).Blocks.BlockOf, new Interner<int>());
        var blockOf = new int[traces.Finer.System.StateCount];
        for (var state = 0; state < blockOf.Length; state++)
        {
            blockOf[state] = numbers.IdOf(blocks[starts[traces.NodeOf(state)]]);
        }

        settings.Progress?.Report(new(blockOf.Length, numbers.Count, isComplete: true));
        return new(blockOf, numbers.Count);
    }

    /// <summary>A block loses the epsilon steps within it, so it must accept if any of its states does.</summary>
    private int[] Sources()
    {
        var sources = Partition.FirstStates();
        for (var state = 0; state < System.StateCount; state++)
        {
            ref var source = ref sources[Partition.BlockOf[state]];
            var (own, chosen) = (traces.Outputs[traces.NodeOf(state)], traces.Outputs[traces.NodeOf(source)]);
            if (own != chosen && own != traces.Rejection)
            {
                source = chosen == traces.Rejection ? state : throw Determinization.SeveralOutputs();
            }
        }

        return sources;
    }
}
