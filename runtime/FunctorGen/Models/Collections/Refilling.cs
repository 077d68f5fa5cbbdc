using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.ComponentModel;

namespace FunctorGen.Models;

/// <summary>
/// Puts items into the collections that a user's own code has made, which may have subscribers, and checks what such code has kept.
/// An <c>identity</c> compares items without asking a state, and is null where the default comparer does so too.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Refilling
{
    /// <summary>Gives a collection the items of another, and returns whether it then holds them. If not, it is to be replaced.</summary>
    /// <param name="own">The collection that a constructor made.</param>
    /// <param name="wanted">A new one with the items and the comparer that it should have.</param>
    /// <param name="identity">Compares items.</param>
    /// <param name="isFixed">Whether the member has no setter, so that its original was made by the same code.</param>
    public static bool Items<T>(IEnumerable<T>? own, IEnumerable<T>? wanted, IEqualityComparer<T>? identity, bool isFixed)
    {
        var comparers = KeyComparers.OfSet(own);
        var wouldAskStates = identity is not null && comparers is null && own is ISet<T>;
        return !wouldAskStates && Agree(comparers, KeyComparers.OfSet(wanted), isFixed) && Fill(own, wanted, identity);
    }

    /// <inheritdoc cref="Items"/>
    public static bool Entries<TKey, TValue>(
        IEnumerable<KeyValuePair<TKey, TValue>>? own,
        IEnumerable<KeyValuePair<TKey, TValue>>? wanted,
        IEqualityComparer<KeyValuePair<TKey, TValue>>? identity,
        bool isFixed,
        bool keysHaveOwnEquality)
        where TKey : notnull
    {
        if (!keysHaveOwnEquality && TryFillEmpty(own as Dictionary<TKey, TValue>, wanted as Dictionary<TKey, TValue>))
        {
            return true;
        }

        own = own is ReadOnlyDictionary<TKey, TValue> view ? KeyComparers.Inside(view) : own;
        var comparers = KeyComparers.OfDictionary(own);
        var wouldAskStates = keysHaveOwnEquality && comparers is null;
        return !wouldAskStates && Agree(comparers, KeyComparers.OfDictionary(wanted), isFixed) && Fill(own, wanted, identity);
    }

    /// <summary>Whether a collection has the items of another, in the same order if <paramref name="isOrdered"/>.</summary>
    public static bool Holds<T>(IEnumerable<T>? own, IEnumerable<T>? wanted, IEqualityComparer<T>? identity, bool isOrdered)
    {
        if (own is null || wanted is null)
        {
            return own is null && wanted is null;
        }

        if (ReferenceEquals(own, wanted) || own.SequenceEqual(wanted, identity))
        {
            return true;
        }

        var (owned, missing) = (own.ToLookup(item => item, identity), wanted.ToLookup(item => item, identity));
        return !isOrdered && owned.Count == missing.Count && missing.All(repeats => owned[repeats.Key].Count() == repeats.Count());
    }

    /// <summary>Returns a new collection with the items. One that gives them back in reverse, as a stack does, is made from the reverse.</summary>
    public static TCollection InOrder<TCollection, T>(T[] items, Func<T[], TCollection> create, IEqualityComparer<T>? identity)
        where TCollection : IEnumerable<T>
    {
        var made = create(items);
        if (made.SequenceEqual(items, identity))
        {
            return made;
        }

        T[] reversed = [.. Enumerable.Reverse(items)];
        return made.SequenceEqual(reversed, identity) ? create(reversed) : made;
    }

    /// <summary>Fills an empty stack or queue, and returns it.</summary>
    public static TCollection Into<TCollection, T>(TCollection empty, T[] items)
        where TCollection : IEnumerable<T>
    {
        Replace(empty, items);
        return empty;
    }

    /// <summary>For a member that may hold any collection: a set like the original, or null if that was none or would drop an item.</summary>
    public static ICollection<T>? SetLike<T>(KeyComparers<T>? original, T[] items)
    {
        if (original is null)
        {
            return null;
        }

        ICollection<T> set = original.Order is { } order ? new SortedSet<T>(items, order) : new HashSet<T>(items, original.Equality);
        return set.Count == items.Length ? set : null;
    }

    /// <summary>The usual case of <see cref="Entries"/>, without the cost of interfaces.</summary>
    private static bool TryFillEmpty<TKey, TValue>(Dictionary<TKey, TValue>? own, Dictionary<TKey, TValue>? wanted)
        where TKey : notnull
    {
        var arePlain = own?.GetType() == typeof(Dictionary<TKey, TValue>) && wanted?.GetType() == typeof(Dictionary<TKey, TValue>);
        if (!arePlain || own!.Count > 0 || !ReferenceEquals(own.Comparer, wanted!.Comparer))
        {
            return false;
        }

        if (wanted.Count > 0)
        {
            own.EnsureCapacity(wanted.Count);
        }

        foreach (var (key, value) in wanted)
        {
            own.Add(key, value);
        }

        return true;
    }

    /// <summary>A constructor may make a comparer for each object, and then two of one class count as the same.</summary>
    private static bool Agree<T>(KeyComparers<T>? own, KeyComparers<T>? wanted, bool isFixed)
    {
        if (own is null || wanted is null)
        {
            return wanted is null && (own is null || isFixed);
        }

        return own.Either.Equals(wanted.Either) || (isFixed && own.Either is not StringComparer && own.Either.GetType() == wanted.Either.GetType());
    }

    private static bool Fill<T>(IEnumerable<T>? own, IEnumerable<T>? wanted, IEqualityComparer<T>? identity)
    {
        if (own is null || wanted is null)
        {
            return own is null && wanted is null;
        }

        if (own.GetType().IsValueType)
        {
            return false;
        }

        // A second filling must not tell the subscribers of changes that are none.
        var isEmpty = own.TryGetNonEnumeratedCount(out var count) && count == 0;
        return (!isEmpty && own.SequenceEqual(wanted, identity)) || (Replace(own, wanted) && own.Count() == wanted.Count());
    }

    private static bool Replace<T>(IEnumerable<T> own, IEnumerable<T> items)
    {
        switch (own)
        {
            case T[] array when array.Length == items.Count():
                items.ToArray().CopyTo(array, 0);
                return true;
            case ICollection<T> { IsReadOnly: false } collection:
                return Refill(collection.Count > 0 ? collection.Clear : null, collection.Add, items);
            case ReadOnlyCollection<T> view:
                return typeof(ReadOnlyCollection<T>).GetProperty("Items", KeyComparers.Protected)?.GetValue(view) is IList<T> list && Replace(list, items);
            case Stack<T> stack:
                return Refill(stack.Clear, stack.Push, items.Reverse());
            case ConcurrentStack<T> stack:
                return Refill(stack.Clear, stack.Push, items.Reverse());
            case Queue<T> queue:
                return Refill(queue.Clear, queue.Enqueue, items);
            case ConcurrentQueue<T> queue:
                return Refill(queue.Clear, queue.Enqueue, items);
            default:
                return false;
        }
    }

    private static bool Refill<T>(Action? clear, Action<T> add, IEnumerable<T> items)
    {
        clear?.Invoke();
        foreach (var item in items)
        {
            add(item);
        }

        return true;
    }
}
