namespace FunctorGen.Formats;

/// <summary>The states of a file, as objects of an annotated type.</summary>
/// <typeparam name="T">The type of the states.</typeparam>
public sealed class LoadedModel<T>
{
    internal LoadedModel(IReadOnlyList<T> states, IReadOnlyList<int> initialStates) => (States, InitialStates) = (states, initialStates);

    /// <summary>The states in the order of the file. A key is the state's name there.</summary>
    public IReadOnlyList<T> States { get; }

    /// <summary>The indices of the initial states. For a format without any, that is the first state, or a tree automaton's final states.</summary>
    public IReadOnlyList<int> InitialStates { get; }
}
