using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace FunctorGen.Polyfills;

/// <summary>A dictionary that keeps its entries in the order in which they were added.</summary>
internal sealed class OrderedDictionary<TKey, TValue> : IReadOnlyDictionary<TKey, TValue>
    where TKey : notnull
{
    private readonly List<KeyValuePair<TKey, TValue>> _entries = [];
    private readonly Dictionary<TKey, int> _indices;

    public OrderedDictionary(IEqualityComparer<TKey>? comparer = null) => _indices = new(comparer);

    public int Count => _entries.Count;

    public IEnumerable<TKey> Keys => _entries.Select(entry => entry.Key);

    public IEnumerable<TValue> Values => _entries.Select(entry => entry.Value);

    public TValue this[TKey key]
    {
        get => _entries[_indices[key]].Value;
        set
        {
            if (!TryAdd(key, value, out var index))
            {
                _entries[index] = new(_entries[index].Key, value);
            }
        }
    }

    public KeyValuePair<TKey, TValue> GetAt(int index) => _entries[index];

    public int IndexOf(TKey key) => _indices.GetValueOrDefault(key, -1);

    public bool ContainsKey(TKey key) => _indices.ContainsKey(key);

    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var isKnown = _indices.TryGetValue(key, out var index);
        value = isKnown ? _entries[index].Value : default;
        return isKnown;
    }

    public void Add(TKey key, TValue value)
    {
        _indices.Add(key, Count);
        _entries.Add(new(key, value));
    }

    public bool TryAdd(TKey key, TValue value) => TryAdd(key, value, out _);

    public bool TryAdd(TKey key, TValue value, out int index)
    {
        if (_indices.TryGetValue(key, out index))
        {
            return false;
        }

        index = Count;
        Add(key, value);
        return true;
    }

    public bool Remove(TKey key)
    {
        if (!_indices.Remove(key, out var index))
        {
            return false;
        }

        _entries.RemoveAt(index);
        for (; index < Count; index++)
        {
            _indices[_entries[index].Key] = index;
        }

        return true;
    }

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => _entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
