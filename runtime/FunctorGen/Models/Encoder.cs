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
public sealed class Encoder<TState>
{
    private readonly Description<TState> _description;
    private readonly CancellationToken _cancellation;
    private readonly SystemBuilder _builder;
    private readonly ValueList<int> _words;
    private readonly NumberEncoder _numbers;
    private readonly ProbabilityTotal[] _totals;
    private readonly List<Remembered> _remembered = [];
    private readonly List<Action> _unresolved = [];
    private readonly IOtherStates? _others;
    private readonly long _first;
    private List<TState> _states = [];
    private Dictionary<object, int>? _references;
    private int _inputCount;
    private int _current;

    internal Encoder(Description<TState> description, MinimizeOptions options, IOtherStates? others = null)
    {
        (_others, _first) = (others, others?.First ?? 0);
        _description = description;
        _cancellation = options.CancellationToken;
        _builder = new(description.Schema);
        _words = _builder.Words;
        _numbers = new(description.Schema, options.Tolerance, _cancellation);
        _totals = new ProbabilityTotal[description.Schema.Nodes.Length];
    }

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
        if (index < 0 && _others is not null)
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
    public void Reference(TState? state, string member)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(_references!, NotNull(state, member), out var known);
        if (!known)
        {
            index = _states.Count;
            _states.Add(state);
            AddKey(index);
        }

        _words.Add(index);
    }

    /// <summary>Writes a value of <c>N</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Label<T>(int node, T label) => _words.Add(
        typeof(T) == typeof(int) && (int)(object)label! is >= 0 and var small ? small
        : typeof(T) == typeof(long) && (long)(object)label! is >= 0 and <= int.MaxValue and var large ? (int)large
        : Intern(node, label));

    /// <summary>Writes a weight in a user's monoid, or a label of a user's functor.</summary>
    public void UserLabel<T>(int node, T label) => _words.Add(Intern(node, label));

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
        if (_numbers.IsOwnId(node, number, out var id))
        {
            _words.Add(id);
            return;
        }

        Weigh(node, number, member, static (numbers, node, number) => numbers.Of(node, number));
    }

    /// <summary>Writes a numeric constant or weight.</summary>
    public void Number(int node, Fraction number, string member) => Weigh(node, number, member, static (numbers, node, number) => numbers.Of(node, number));

    /// <summary>Writes a weight of <c>(Word, or)</c> or <c>(Word, and)</c>.</summary>
    public void Word(ulong word) => _words.Add(_numbers.OfWord(word));

    /// <summary>Checks the probabilities that were written since the last call for this node.</summary>
    public void EndDistribution(int node, string member) => _totals[node] = _totals[node].IsOne ? default : throw Error(member, _totals[node].Fault);

    /// <summary>The items of a collection, without a copy where it has an array inside.</summary>
    public ReadOnlySpan<T> Items<T>(IEnumerable<T>? items, string member) => NotNull(items, member) switch
    {
        T[] array => array,
        List<T> list when list.GetType() == typeof(List<T>) => CollectionsMarshal.AsSpan(list),
        ImmutableArray<T> immutable => Items(immutable, member),
        var other => other.ToArray(),
    };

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
        var given = Items(entries, member);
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

    /// <summary>The error for an object of a class that the functor does not cover.</summary>
    public InvalidSystemException Unexpected(object? value, string member) =>
        Error(member, value is null ? "it is null" : $"it is a {value.GetType().Name}, a class whose members the functor does not cover");

    /// <summary>The error for a value that is not in a finite set.</summary>
    public InvalidSystemException NotAmong<T>(T value, int node, string member) =>
        Error(member, value is null ? "it is null" : $"'{value}' is not one of {string.Join(", ", _description.Schema.ValueNames[node]!)}");

    internal EncodedStates<TState> EncodeAll(IEnumerable<TState> states)
    {
        Collect(states);
        _references = _description.StateTypes.Count > 0 ? EncodedStates<TState>.IndexByReference(_states) : null;
        for (_current = 0; _current < _states.Count; _current++)
        {
            _cancellation.ThrowIfCancellationRequested();
            _description.Model.Encode(_states[_current], this);
            _builder.EndState();
            if (_current >= 63 && int.IsPow2(_current + 1))
            {
                _builder.Expect((_current + 1.0) / _states.Count);
            }
        }

        _unresolved.ForEach(resolve => resolve());
        return new(_description, _states, _builder.Build(), _references, _remembered);
    }

    internal InvalidSystemException ErrorIn(int index, string member, string fault)
    {
        var state = _description.Keys?.Show(index) is { } key ? $"'{key}' (index {_first + index})" : $"{_first + index}";
        return new($"State {state}{(member.Length > 0 ? $", member {member}" : "")}: {fault}.");
    }

    private void Collect(IEnumerable<TState> states)
    {
        if (states.TryGetNonEnumeratedCount(out var count) && (count > Limits.States || (long)count * _description.Schema.Root.Width > Limits.Words))
        {
            throw Limits.TooLarge();
        }

        _states = states is ICollection<TState> ? [.. states] : [.. states.TakeWhile(_ => !_cancellation.IsCancellationRequested)];
        _cancellation.ThrowIfCancellationRequested();
        _inputCount = _states.Count;
        _description.Keys?.Reserve(_inputCount);
        for (var index = 0; index < _inputCount; index++)
        {
            if (_states[index] is null)
            {
                throw new InvalidSystemException($"The state at index {_first + index} is null.");
            }

            AddKey(index);
        }
    }

    private void AddKey(int index)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_description.Keys?.Add(_states[index]) is { } fault)
        {
            _current = index;
            throw Error(_description.Keys.Member, fault);
        }
    }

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
        if (_references is null)
        {
            _unresolved[0]();
        }
    }

    private int Intern<T>(int node, T label) => _description.Schema.LabelId(node, label);

    private void Weigh<T>(int node, T number, string member, Func<NumberEncoder, int, T, Weight> read)
    {
        try
        {
            var weight = read(_numbers, node, number);
            _totals[node].Add(weight);
            _words.Add(weight.Id);
        }
        catch (NumberException fault)
        {
            throw Error(member, fault.Message);
        }
    }

    private int SlotOf(long index, string member) => index >= 0 && index < _others?.Total
        ? _others.SlotOf(index)
        : throw Error(member, $"there is no state {index}; the states are 0 to {(_others?.Total ?? _inputCount) - 1}");

    private InvalidSystemException WrongLength(int length, int letters, string member) =>
        Error(member, $"its length is {length}, but the functor has {letters} letters and needs a value for each");

    private InvalidSystemException Error(string member, string fault) => ErrorIn(_current, member, fault);
}
