using FunctorGen.Models;

namespace FunctorGen;

/// <summary>States with labelled steps and a start. It is explored anew, on the calling thread, each time that it is checked or compared.</summary>
/// <typeparam name="TLabel">The type of the labels, which are compared by their own equality.</typeparam>
public sealed class TransitionSystem<TLabel>
{
    internal TransitionSystem(Action<JointSystem<TLabel>> explore) => Explore = explore;

    /// <summary>Adds its states to a system, the start first.</summary>
    internal Action<JointSystem<TLabel>> Explore { get; }
}

/// <summary>Makes the systems for <see cref="Conformance.Check"/> and <see cref="Bisimulation"/>.</summary>
public static class TransitionSystem
{
    /// <summary>The system that a function unfolds. It needs no annotation.</summary>
    /// <param name="initial">Where it starts.</param>
    /// <param name="steps">Gives the steps of a state. It is called once for each state that is reached.</param>
    /// <param name="comparer">Says when two states are the same, if their own <c>Equals</c> does not, as for a record that holds a collection.</param>
    public static TransitionSystem<TLabel> Of<TState, TLabel>(
        TState initial, Func<TState, IEnumerable<(TLabel Label, TState Next)>> steps, IEqualityComparer<TState>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(steps);
        return new(system => system.Unfold(initial, steps, comparer));
    }

    /// <summary>The system of some annotated states, which starts at the first. Their functor is <c>P(N x X)</c>, or that of an automaton.</summary>
    /// <typeparam name="T">The type of the states.</typeparam>
    /// <typeparam name="TLabel">The type of the labels on their steps.</typeparam>
    /// <exception cref="ArgumentException">There is no state.</exception>
    public static TransitionSystem<TLabel> From<T, TLabel>(IEnumerable<T> states)
        where T : IFunctorState<T>
    {
        ArgumentNullException.ThrowIfNull(states);
        T[] given = [.. states];
        return given.Length > 0
            ? new(system => system.Add(T.Model, given))
            : throw new ArgumentException("A system needs a first state to start at.", nameof(states));
    }
}
