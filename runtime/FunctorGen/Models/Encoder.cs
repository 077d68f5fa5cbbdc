using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>
/// Takes the words of a user's states from generated code, and checks them.
/// A <c>node</c> is a place in the functor, in preorder, and a <c>member</c> the path that an error names.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Encoder<TState> : ISortEncoder
{
    private readonly Description<TState> _description;
    private readonly Sorts _sorts;
    private readonly int _sort;
    private readonly StateRoster<TState> _roster;
    private readonly SystemBuilder _builder;
    private readonly ValueList<int> _words;
    private readonly ProbabilityTotal[] _totals;
    private readonly List<Remembered> _remembered = [];
    private readonly ValueList<(int Position, int Sort)> _otherReferences = new(0);
    private readonly List<Action> _unresolved = [];
    private readonly IOtherStates? _others;
    private readonly long _first;

    // An Exploration, which knows the type of its keys.
    private object? _exploration;
    private PendingReferences<TState>? _pending;

    // For each node of a dictionary, an array that takes the entries of one after the other.
    private object?[]? _entryBuffers;
    private int _inputCount;
    private int _current;

    internal Encoder(Description<TState> description, Sorts sorts, int sort, IOtherStates? others = null)
    {
        (_description, _sorts, _sort) = (description, sorts, sort);
        (_others, _first) = (others, others?.First ?? 0);
        _roster = new(description, sorts, _first);
        _builder = new(description.Schema);
        _words = _builder.Words;
        _totals = new ProbabilityTotal[description.Schema.Nodes.Length];
    }

    Schema ISortEncoder.Schema => _description.Schema;

    int ISortEncoder.Count => _roster.States.Count;

    private NumberEncoder Numbers => field ??= new(_description.Schema, _sorts.Options.Tolerance, _sorts.Options.CancellationToken);

    /// <summary>Whether there are references, and nothing else brings in states or asks for those that they bring in.</summary>
    private bool ReferencesCanWait =>
        _roster.References is not null && _exploration is null && _description is { Keys: null, OtherSorts.Count: 0 };

    /// <summary>Writes a length, a case or a value that is known to be in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int word) => _words.Add(word);

    /// <summary>Writes a successor given by its index in the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Index(long index, string member) => _words.Add((ulong)(index - _first) < (ulong)_inputCount ? (int)(index - _first) : SlotOf(index, member));

    /// <summary>Writes a successor given by its key.</summary>
    public void Key<TKey>(TKey key, string member)
    {
        var keys = (StateKeys<TState, TKey>)_description.Keys!;
        var index = keys.IndexOfKey(NotNull(key, member));
        if (index < 0 && _exploration is Exploration<TKey, TState> exploration)
        {
            index = exploration.IndexOf(key);
        }
        else if (index < 0 && _others is not null)
        {
            index = _others.SlotOf(StateKeys<TState, TKey>.Text(key), _current, member);
        }
        else if (index < 0)
        {
            ResolveLater(keys, key, member);
        }

        _words.Add(index);
    }

    /// <summary>Writes a successor given by reference, which joins the system if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reference(TState? state, string member)
    {
        if (_pending is { } pending)
        {
            pending.Add(NotNull(state, member));
        }
        else
        {
            _words.Add(_roster.IndexOf(NotNull(state, member)));
        }
    }

    /// <summary>Writes a successor of another type, given by reference.</summary>
    public void Other<TOther>(TOther? state, string member)
        where TOther : class, IFunctorState<TOther>
    {
        var other = _sorts.Of(TOther.Model);
        _otherReferences.Add((_words.Count, other._sort));
        _words.Add(other._roster.IndexOf(NotNull(state, member)));
    }

    /// <summary>Writes a value of <c>N</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Label<T>(int node, T label) => _words.Add(
        typeof(T) == typeof(int) && (int)(object)label! is >= 0 and var small ? small
        : typeof(T) == typeof(long) && (long)(object)label! is >= 0 and <= int.MaxValue and var large ? (int)large
        : Intern(node, label));

    /// <summary>Writes a weight in a user's monoid, or a label of a user's functor.</summary>
    public void UserLabel<T>(int node, T label) => _words.Add(_description.Schema.LabelId(node, label));

    /// <summary>Returns a value of a finite set, once it is known to be below <paramref name="size"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InRange<T>(T value, int size, string member)
        where T : IBinaryInteger<T> =>
        long.CreateSaturating(value) is var index && (ulong)index < (ulong)size ? (int)index : throw Error(member, $"{value} is not from 0 to {size - 1}");

    /// <summary>Writes a numeric constant or weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number<T>(int node, T number, string member)
        where T : INumberBase<T>
    {
        if (Numbers.IsOwnId(node, number, out var id))
        {
            _words.Add(id);
            return;
        }

        Weigh(node, number, member, static (numbers, node, number) => numbers.Of(node, number));
        if (Numbers.LosesForm(node, number, _words[_words.Count - 1]))
        {
            _remembered.Add(new(_words.Count - 1, Remembered.OwnValue, number));
        }
    }

    /// <summary>Writes a numeric constant or weight.</summary>
    public void Number(int node, Fraction number, string member) => Weigh(node, number, member, static (numbers, node, number) => numbers.Of(node, number));

    /// <summary>Writes a weight of <c>(Word, or)</c> or <c>(Word, and)</c>.</summary>
    public void Word(ulong word) => _words.Add(Numbers.OfWord(word));

    /// <summary>Checks the probabilities that were written since the last call for this node.</summary>
    public void EndDistribution(int node, string member) => _totals[node] = _totals[node].IsOne ? default : throw Error(member, _totals[node].Fault);

    /// <summary>The items of a collection, without a copy where it has an array inside.</summary>
    public ReadOnlySpan<T> Items<T>(IEnumerable<T>? items, string member) => NotNull(items, member) switch
    {
        T[] array => array,
        List<T> list when list.GetType() == typeof(List<T>) => CollectionsMarshal.AsSpan(list),
        ImmutableArray<T> immutable => Items(immutable, member),
        var other => AddedMembers.FirstOf(other.GetType()) is { } added
            ? throw Error(member, $"it is a {other.GetType().Name}, whose member {added} the functor does not cover")
            : other.ToArray(),
    };

    /// <summary>The entries of a dictionary, which last until the next call for this node. Keeps how it compares its keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<KeyValuePair<TKey, TValue>> Entries<TKey, TValue>(int node, IEnumerable<KeyValuePair<TKey, TValue>>? entries, string member)
        where TKey : notnull
    {
        if (entries is null || entries.GetType() != typeof(Dictionary<TKey, TValue>))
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
    public ReadOnlySpan<T> DeclaredItems<T>(IEnumerable<T>? items, string member) => NotNull(items, member).ToArray();

    /// <inheritdoc cref="Items{T}(IEnumerable{T}, string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Items<T>(T[]? items, string member) => NotNull(items, member);

    /// <inheritdoc cref="Items{T}(IEnumerable{T}, string)"/>
    public ReadOnlySpan<T> Items<T>(ImmutableArray<T> items, string member) => items.IsDefault ? throw Error(member, "it is null") : items.AsSpan();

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

    /// <summary>Returns a value that is not null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [return: NotNull]
    public T NotNull<T>([NotNull] T value, string member) => value ?? throw Error(member, "it is null");

    /// <summary>Checks that an object is no null, and of no derived class, whose further members would go unseen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExpectExactly<T>(T? value, string member)
        where T : class
    {
        if (value is null || value.GetType() != typeof(T))
        {
            throw Unexpected(value, member);
        }
    }

    /// <summary>Keeps the object whose words come next, so that a quotient can copy its ignored members.</summary>
    public void Remember(int site, object value) => _remembered.Add(new(_words.Count, site, value));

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

    /// <summary>The error for an object of a class that the functor does not cover.</summary>
    public InvalidSystemException Unexpected(object? value, string member) =>
        Error(member, value is null ? "it is null" : $"it is a {value.GetType().Name}, a class whose members the functor does not cover");

    /// <summary>The error for a value that is not in a finite set.</summary>
    public InvalidSystemException NotAmong<T>(T value, int node, string member) =>
        Error(member, value is null ? "it is null" : $"'{value}' is not one of {string.Join(", ", _description.Schema.ValueNames[node]!)}");

    bool ISortEncoder.EncodeUpTo(int count)
    {
        var (states, start) = (_roster.States, _builder.StateCount);
        var cancellation = _sorts.Options.CancellationToken;
        for (_current = start; _current < Math.Min(count, states.Count); _current++)
        {
            cancellation.ThrowIfCancellationRequested();
            _description.Model.Encode(states[_current], this);
            _builder.EndState();
            while (_pending is { Count: > 0 } && _current + 1 == Math.Min(count, states.Count))
            {
                _pending.ResolveSome();
            }

            if (_current >= 63 && int.IsPow2(_current + 1))
            {
                _builder.Expect((_current + 1.0) / states.Count);
                _pending ??= ReferencesCanWait ? new(_roster, _words) : null;
            }
        }

        return _current > start;
    }

    EncodedSort ISortEncoder.Finish()
    {
        _unresolved.ForEach(resolve => resolve());
        var encodedCount = _builder.StateCount;
        while (_builder.StateCount < _roster.States.Count)
        {
            _words.Extend(Math.Max(0, _description.Schema.Root.Width)).Clear();
            _builder.EndState();
        }

        return new EncodedStates<TState>(_description, _roster.States, _roster.References)
        {
            System = _builder.Build(),
            EncodedCount = encodedCount,
            Remembered = _remembered,
            OtherReferences = _otherReferences,
        };
    }

    /// <summary>Encodes the states of a type that refers to no other.</summary>
    internal EncodedStates<TState> EncodeAll(IEnumerable<TState> states)
    {
        Collect(states);
        ISortEncoder encoder = this;
        encoder.EncodeUpTo(int.MaxValue);
        return (EncodedStates<TState>)encoder.Finish();
    }

    internal void Collect(IEnumerable<TState> states)
    {
        _roster.AddInput(states);
        _inputCount = _roster.InputCount;
    }

    /// <summary>Starts from some keys, and from now on makes the state of each key that is met.</summary>
    internal void Explore<TKey>(IEnumerable<TKey> initialKeys, Func<TKey, TState> stateOf)
    {
        if (_description.Keys is { } keys && keys.KeyType != typeof(TKey))
        {
            throw new ArgumentException($"The keys are of the type {typeof(TKey).Name}, but {keys.Member} is a {keys.KeyType.Name}.", nameof(initialKeys));
        }

        var exploration = new Exploration<TKey, TState>(stateOf, _roster, (StateKeys<TState, TKey>?)_description.Keys);
        _exploration = exploration;
        foreach (var key in initialKeys)
        {
            exploration.IndexOf(key ?? throw new InvalidSystemException("An initial key is null."));
        }
    }

    internal InvalidSystemException ErrorIn(int index, string member, string fault) => _roster.ErrorIn(index, member, fault);

    /// <summary>A key that is not known yet may be that of a state which a reference has still to bring in.</summary>
    private void ResolveLater<TKey>(StateKeys<TState, TKey> keys, TKey key, string member)
    {
        var (position, state) = (_words.Count, _current);
        _unresolved.Add(() =>
        {
            _current = state;
            _words[position] = keys.IndexOfKey(key) is >= 0 and var index
                ? index
                : throw Error(member, $"no state has the key '{StateKeys<TState, TKey>.Text(key)}'");
        });
        if (_description.StateTypes.Count == 0)
        {
            _unresolved[0]();
        }
    }

    /// <summary>Equal labels share an id, and so one that is equal to an earlier one without being the same is kept too.</summary>
    private int Intern<T>(int node, T label)
    {
        var schema = _description.Schema;
        var id = schema.LabelId(node, label);
        if (!Sameness.FollowsFromEquality(label) && !Sameness.IsCertain(label, ((ValueTable<T>)schema.Tables[node]!)[id]))
        {
            _remembered.Add(new(_words.Count, Remembered.OwnValue, label!));
        }

        return id;
    }

    private void RememberComparer(int node, object? comparers)
    {
        if (comparers is not null)
        {
            Remember(~node, comparers);
        }
    }

    private void Weigh<T>(int node, T number, string member, Func<NumberEncoder, int, T, Weight> read)
    {
        try
        {
            var weight = read(Numbers, node, number);
            _totals[node].Add(weight);
            _words.Add(weight.Id);
        }
        catch (NumberException fault)
        {
            throw Error(member, fault.Message);
        }
    }

    private int SlotOf(long index, string member)
    {
        var total = _others?.Total ?? _inputCount;
        return _exploration switch
        {
            Exploration<int, TState> exploration when index == (int)index => exploration.IndexOf((int)index),
            Exploration<long, TState> exploration => exploration.IndexOf(index),
            _ when _others is not null && index >= 0 && index < total => _others.SlotOf(index),
            _ when total == 0 => throw Error(member, $"it is the index {index}, but no list of {typeof(TState).Name} was given; use keys or references"),
            _ => throw Error(member, $"there is no state {index}; the states are 0 to {total - 1}"),
        };
    }

    private InvalidSystemException WrongLength(int length, int letters, string member) =>
        Error(member, $"its length is {length}, but the functor has {letters} letters and needs a value for each");

    private InvalidSystemException Error(string member, string fault) => ErrorIn(_current, member, fault);
}
