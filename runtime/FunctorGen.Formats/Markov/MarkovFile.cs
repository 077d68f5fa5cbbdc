using FunctorGen.Quotients;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>A model of PRISM's or Storm's.</summary>
internal sealed record MarkovFile(FileFormat Format, EncodedSystem System, int[] Initial, MarkovKind ModelKind)
    : SystemFile(Format, System, StateNames.Numbers(System.StateCount), Initial)
{
    /// <summary>False for a chain whose file does not say whether it is a DTMC or a CTMC.</summary>
    public required bool IsKindStated { get; init; }

    /// <summary>Whether a file named the initial states, and they are not just the first by default.</summary>
    public required bool IsInitialStated { get; init; }

    /// <summary>Whether it counts as a CTMC only because its weights narrowly miss the sum 1.</summary>
    public bool IsNearlyDtmc { get; init; }

    /// <summary>Whether the file gave actions to whole choices, as Storm does even in a chain.</summary>
    public bool HasActionsOnChoices { get; init; }

    public Valuations? Valuations { get; init; }

    /// <summary>From a format's fitting to its writer: the numbers to store, where rounding them twice could give others.</summary>
    public MarkovSystem? Unrounded { get; init; }

    public MarkovSystem Model => new(System);

    /// <summary>Whether a reader that is told nothing of them would take other states for the initial ones, or a file named them.</summary>
    public bool NamesInitialStates => IsInitialStated || Initial is not ([] or [0]);

    public override string Kind => ModelKind switch
    {
        MarkovKind.Dtmc => "a DTMC",
        MarkovKind.Ctmc => "a CTMC",
        MarkovKind.Automaton => "a Markov automaton",
        _ => "an MDP",
    };

    public override long TransitionCount => Model.Count().Steps;

    public override IEnumerable<Distinction> Distinctions
    {
        get
        {
            var table = Model.Observations;
            if (table.Actions.All.Count > 0)
            {
                yield return new("Actions", "--ignore-actions", system => Without(system, FactKind.Action));
            }

            if (table.Rewards.Count > 0)
            {
                yield return new("Rewards", "--ignore-rewards", system => Without(system, FactKind.Reward));
            }
        }
    }

    public override INarrator NarratorFor(EncodedSystem system) =>
        new MarkovNarrator(MarkovConversion.Restored(system), ModelKind == MarkovKind.Ctmc ? "rate" : "probability");

    public override Semantics Meaning(Semantics semantics, EncodedSystem system) => MarkovMeaning.Of(semantics, system, ModelKind == MarkovKind.Dtmc);

    public MarkovFile With(MarkovSystem model) => this with { System = model.Encoded };

    public override bool ClashesWith(SystemFile other) => IsKindStated && other is MarkovFile { IsKindStated: true } && Kind != other.Kind;

    public override SystemFile Widened() => With(Rewarding.OnSteps(Model));

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) => this with { Valuations = Valuations?.Of(quotient.Sources) };

    private EncodedSystem Without(EncodedSystem system, FactKind kind)
    {
        var table = Model.Observations;
        int[] stripped = [.. Enumerable.Range(0, table.Count).Select(index => table.Without(~index, kind))];
        var copy = system.Copy();
        copy.VisitConstants((_, at) => copy.Words[at] = stripped[~copy.Words[at]]);
        return copy;
    }
}
