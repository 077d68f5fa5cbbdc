using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Models;

// Collections, and how they compare their keys.
public sealed partial class Encoder<TState>
{
    private const string CoverMember = "hold it beside the collection, or mark it [FunctorIgnore]";

    /// <summary>The items of a collection, without a copy where it has an array inside.</summary>
    public ReadOnlySpan<T> Items<T>(IEnumerable<T>? items, string member) => NotNull(items, member) switch
    {
        T[] array => Limited<T>(array),
        List<T> list when list.GetType() == typeof(List<T>) => Limited<T>(CollectionsMarshal.AsSpan(list)),
        ImmutableArray<T> immutable => Items(immutable, member),
        var other => AddedMembers.FirstOf(other.GetType()) is { } added
            ? throw Error(member, $"it is a {other.GetType().Name}, whose member {added} the functor does not cover; {CoverMember}")
            : LimitedCopy(other),
    };

    /// <summary>The entries of a dictionary, which last until the next call for this node. Keeps how it compares its keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<KeyValuePair<TKey, TValue>> Entries<TKey, TValue>(int node, IEnumerable<KeyValuePair<TKey, TValue>>? entries, string member)
        where TKey : notnull
    {
        if (entries is null || entries.GetType() != typeof(Dictionary<TKey, TValue>) || _mostItems < int.MaxValue)
        {
            return Items(Dictionary(node, entries), member);
        }

        var dictionary = (Dictionary<TKey, TValue>)entries;
        if (!ReferenceEquals(dictionary.Comparer, EqualityComparer<TKey>.Default))
        {
            Dictionary(node, entries);
        }

        ref var kept = ref (_entryBuffers ??= new object?[_totals.Length])[node];
        if (kept is not KeyValuePair<TKey, TValue>[] buffer || buffer.Length < dictionary.Count)
        {
            kept = buffer = new KeyValuePair<TKey, TValue>[dictionary.Count];
        }

        var count = 0;
        foreach (var entry in dictionary)
        {
            buffer[count++] = entry;
        }

        return buffer.AsSpan(0, count);
    }

    /// <summary>The items of a collection whose class the analyzer has seen.</summary>
    public ReadOnlySpan<T> DeclaredItems<T>(IEnumerable<T>? items, string member) => LimitedCopy(NotNull(items, member));

    /// <inheritdoc cref="Items{T}(IEnumerable{T}, string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Items<T>(T[]? items, string member) => Limited<T>(NotNull(items, member));

    /// <inheritdoc cref="Items{T}(IEnumerable{T}, string)"/>
    public ReadOnlySpan<T> Items<T>(ImmutableArray<T> items, string member) =>
        items.IsDefault ? throw Error(member, "it is null") : Limited(items.AsSpan());

    /// <summary>Whether a collection is a set.</summary>
    public bool IsSet<T>(IEnumerable<T>? collection) => collection is ISet<T> or IReadOnlySet<T> or IImmutableSet<T>;

    /// <summary>Keeps the collection whose words come next, unless it is of the class that a quotient makes anyway.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RememberUnless<TUsual>(int site, object? collection)
    {
        if (collection is not null && collection.GetType() != typeof(TUsual))
        {
            Remember(site, collection);
        }
    }

    /// <summary>Checks that an exponent has one value for each letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExpectLength(int length, int letters, string member)
    {
        if (length != letters)
        {
            throw WrongLength(length, letters, member);
        }
    }

    /// <summary>The values of a dictionary that has each letter of an exponent once, in the order of the letters.</summary>
    public TValue[] ByLetter<TKey, TValue>(int node, IEnumerable<KeyValuePair<TKey, TValue>>? entries, Func<TKey, int> letterOf, string member)
    {
        var exponent = _description.Schema.Nodes[node];
        var given = DeclaredItems(entries, member);
        var (values, seen) = (new TValue[given.Length], new bool[given.Length + 1]);
        foreach (var (key, value) in given)
        {
            if (letterOf(key) is var letter && letter < given.Length)
            {
                (values[letter], seen[letter]) = (value, true);
            }
        }

        var missing = Array.IndexOf(seen, false);
        return missing < exponent.Size ? throw Error(member, $"it has no entry for {_description.Schema.Show(exponent, missing)}")
            : given.Length > exponent.Size ? throw WrongLength(given.Length, exponent.Size, member)
            : values;
    }

    /// <summary>Keeps how the set whose words come next compares its items, if that is not the default. Returns the set.</summary>
    public IEnumerable<T>? Set<T>(int node, IEnumerable<T>? set)
    {
        RememberComparer(node, KeyComparers.OfSet(set));
        return set;
    }

    /// <summary>Keeps how the dictionary whose words come next compares its keys, if that is not the default. Returns the dictionary.</summary>
    public IEnumerable<KeyValuePair<TKey, TValue>>? Dictionary<TKey, TValue>(int node, IEnumerable<KeyValuePair<TKey, TValue>>? dictionary)
        where TKey : notnull
    {
        RememberComparer(node, KeyComparers.OfDictionary(dictionary));
        return dictionary;
    }

    private void RememberComparer(int node, object? comparers)
    {
        if (comparers is not null)
        {
            Remember(~node, comparers);
        }
    }

    private InvalidSystemException WrongLength(int length, int letters, string member) =>
        Error(member, $"its length is {length}, but the functor has {letters} letters and needs a value for each");
}
