namespace FunctorGen.Models;

// Collections: their classes, their comparers, and that they drop nothing.
public sealed partial class Decoder<TState>
{
    private object? _spareDictionary;

    // The collections that could not be made in the class of their originals, with that class.
    private Dictionary<object, Type>? _intendedClasses;

    /// <summary>The items of a new collection in one of the original's class, or else that new one.</summary>
    /// <param name="original">Null if it has the class of the new one, or there is none.</param>
    /// <param name="made">The new one.</param>
    /// <param name="identity">Compares items without asking a state, and is null where the default comparer does so too.</param>
    public TMember Like<TMember, T>(object? original, TMember made, IEqualityComparer<T>? identity)
        where TMember : IEnumerable<T> =>
        original is TMember model ? OrElse(CollectionClasses.Like(model, [.. made], identity), made, model) : made;

    /// <inheritdoc cref="Like{TMember, T}"/>
    public TMember Like<TMember, TKey, TValue>(object? original, TMember made, IEqualityComparer<TKey>? identity)
        where TMember : IEnumerable<KeyValuePair<TKey, TValue>>
        where TKey : notnull =>
        original is TMember model ? OrElse(CollectionClasses.Like<TKey, TValue>(model, [.. made], identity), made, model) : made;

    /// <summary>Whether a collection that a constructor made is of the class that a new one stands for. A file asks for no class.</summary>
    public bool HasClassOf(object? own, object? made) =>
        !HasOriginals || made is null || own?.GetType() == (_intendedClasses?.GetValueOrDefault(made) ?? made.GetType());

    /// <summary>How the collection that the next words stem from compares its items or keys, or null for the default.</summary>
    public KeyComparers<T>? Comparers<T>(int node) => (KeyComparers<T>?)Recall(~node);

    /// <summary>Returns items that a set is to hold, once it is clear that it will drop none.</summary>
    public T[] Distinct<T>(T[] items, IEqualityComparer<T>? comparer, string member) =>
        new HashSet<T>(items, comparer).Count == items.Length ? items : throw WouldDrop(member);

    /// <summary>Checks that a new collection has dropped none of its items.</summary>
    public void ExpectCount<T>(IEnumerable<T> collection, int count, string member)
    {
        if (collection.Count() != count)
        {
            throw WouldDrop(member);
        }
    }

    /// <summary>Makes a dictionary that drops none of the entries.</summary>
    public Dictionary<TKey, TValue> Dictionary<TKey, TValue>(KeyValuePair<TKey, TValue>[] entries, IEqualityComparer<TKey>? comparer, string member)
        where TKey : notnull
    {
        var dictionary = TakeSpare<TKey, TValue>(comparer) ?? new(entries.Length, comparer);
        foreach (var (key, value) in entries)
        {
            if (!dictionary.TryAdd(key, value))
            {
                throw WouldDrop(member);
            }
        }

        return dictionary;
    }

    /// <summary>Takes back a dictionary whose entries were copied into the user's own, for the next state to use.</summary>
    public void Recycle<TKey, TValue>(Dictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        // Clearing takes time in proportion to the most entries that it ever had.
        const int FewEntries = 64;
        if (dictionary.Count <= FewEntries)
        {
            dictionary.Clear();
            _spareDictionary = dictionary;
        }
    }

    /// <summary>Adds items to a new collection in place of any that it came with, and returns it.</summary>
    public TCollection Fill<TCollection, T>(TCollection empty, IEnumerable<T> items)
        where TCollection : ICollection<T>
    {
        if (empty.Count > 0)
        {
            empty.Clear();
        }

        foreach (var item in items)
        {
            empty.Add(item);
        }

        return empty;
    }

    /// <summary>Checks that a set of the user's own class compares as its original does.</summary>
    public void ExpectComparer<T>(IEnumerable<T> set, KeyComparers<T>? original, string member) => Expect(KeyComparers.OfSet(set), original, member);

    /// <summary>Checks that a dictionary of the user's own class compares as its original does.</summary>
    public void ExpectKeyComparer<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> dictionary, KeyComparers<TKey>? original, string member)
        where TKey : notnull => Expect(KeyComparers.OfDictionary(dictionary), original, member);

    private Dictionary<TKey, TValue>? TakeSpare<TKey, TValue>(IEqualityComparer<TKey>? comparer)
        where TKey : notnull
    {
        if (_spareDictionary is not Dictionary<TKey, TValue> spare || spare.Comparer != (comparer ?? EqualityComparer<TKey>.Default))
        {
            return null;
        }

        _spareDictionary = null;
        return spare;
    }

    private void Expect<T>(KeyComparers<T>? made, KeyComparers<T>? original, string member)
    {
        if (original is not null && original.Either.GetType() != made?.Either.GetType())
        {
            throw Unfaithful(member, "it would lose its comparer; give its class a constructor that takes one", null);
        }
    }

    private TMember OrElse<TMember>(object? alike, TMember usual, TMember original)
    {
        var result = alike is TMember fitting ? fitting : usual;
        if (result!.GetType() != original!.GetType())
        {
            (_intendedClasses ??= new(ReferenceEqualityComparer.Instance))[result] = original.GetType();
        }

        return result;
    }

    private Exception WouldDrop(string member) =>
        Unfaithful(member, "it needs two entries that its set or dictionary takes for one; use a list", null);
}
