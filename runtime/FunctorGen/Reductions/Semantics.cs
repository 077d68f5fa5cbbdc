using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>An equivalence, and what it needs to know of a system beyond its functor.</summary>
/// <param name="Equivalence">When states count as alike.</param>
/// <param name="NameOf">What messages call a state.</param>
internal sealed record Semantics(Equivalence Equivalence, Func<int, string> NameOf)
{
    public const string SilentByDefault = "tau";

    /// <summary>Whether the label with an id at a node is silent. Null if none is.</summary>
    public Func<Functor, int, bool>? IsSilent { get; init; }

    /// <summary>For a label that is more than one constant: the user's object, and whether it is silent. Null for a file.</summary>
    public Func<Piece[], (object? Value, bool IsSilent)>? CompoundLabel { get; init; }

    /// <summary>Whether the weights of a chain are probabilities, if not just those of <c>D</c> are.</summary>
    public bool? IsDiscrete { get; init; }

    /// <summary>If the steps of a chain may have labels: the id of the one that shows nothing.</summary>
    public int? PlainLabel { get; init; }

    /// <summary>Whether a state of a DTMC has a reward.</summary>
    public Func<int, bool>? HasReward { get; init; }

    /// <summary>If an automaton's outputs are more than yes and no: the id of the one that does not accept.</summary>
    public int? Rejection { get; init; }

    /// <summary>What is asked under an equivalence of traces, if not all blocks.</summary>
    public TraceQuestion? Question { get; init; }

    /// <inheritdoc cref="MinimizeOptions.MaxStates"/>
    public int MaxStates { get; init; } = Limits.States;

    /// <summary>The error for a system that the equivalence is not for.</summary>
    public InvalidSystemException Misfit(EncodedSystem system)
    {
        var fitting = Equivalence switch
        {
            Equivalence.Weak => "a Kripke structure C x P X, a transition system C x P(N x X), a CTMC C x R^X or a DTMC C x D X",
            Equivalence.Language => "an automaton 2 x X^A, 2 x (1 + X)^A or 2 x P(N x X)",
            Equivalence.Trace or Equivalence.WeakTrace => "a transition system P(N x X), with nothing else in its states; for final states there is Language",
            _ => "a transition system C x P(N x X) or a Kripke structure C x P X",
        };
        var root = system.Schema.Root;
        var actual = root.IsSumOfSorts ? "has several types of state" : $"has the functor {root}";
        var legend = Equivalence.IsOfTraces() ? "" : ", where C is any constants or none";
        var relation = Question?.Preorder is { } preorder ? $"The preorder {preorder}" : $"{Equivalence} equivalence";
        return new($"{relation} needs {fitting}{legend}. This system {actual}, which Strong fits.");
    }
}
