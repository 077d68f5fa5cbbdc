using System.Globalization;
using System.Runtime.InteropServices;

namespace FunctorGen.Memory;

/// <summary>The labels or weights of one place in a functor that are no numbers. Their ids are negative, as in a number table.</summary>
internal abstract class ValueTable
{
    /// <summary>An array of the values, indexed by the complement of their ids.</summary>
    public abstract Array Values { get; }

    public abstract string Show(int id);

    /// <summary>A hash that equal values have in any table.</summary>
    public virtual int HashOf(int id) => Values.GetValue(~id)?.GetHashCode() ?? 0;

    /// <summary>The number that stands for a label in a file, if one does.</summary>
    public virtual string? NumeralOf(int id) => null;
}

/// <inheritdoc/>
/// <param name="equality">Compares the values that are not null, if their own <c>Equals</c> is not to.</param>
internal sealed class ValueTable<T>(IEqualityComparer<T>? equality = null) : ValueTable
{
    private readonly Dictionary<Key, int> _ids = new(equality is null ? null : new KeyEquality(equality));
    private T[] _values = [];

    public override Array Values => _values;

    public T this[int id] => _values[~id];

    public int IdOf(T value)
    {
        ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(_ids, new(value), out var known);
        if (!known)
        {
            var index = _ids.Count - 1;
            if (index == _values.Length)
            {
                Array.Resize(ref _values, Math.Max(4, 2 * index));
            }

            _values[index] = value;
            id = ~index;
        }

        return id;
    }

    public override string Show(int id) => this[id] is { } value ? Convert.ToString(value, CultureInfo.InvariantCulture) ?? "" : "null";

    public override int HashOf(int id) => _ids.Comparer.GetHashCode(new(this[id]));

    /// <summary>Lets null be a value, which a dictionary's key cannot.</summary>
    private readonly record struct Key(T Value);

    private sealed class KeyEquality(IEqualityComparer<T> values) : IEqualityComparer<Key>
    {
        public bool Equals(Key left, Key right) =>
            left.Value is null || right.Value is null ? left.Value is null && right.Value is null : values.Equals(left.Value, right.Value);

        public int GetHashCode(Key key) => key.Value is null ? 0 : values.GetHashCode(key.Value);
    }
}
