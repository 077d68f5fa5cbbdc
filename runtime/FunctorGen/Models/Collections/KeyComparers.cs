using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Reflection;

namespace FunctorGen.Models;

/// <summary>How a set compares its items, or a dictionary its keys, where that is not the default equality.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KeyComparers<T>
{
    internal static readonly KeyComparers<T> DefaultOrder = new(null, Comparer<T>.Default);

    internal KeyComparers(IEqualityComparer<T>? equality, IComparer<T>? order) => (Equality, Order) = (equality, order);

    /// <summary>The comparer of a collection that hashes.</summary>
    public IEqualityComparer<T>? Equality { get; }

    /// <summary>The comparer of a collection that sorts.</summary>
    public IComparer<T>? Order { get; }

    internal object Either => (object?)Equality ?? Order!;
}

/// <summary>Finds the comparers of the framework's collections, and of those that derive from them.</summary>
internal static class KeyComparers
{
    public const BindingFlags Protected = BindingFlags.Instance | BindingFlags.NonPublic;

    public static KeyComparers<T>? OfSet<T>(IEnumerable<T>? collection) => collection switch
    {
        HashSet<T> set => Hashing(set.Comparer),
        SortedSet<T> set => Sorting(set.Comparer),
        ImmutableHashSet<T> set => Hashing(set.KeyComparer),
        ImmutableSortedSet<T> set => Sorting(set.KeyComparer),
        FrozenSet<T> set => Hashing(set.Comparer),
#if NET9_0_OR_GREATER
        ReadOnlySet<T> view => OfSet((ISet<T>?)typeof(ReadOnlySet<T>).GetProperty("Set", Protected)?.GetValue(view)),
#endif
        _ => null,
    };

    public static KeyComparers<TKey>? OfDictionary<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>>? collection)
        where TKey : notnull => collection switch
        {
            Dictionary<TKey, TValue> map => Hashing(map.Comparer),
            SortedDictionary<TKey, TValue> map => Sorting(map.Comparer),
            SortedList<TKey, TValue> map => Sorting(map.Comparer),
            ConcurrentDictionary<TKey, TValue> map => Hashing(map.Comparer),
            ImmutableDictionary<TKey, TValue> map => Hashing(map.KeyComparer),
            ImmutableSortedDictionary<TKey, TValue> map => Sorting(map.KeyComparer),
            FrozenDictionary<TKey, TValue> map => Hashing(map.Comparer),
#if NET9_0_OR_GREATER
            OrderedDictionary<TKey, TValue> map => Hashing(map.Comparer),
#endif
            ReadOnlyDictionary<TKey, TValue> view => OfDictionary(Inside(view)),
            _ => null,
        };

    public static IDictionary<TKey, TValue>? Inside<TKey, TValue>(ReadOnlyDictionary<TKey, TValue> view)
        where TKey : notnull =>
        (IDictionary<TKey, TValue>?)typeof(ReadOnlyDictionary<TKey, TValue>).GetProperty("Dictionary", Protected)?.GetValue(view);

    /// <summary>The comparer that an earlier quotient put in place of the default stands for the default.</summary>
    private static KeyComparers<T>? Hashing<T>(IEqualityComparer<T> comparer) =>
        ReferenceEquals(comparer, EqualityComparer<T>.Default) || comparer is StateIdentity.ItemComparer<T> ? null : new(comparer, null);

    private static KeyComparers<T> Sorting<T>(IComparer<T> comparer) =>
        ReferenceEquals(comparer, Comparer<T>.Default) ? KeyComparers<T>.DefaultOrder : new(null, comparer);
}
