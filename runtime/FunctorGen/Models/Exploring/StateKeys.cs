using System.Globalization;

namespace FunctorGen.Models;

/// <summary>The keys of the states of one system.</summary>
internal abstract class StateKeys<TState>(string member)
{
    /// <summary>The name of the key's member.</summary>
    public string Member { get; } = member;

    public abstract Type KeyType { get; }

    /// <summary>Gives a state the next index. Returns what is wrong with its key, or null.</summary>
    public abstract string? Add(TState state);

    /// <summary>Gives the next index to the key that a file's name for a state stands for.</summary>
    public abstract void AddNamed(string name);

    /// <summary>The index of the state with this state's key, or -1.</summary>
    public abstract int IndexOf(TState state);

    /// <summary>The text of a state's key, or null if it has none yet.</summary>
    public abstract string? Show(int index);

    public abstract void Reserve(int states);
}

/// <inheritdoc/>
internal sealed class StateKeys<TState, TKey>(string member, Func<TState, TKey> keyOf) : StateKeys<TState>(member)
{
#pragma warning disable CS8714 // A key type may be nullable, but no null key is ever added.
    private readonly Dictionary<TKey, int> _indices = [];
#pragma warning restore CS8714
    private readonly List<TKey> _keys = [];

    public override Type KeyType => typeof(TKey);

    public TKey this[int index] => _keys[index];

    public static string Text(TKey key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";

    public TKey KeyOf(TState state) => keyOf(state);

    public override string? Add(TState state) => AddKey(keyOf(state));

    public override void AddNamed(string name)
    {
        if (AddKey(TextValues.Parse<TKey>(name)) is { } fault)
        {
            throw new Numbers.NumberException(fault);
        }
    }

    public override int IndexOf(TState state) => IndexOfKey(keyOf(state));

    public int IndexOfKey(TKey key) => key is not null && _indices.TryGetValue(key, out var index) ? index : -1;

    public override string? Show(int index) => index < _keys.Count ? Text(_keys[index]) : null;

    public override void Reserve(int states)
    {
        _indices.EnsureCapacity(states);
        _keys.EnsureCapacity(states);
    }

    private string? AddKey(TKey key)
    {
        if (key is null)
        {
            return "the key is null";
        }

        if (!_indices.TryAdd(key, _keys.Count))
        {
            return $"the key '{Text(key)}' is also that of the state at index {_indices[key]}";
        }

        _keys.Add(key);
        return null;
    }
}
