using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>
/// Takes the words of a user's states from generated code, and checks them.
/// A <c>node</c> is a place in the functor, in preorder, and a <c>member</c> the path that an error names.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Encoder<TState> : ISortEncoder
{
    private const string IsNull = "it is null; if it may be, declare it nullable, which is 1 + T in a functor";
    private const string CoverClass = "declare it in the project of its base class, and infer the functor or give it a case in a sum";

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

    // A small system stays in the cache as words, and is spared the cost of packing.
    private int _packFrom = 1 << 16;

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

    Type ISortEncoder.StateType => typeof(TState);

    int ISortEncoder.Count => _roster.States.Count;

    /// <summary>Whether there are references, and nothing else brings in states or asks for those that they bring in.</summary>
    private bool ReferencesCanWait =>
        _roster.References is not null && _exploration is null && _description is { Keys: null, OtherSorts.Count: 0 };

    /// <summary>Whether no word is changed after its state has ended, but by a pending reference, and the engine will take shapes.</summary>
    private bool MayPack => _others is null && _description.OtherSorts.Count == 0 && _sort == 0
        && (_description.Keys is null || _description.StateTypes.Count == 0) && _sorts.Options.Equivalence == Equivalence.Strong;

    /// <summary>Where the next word stands among the words of all states.</summary>
    private int Position => (int)_builder.WordCount;

    /// <summary>Writes a length, a case or a value that is known to be in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int word) => _words.Add(word);

    /// <summary>Returns a value that is not null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [return: NotNull]
    public T NotNull<T>([NotNull] T value, string member) => value ?? throw Error(member, IsNull);

    /// <summary>Checks that an object is no null, and of no derived class, whose further members would go unseen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExpectExactly<T>(T? value, string member)
        where T : class
    {
        if (value is null || !IsExactly(value))
        {
            throw Unexpected(value, member);
        }
    }

    /// <summary>Whether an object is of a class and of none that derives from it, unless that is a proxy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsExactly<T>(T value)
        where T : class => value.GetType() == typeof(T) || Proxies.StandsFor(value.GetType(), typeof(T));

    /// <summary>Keeps the object whose words come next, so that a quotient can copy its ignored members.</summary>
    public void Remember(int site, object value) => _remembered.Add(new(Position, site, value));

    /// <summary>The error for an object of a class that the functor does not cover.</summary>
    public InvalidSystemException Unexpected(object? value, string member) =>
        Error(member, value is null ? IsNull : $"it is a {value.GetType().Name}, a class whose members the functor does not cover; {CoverClass}");

    bool ISortEncoder.EncodeUpTo(int count)
    {
        var (states, start) = (_roster.States, _builder.StateCount);
        var cancellation = _sorts.Options.CancellationToken;
        for (_current = start; _current < Math.Min(count, states.Count); _current++)
        {
            cancellation.Checkpoint();
            _description.Model.Encode(states[_current], this);
            _builder.EndState();
            while (_pending is { Count: > 0 } && _current + 1 == Math.Min(count, states.Count))
            {
                _pending.ResolveSome();
            }

            if (_words.Count >= _packFrom)
            {
                Pack();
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
        return new EncodedStates<TState>(_description, _roster.States, _roster.References)
        {
            System = _builder.Build(),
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

    private void Pack()
    {
        const int WordsAtOnce = 1 << 14;
        if (!_builder.IsPacking && MayPack)
        {
            _builder.StartPacking(_description.Model.Refiner.NewPacker);
        }

        while (_builder.IsPacking && _pending is { Count: > 0 })
        {
            _pending.ResolveSome();
        }

        _builder.Pack();
        _packFrom = _builder.IsPacking ? WordsAtOnce : int.MaxValue;
    }

    private InvalidSystemException Error(string member, string fault) => ErrorIn(_current, member, fault);
}
