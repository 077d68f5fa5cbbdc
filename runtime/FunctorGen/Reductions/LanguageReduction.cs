using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Explanations;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>A deterministic automaton by its accepted words. Without the steps into states that accept none, that is strong bisimilarity.</summary>
internal sealed class LanguageReduction(Automaton automaton, bool[]? isLive, Partition partition) : Reduction(automaton.System, partition)
{
    /// <summary>Whether the automaton is deterministic, and its blocks answer what is asked.</summary>
    public static bool Suffices(Automaton automaton, Semantics semantics, CancellationToken cancellation)
    {
        var areBlocksEnough = semantics.Question is null or { Left.Length: 1, Right.Length: 1, Preorder: null };
        return areBlocksEnough && (!automaton.Layout.HasSteps || (IsDeterministic(automaton, cancellation) && !automaton.HasSilentStep(semantics.IsSilent)));
    }

    public static LanguageReduction Of(Automaton automaton, Refiner refiner, RunSettings settings)
    {
        var (system, isSet) = (automaton.System, automaton.Layout.Moves.Kind == FunctorKind.Set);
        var isLive = isSet || automaton.MissingCase >= 0 ? LiveStates(automaton, settings.Scope) : null;
        return new(automaton, isLive, refiner.Refine(isLive is null ? system : Trimmed(automaton, isLive, trackOrigins: false).System, settings));
    }

    public override Quotient BuildQuotient(bool trackOrigins) =>
        isLive is null ? base.BuildQuotient(trackOrigins) : Trimmed(automaton, isLive, trackOrigins).By(Partition);

    public override Contrast? ContrastOf(int first, int second, Func<int, string> nameOf) => null;

    public override Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation) =>
        new WordSearch(automaton).Explain(first, second, nameOf, cancellation);

    private static bool IsDeterministic(Automaton automaton, CancellationToken cancellation)
    {
        var steps = new ValueList<(int Letter, int Target, int At)>();
        var entries = new ValueList<long>();
        for (var state = 0; state < automaton.System.StateCount; state++)
        {
            Run.CancelNowAndThen(state, cancellation);
            automaton.ListSteps(state, steps);
            entries.Count = 0;
            foreach (var (letter, target, _) in steps.Count > 1 ? steps.Span : [])
            {
                entries.Add(Signature.Entry(letter, target));
            }

            var distinct = Signature.Of(entries.Span);
            for (var at = 1; at < distinct.Length; at++)
            {
                if (Signature.LabelOf(distinct[at]) == Signature.LabelOf(distinct[at - 1]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Whether each state accepts some word. Null if all do.</summary>
    private static bool[]? LiveStates(Automaton automaton, Scope scope)
    {
        var system = automaton.System;
        var isLive = new bool[system.StateCount];
        var (unsure, live) = (new ValueList<int>(), new ValueList<int>());
        var steps = new ValueList<(int Letter, int Target, int At)>();

        // Most steps of a trie, or of an explored automaton, lead to a later state, so one pass from the end settles most states.
        for (var state = isLive.Length - 1; state >= 0; state--)
        {
            Run.CancelNowAndThen(state, scope.Cancellation);
            isLive[state] = automaton.Accepts(state);
            automaton.ListSteps(isLive[state] ? -1 : state, steps);
            foreach (var step in steps.Span)
            {
                isLive[state] |= isLive[step.Target];
            }

            (isLive[state] ? live : unsure).Add(state);
        }

        if (unsure.Count == 0)
        {
            return null;
        }

        var arena = scope.NewArena(system.StateCount);
        var pinned = new PinnedSystem(system, arena);
        var predecessors = Predecessors.Index(new InterpretedKernel(system.Schema), pinned, unsure.Span, system.StateCount, arena, scope.Cancellation);
        for (var next = 0; next < live.Count; next++)
        {
            foreach (var source in predecessors[live[next]])
            {
                if (!isLive[source])
                {
                    isLive[source] = true;
                    live.Add(source);
                }
            }
        }

        arena.Release();
        return live.Count == isLive.Length ? null : isLive;
    }

    private static Quotient Trimmed(Automaton automaton, bool[] isLive, bool trackOrigins)
    {
        var (system, layout) = (automaton.System, automaton.Layout);
        if (automaton.MissingCase < 0)
        {
            return new StepRewriter(system, layout, trackOrigins).Filter(at => isLive[system.Words[at + layout.TargetOffset]]);
        }

        var copy = system.Copy();
        var steps = new ValueList<(int Letter, int Target, int At)>();
        for (var state = 0; state < system.StateCount; state++)
        {
            automaton.ListSteps(state, steps);
            foreach (var (_, target, at) in steps.Span)
            {
                if (!isLive[target])
                {
                    (copy.Words[at], copy.Words[at + 1]) = (automaton.MissingCase, 0);
                }
            }
        }

        return new(copy, [], trackOrigins ? [.. Enumerable.Range(0, copy.WordCount)] : null);
    }
}
