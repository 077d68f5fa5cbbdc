using System.Diagnostics.CodeAnalysis;
using FunctorGen.Models;

namespace FunctorGen;

/// <summary>The jobs beside <c>Minimize</c>, for any type marked <see cref="FunctorAttribute"/>.</summary>
public static class Bisimulation
{
    /// <summary>Minimizes all states that some keys reach. They are numbered as they are met, the initial ones first.</summary>
    /// <typeparam name="TKey">The type of the state's <see cref="StateKeyAttribute">key</see>, or <see cref="int"/> if successors are indices.</typeparam>
    /// <typeparam name="TState">The type of the states.</typeparam>
    /// <param name="initialKeys">Where to start.</param>
    /// <param name="stateOf">Makes the state that has a key. It is called once for each key, on the calling thread.</param>
    /// <param name="options">Set <see cref="MinimizeOptions.MaxStates"/> if the states may never end.</param>
    /// <exception cref="InvalidSystemException">A state does not fit the functor or its key, or there are too many.</exception>
    public static Minimization<TState> Explore<TKey, TState>(IEnumerable<TKey> initialKeys, Func<TKey, TState> stateOf, MinimizeOptions? options = null)
        where TState : IFunctorState<TState>
    {
        ArgumentNullException.ThrowIfNull(initialKeys);
        ArgumentNullException.ThrowIfNull(stateOf);
        options ??= new();
        var sorts = new Sorts(options);
        sorts.Of(TState.Model).Explore(initialKeys, stateOf);
        return TState.Model.Minimize(sorts.EncodeAll(), options);
    }

    /// <summary>Compares two separate systems, each from its first state. Keys and indices count only on their own side.</summary>
    /// <returns>Null if they behave alike, and else what holds on the left and not on the right.</returns>
    /// <exception cref="ArgumentException">A system is empty.</exception>
    /// <exception cref="InvalidSystemException">A state does not fit the functor.</exception>
    public static Explanation? Compare<T>(IEnumerable<T> left, IEnumerable<T> right, MinimizeOptions? options = null)
        where T : IFunctorState<T>
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return JoinedSystems.Of(T.Model, left, right, options ?? new()).Explain();
    }

    /// <summary>Compares two transition systems from their starts. Their states may be of unlike types.</summary>
    /// <returns>Null if they behave alike, and else what holds on the left and not on the right.</returns>
    /// <exception cref="InvalidSystemException">The equivalence does not fit a system, or there are too many states.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A TransitionSystem is no sequence, so no call fits both overloads.")]
    public static Explanation? Compare<TLabel>(TransitionSystem<TLabel> left, TransitionSystem<TLabel> right, MinimizeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return new JointSystem<TLabel>(options ?? new()).Compare(left, right);
    }

    /// <summary>
    /// Equality by behaviour, for objects that refer to their successors, on cycles too. It keeps nothing between calls.
    /// </summary>
    /// <remarks>
    /// <c>GetHashCode</c> looks two steps ahead, at a bounded number of each collection's items. Only the object's own sets and
    /// weights are read whole. <c>Equals</c> walks the two side by side and stops at the objects that they share. Where it cannot
    /// pair the elements of two unordered collections, it reads all that the two reach.
    /// To group many objects that lead into large copies of one another, call <c>Minimize</c> once.
    /// </remarks>
    /// <exception cref="NotSupportedException">The type names its successors by key or index, so one object does not lead to them.</exception>
    public static IEqualityComparer<T> Comparer<T>()
        where T : class, IFunctorState<T>
    {
        var description = T.Model.Describe();
        if (description.StateTypes.Count == 0 && description.Schema.Root.MostStates > 0)
        {
            throw new NotSupportedException($"{typeof(T).Name} names its successors by key or index, so only Compare and Minimize can follow them.");
        }

        return new BehaviourComparer<T>(T.Model);
    }
}
