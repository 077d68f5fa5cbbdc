namespace FunctorGen.Models;

/// <summary>Makes the state of a key when that key is first met.</summary>
internal sealed class Exploration<TKey, TState>(Func<TKey, TState> stateOf, StateRoster<TState> roster, StateKeys<TState, TKey>? keys)
{
    // For a type without a key, whose successors are numbers that stand for keys.
    private readonly Dictionary<ValueTuple<TKey>, int> _indices = [];

    public int IndexOf(TKey key)
    {
        var known = keys?.IndexOfKey(key) ?? _indices.GetValueOrDefault(new(key), -1);
        if (known >= 0)
        {
            return known;
        }

        var state = stateOf(key) ?? throw new InvalidSystemException($"The state for the key '{StateKeys<TState, TKey>.Text(key)}' is null.");
        if (keys is null)
        {
            return _indices[new(key)] = roster.AddExplored(state);
        }

        if (!EqualityComparer<TKey>.Default.Equals(keys.KeyOf(state), key))
        {
            var (asked, given) = (StateKeys<TState, TKey>.Text(key), StateKeys<TState, TKey>.Text(keys.KeyOf(state)));
            throw new InvalidSystemException($"The state for the key '{asked}' has another {keys.Member}, '{given}'.");
        }

        return roster.AddExplored(state);
    }
}
