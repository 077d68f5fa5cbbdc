using System.Globalization;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>An object inside a state whose ignored members a quotient copies, found by where its words start.</summary>
internal readonly record struct Remembered(int Position, int Site, object Value)
{
    /// <summary>The order of encoding: of two objects at one position, the outer has the lower site.</summary>
    public static readonly Comparer<Remembered> Order =
        Comparer<Remembered>.Create((left, right) => (left.Position, left.Site).CompareTo((right.Position, right.Site)));
}

/// <summary>A user's states together with their encoding.</summary>
internal sealed class EncodedStates<TState>(
    Description<TState> description, List<TState> states, EncodedSystem system, Dictionary<object, int>? references, List<Remembered> remembered)
{
    private Dictionary<object, int>? _references = references;

    public Description<TState> Description { get; } = description;

    /// <summary>The input, and then the states that it only referred to.</summary>
    public List<TState> States { get; } = states;

    public EncodedSystem System { get; } = system;

    /// <summary>In the order of their positions.</summary>
    public List<Remembered> Remembered { get; } = remembered;

    /// <summary>The first index of each object. It never calls a state's own <c>Equals</c>, which may not end on a cycle.</summary>
    public static Dictionary<object, int> IndexByReference(List<TState> states)
    {
        var indices = new Dictionary<object, int>(states.Count, ReferenceEqualityComparer.Instance);
        for (var index = 0; index < states.Count; index++)
        {
            indices.TryAdd(states[index]!, index);
        }

        return indices;
    }

    public int IndexOf(TState state, string parameter)
    {
        if (state is null)
        {
            throw new ArgumentNullException(parameter);
        }

        if (Description.Keys is { } keys)
        {
            var keyed = keys.IndexOf(state);
            return keyed >= 0 ? keyed : throw new ArgumentException($"No state of the system has this {keys.Member}.", parameter);
        }

        if (typeof(TState).IsValueType)
        {
            throw new InvalidOperationException($"{typeof(TState).Name} is a struct with no [StateKey], so its states can be named only by index.");
        }

        var references = LazyInitializer.EnsureInitialized(ref _references, () => IndexByReference(States));
        if (references.TryGetValue(state, out var index))
        {
            return index;
        }

        var reason = $"With no [StateKey], a {typeof(TState).Name} is looked up by reference.";
        throw new ArgumentException($"This object is not a state of the system. {reason}", parameter);
    }

    /// <summary>A state's key, or else its index.</summary>
    public string NameOf(int index) => Description.Keys?.Show(index) ?? string.Create(CultureInfo.InvariantCulture, $"state {index}");
}
