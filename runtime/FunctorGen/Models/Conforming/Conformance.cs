using FunctorGen.Models;

namespace FunctorGen;

/// <summary>Checks whether an implementation stays within a specification, which may allow more.</summary>
public static class Conformance
{
    /// <summary>Null if it does, and else a shortest counterexample.</summary>
    /// <param name="implementation">What is checked.</param>
    /// <param name="specification">What is allowed.</param>
    /// <param name="preorder">What counts.</param>
    /// <param name="options">Which labels are silent, and the limits. The search can be exponential. The equivalence is not used.</param>
    /// <exception cref="InvalidSystemException">The preorder does not fit a system, or <see cref="MinimizeOptions.MaxStates"/> is passed.</exception>
    public static Counterexample<TLabel>? Check<TLabel>(
        TransitionSystem<TLabel> implementation, TransitionSystem<TLabel> specification, Preorder preorder, MinimizeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(implementation);
        ArgumentNullException.ThrowIfNull(specification);
        return new JointSystem<TLabel>((options ?? new()) with { Equivalence = preorder.Reading() }).Check(implementation, specification, preorder);
    }
}
