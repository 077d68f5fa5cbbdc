using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Explanations;
using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>Two states that are not strongly bisimilar.</summary>
/// <param name="System">Their system.</param>
/// <param name="First">One.</param>
/// <param name="Second">The other.</param>
/// <param name="NameOf">What to call a state.</param>
/// <param name="Preface">What a reader must know of that system, if it is not the user's own.</param>
internal sealed record Contrast(EncodedSystem System, int First, int Second, Func<int, string> NameOf, string? Preface = null)
{
    public Explanation Explain(CancellationToken cancellation) => Explainer.Explain(System, First, Second, NameOf, Preface, cancellation);
}

/// <summary>The blocks of a system under strong bisimilarity, and what is made from them. Each other equivalence derives from it.</summary>
internal class Reduction(EncodedSystem system, Partition partition)
{
    public EncodedSystem System { get; } = system;

    public Partition Partition { get; } = partition;

    /// <summary>The system whose strong bisimilarity was found, which may have fewer labels.</summary>
    public virtual EncodedSystem Refined => System;

    /// <summary>The answer to a <see cref="Semantics.Question"/> about two sides, or null if the blocks give it.</summary>
    public virtual bool? Holds => null;

    /// <summary>Why a preorder does not hold.</summary>
    public virtual Counterexample<Letter>? Counterexample => null;

    /// <exception cref="InvalidSystemException">The equivalence is not for such a system.</exception>
    public static Reduction Of(EncodedSystem system, Semantics semantics, Refiner refiner, RunSettings settings)
    {
        if (semantics.Equivalence == Equivalence.Strong)
        {
            return HidingReduction.Of(system, semantics, refiner, settings);
        }

        var layout = StepLayout.Of(system.Schema.Root) ?? throw semantics.Misfit(system);
        if (!layout.HasSteps && semantics.Equivalence != Equivalence.Language && CompoundSteps.Of(system) is { } compound)
        {
            return RelabelledReduction.Of(compound, semantics, settings);
        }

        return (semantics.Equivalence, layout.Moves.Kind) switch
        {
            _ when semantics.Equivalence.IsOfTraces() => TraceReduction.Of(system, layout, semantics, refiner, settings),
            (_, FunctorKind.Set) => SilentReduction.Of(system, layout, semantics, settings),
            _ => ChainReduction.Of(system, layout, semantics, refiner, settings),
        };
    }

    public virtual Quotient BuildQuotient(bool trackOrigins) => Quotient.Of(System, Partition, trackOrigins);

    /// <summary>The difference of two states of different blocks as one under strong bisimilarity, or null if it is none.</summary>
    public virtual Contrast? ContrastOf(int first, int second, Func<int, string> nameOf) => new(System, first, second, nameOf);

    /// <summary>Why two states of different blocks differ.</summary>
    public virtual Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation) =>
        ContrastOf(first, second, nameOf)!.Explain(cancellation);

    /// <summary>Runs work that is not the engine's, and reports its progress as that of the whole system.</summary>
    protected static Partition Reporting(EncodedSystem system, RunSettings settings, Func<RunSettings, Partition> refine)
    {
        settings.Team.Cancellation.Checkpoint();
        var relay = settings.Progress is { } progress ? new Relay(progress, system.StateCount) : null;
        var inner = settings.With(relay);
        var partition = system.StateCount == 0 ? new([], 0) : refine(inner);
        (settings.Rounds, settings.Operations) = (inner.Rounds, inner.Operations);
        settings.Progress?.Report(new(system.StateCount, partition.BlockCount, isComplete: true));
        return partition;
    }

    private sealed class Relay(IProgress<MinimizeProgress> listener, int stateCount) : IProgress<MinimizeProgress>
    {
        public void Report(MinimizeProgress value) => listener.Report(new(stateCount, value.BlockCount, isComplete: false));
    }
}
