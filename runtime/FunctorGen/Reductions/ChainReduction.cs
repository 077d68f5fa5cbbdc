using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>A Markov chain under weak bisimilarity.</summary>
internal sealed class ChainReduction(ChainSteps chain, bool isDiscrete, Partition partition) : Reduction(chain.System, partition)
{
    private const string Preface = "With each block as one state, and only the steps that leave it:";

    public static ChainReduction Of(EncodedSystem system, StepLayout layout, Semantics semantics, Refiner refiner, RunSettings settings)
    {
        var hasRates = layout.Moves is { Basic: BasicFunctorKind.NumberSums, Numbers: not NumberSet.Complex };
        if (semantics.Equivalence != Equivalence.Weak || !layout.HasSteps || !hasRates || (layout.Label is not null && semantics.PlainLabel is null))
        {
            throw semantics.Misfit(system);
        }

        var chain = new ChainSteps(system, layout, semantics.PlainLabel ?? 0, semantics.HasReward);
        var isDiscrete = semantics.IsDiscrete ?? layout.Moves.Kind == FunctorKind.Distribution;
        var partition = isDiscrete
            ? Reporting(system, settings, inner => RefineDiscrete(chain, semantics, inner))
            : refiner.Refine(Generator(chain), settings);
        return new(chain, isDiscrete, partition);
    }

    public override Quotient BuildQuotient(bool trackOrigins) => Build(trackOrigins, isDiscrete ? Leavers() : RateLeavers());

    /// <summary>No two states of the quotient are weakly bisimilar, so none are strongly.</summary>
    public override Contrast ContrastOf(int first, int second, Func<int, string> nameOf)
    {
        // The rate of a CTMC's loop differs among equivalent states, so a formula must not see it.
        var quotient = Build(trackOrigins: false, isDiscrete ? Leavers() : Partition.FirstStates());
        var (left, right) = (Partition.BlockOf[first], Partition.BlockOf[second]);
        (quotient.Sources[left], quotient.Sources[right]) = (first, second);
        return new(quotient.System, left, right, block => nameOf(quotient.Sources[block]), Preface);
    }

    private static Partition RefineDiscrete(ChainSteps chain, Semantics semantics, RunSettings settings)
    {
        var possible = new StepRewriter(chain.System, chain.Layout, trackOrigins: false).Filter(at => chain.WeightAt(at) != 0).System;
        var rounds = new ChainRounds(new(possible, chain.Layout, chain.PlainLabel, semantics.HasReward), settings);
        return rounds.Settle(nodeOf: null);
    }

    /// <summary>
    /// The chain with a loop at each state that takes away all its rates. Then the rate into a state's own block follows from those
    /// into the others, and strong bisimilarity is ordinary lumping (Valmari and Franceschinis).
    /// </summary>
    private static EncodedSystem Generator(ChainSteps chain)
    {
        var (system, layout) = (chain.System, chain.Layout);
        var rewriter = new StepRewriter(system, layout, trackOrigins: false);
        var rates = new ValueList<int>();
        for (var state = 0; state < system.StateCount; state++)
        {
            rewriter.Begin(state);
            rates.Count = 0;
            var plainAt = 0;
            for (var (at, end) = layout.StepsOf(system, state); at < end; at += layout.StepWidth)
            {
                rewriter.Add(at, chain.TargetAt(at));
                if (chain.LabelAt(at) == chain.PlainLabel)
                {
                    rates.Add(chain.WeightAt(plainAt = at));
                }
            }

            if (rates.Count > 0)
            {
                rewriter.Add(plainAt, state, system.Schema.Numbers.Negative(ExactSum.Of(system.Schema.Numbers, rates.Span)));
            }

            rewriter.End();
        }

        return rewriter.Build([]).System;
    }

    /// <param name="trackOrigins">Whether to note where each word stems from.</param>
    /// <param name="leavers">For each block, the state by whose steps it is left, or -1 if it has all steps of its first state.</param>
    private Quotient Build(bool trackOrigins, int[] leavers)
    {
        var (blockOf, sources) = (Partition.BlockOf, Partition.FirstStates());
        var rewriter = new StepRewriter(System, chain.Layout, trackOrigins);
        for (var block = 0; block < sources.Length; block++)
        {
            var staysAsItIs = leavers[block] < 0;
            var flows = chain.FlowsOf(staysAsItIs ? sources[block] : leavers[block], blockOf, keepsOwn: staysAsItIs);
            if (isDiscrete && !staysAsItIs)
            {
                chain.Normalize(flows);
            }

            flows.Sort((left, right) => left.At.CompareTo(right.At));
            rewriter.Begin(sources[block]);
            foreach (var flow in flows)
            {
                rewriter.Add(flow.At, flow.Block, flow.Weight);
            }

            rewriter.End();
        }

        return rewriter.Build(sources);
    }

    /// <summary>For each block of a CTMC, its first state. It is -1 if that cannot leave, so that its loop stays and no deadlock arises.</summary>
    private int[] RateLeavers() => Array.ConvertAll(Partition.FirstStates(), state => CanLeave(state) ? state : -1);

    private bool CanLeave(int state) => !chain.FlowsOf(state, Partition.BlockOf, keepsOwn: false).IsEmpty;

    /// <summary>For each block of a DTMC, a state that can leave it. It is -1 if none can, or if each step of the block counts.</summary>
    private int[] Leavers()
    {
        var leavers = new int[Partition.BlockCount];
        Array.Fill(leavers, -1);
        for (var state = 0; state < System.StateCount; state++)
        {
            ref var leaver = ref leavers[Partition.BlockOf[state]];
            if (leaver < 0 && !chain.ShowsSteps(state) && CanLeave(state))
            {
                leaver = state;
            }
        }

        return leavers;
    }
}
