using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace FunctorGen.Models;

/// <summary>Makes a collection of the class and with the comparer of another. The result is null if that class cannot hold just these items.</summary>
internal static class CollectionClasses
{
    /// <param name="original">The model.</param>
    /// <param name="items">What the new one is to hold.</param>
    /// <param name="identity">Takes the place of a default comparer that would call a state's own <c>Equals</c>.</param>
    public static IEnumerable<T>? Like<T>(IEnumerable<T> original, T[] items, IEqualityComparer<T>? identity)
    {
        var comparers = KeyComparers.OfSet(original);
        var (equality, order) = (comparers?.Equality ?? identity, comparers?.Order);
        IEnumerable<T>? made = original switch
        {
            T[] => items,
            List<T> => new List<T>(items),
            HashSet<T> => new HashSet<T>(items, equality),
            SortedSet<T> => new SortedSet<T>(items, order),
            LinkedList<T> => new LinkedList<T>(items),
            Queue<T> => new Queue<T>(items),
            Stack<T> => new Stack<T>(Enumerable.Reverse(items)),
            ConcurrentQueue<T> => new ConcurrentQueue<T>(items),
            ConcurrentStack<T> => new ConcurrentStack<T>(Enumerable.Reverse(items)),
            ConcurrentBag<T> => new ConcurrentBag<T>(Enumerable.Reverse(items)),
            ObservableCollection<T> => new ObservableCollection<T>(items),
            Collection<T> => new Collection<T>([.. items]),
            ReadOnlyObservableCollection<T> => new ReadOnlyObservableCollection<T>([.. items]),
            ReadOnlyCollection<T> => new ReadOnlyCollection<T>(items),
#if NET9_0_OR_GREATER
            ReadOnlySet<T> => new ReadOnlySet<T>(order is null ? new HashSet<T>(items, equality) : new SortedSet<T>(items, order)),
#endif
            ImmutableArray<T> => ImmutableArray.Create(items),
            ImmutableList<T> => ImmutableList.Create(items),
            ImmutableQueue<T> => ImmutableQueue.Create(items),
            ImmutableStack<T> => ImmutableStack.CreateRange(Enumerable.Reverse(items)),
            ImmutableHashSet<T> => ImmutableHashSet.Create(equality, items),
            ImmutableSortedSet<T> => ImmutableSortedSet.Create(order, items),
            FrozenSet<T> => items.ToFrozenSet(equality),
            _ => null,
        };
        var needsOwnClass = made?.GetType() != original.GetType() && original is not (T[] or FrozenSet<T>);
        var isSet = original is ISet<T>;
        var own = needsOwnClass && !(isSet && identity is not null) ? Constructed(original.GetType(), items) : null;
        var isTrue = own is not null && Refilling.Holds(own, items, identity, !isSet)
            && KeyComparers.OfSet(own)?.Either.GetType() == comparers?.Either.GetType();
        made = isTrue ? own : made;
        return made?.Count() == items.Length ? made : null;
    }

    /// <inheritdoc cref="Like{T}"/>
    public static IEnumerable<KeyValuePair<TKey, TValue>>? Like<TKey, TValue>(
        IEnumerable<KeyValuePair<TKey, TValue>> original, KeyValuePair<TKey, TValue>[] items, IEqualityComparer<TKey>? identity)
        where TKey : notnull
    {
        var comparers = KeyComparers.OfDictionary(original);
        var (equality, order) = (comparers?.Equality ?? identity, comparers?.Order);
        var table = new Dictionary<TKey, TValue>(items, equality);
        IEnumerable<KeyValuePair<TKey, TValue>>? made = original switch
        {
            Dictionary<TKey, TValue> => table,
            SortedDictionary<TKey, TValue> => new SortedDictionary<TKey, TValue>(table, order),
            SortedList<TKey, TValue> => new SortedList<TKey, TValue>(table, order),
            ConcurrentDictionary<TKey, TValue> => new ConcurrentDictionary<TKey, TValue>(items, equality),
            ReadOnlyDictionary<TKey, TValue> => new ReadOnlyDictionary<TKey, TValue>(order is null ? table : new SortedDictionary<TKey, TValue>(table, order)),
#if NET9_0_OR_GREATER
            OrderedDictionary<TKey, TValue> => new OrderedDictionary<TKey, TValue>(items, equality),
#endif
            ImmutableDictionary<TKey, TValue> => ImmutableDictionary.CreateRange(equality, items),
            ImmutableSortedDictionary<TKey, TValue> => ImmutableSortedDictionary.CreateRange(order, items),
            FrozenDictionary<TKey, TValue> => items.ToFrozenDictionary(equality),
            _ => null,
        };
        var needsOwnClass = made?.GetType() != original.GetType() && original is not FrozenDictionary<TKey, TValue>;
        var own = needsOwnClass && identity is null ? Constructed(original.GetType(), items) : null;
        var isTrue = own?.Count() == items.Length && KeyComparers.OfDictionary(own)?.Either.GetType() == comparers?.Either.GetType();
        return isTrue ? own : made;
    }

    /// <summary>A user's class, or the compiler's for a collection expression, made by a constructor that takes the items or nothing.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Without its constructor, the class gives way to the usual one.")]
    private static IEnumerable<T>? Constructed<T>(Type type, T[] items)
    {
        var isCompilers = type.Name.StartsWith("<>z__", StringComparison.Ordinal);
        foreach (var constructor in type.GetConstructors().OrderBy(constructor => constructor.GetParameters().Length))
        {
            object?[]? arguments = constructor.GetParameters() switch
            {
                [] when type.IsAssignableTo(typeof(ICollection<T>)) => [],
                [var only] when isCompilers && only.ParameterType == typeof(T) => items.Length == 1 ? [items[0]] : null,
                [var only] when only.ParameterType.IsAssignableFrom(typeof(List<T>)) && only.ParameterType != typeof(object) => [new List<T>(items)],
                [var only] when only.ParameterType == typeof(T[]) => [items],
                _ => null,
            };
            if (arguments is not null)
            {
                var made = (IEnumerable<T>)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
                return arguments.Length == 0 ? Refilling.Into(made, items) : made;
            }
        }

        return null;
    }
}
