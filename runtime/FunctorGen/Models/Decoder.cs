using System.ComponentModel;
using System.Numerics;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Hands generated code the words of an encoded system as C# values. A <c>node</c> is a place in the functor, in preorder.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Decoder<TState>
{
    private readonly Description<TState> _description;
    private readonly Quotient _quotient;
    private readonly EncodedStates<TState>? _originals;
    private readonly int[] _words;
    private readonly Schema _schema;
    private readonly TState[] _states;
    private int _current;
    private int _position;

    /// <param name="description">The user's type, whose keys are those of the sources of <paramref name="quotient"/>.</param>
    /// <param name="quotient">The states to make.</param>
    /// <param name="originals">The objects that they stem from, or null if they come from a file.</param>
    internal Decoder(Description<TState> description, Quotient quotient, EncodedStates<TState>? originals)
    {
        (_description, _quotient, _originals) = (description, quotient, originals);
        (_words, _schema) = (quotient.System.Words, quotient.System.Schema);
        _states = new TState[quotient.System.StateCount];
    }

    /// <summary>The first state of the block that is being made, or the default if there is none.</summary>
    public TState? Original => _originals is null ? default : _originals.States[_quotient.Sources[_current]];

    /// <summary>Reads a length, a case, an index or a value of a finite set.</summary>
    public int Read() => _words[_position++];

    /// <summary>Reads a successor as its key.</summary>
    public TKey Key<TKey>() => KeyOf<TKey>(Read());

    /// <summary>The key of the state that is being made.</summary>
    public TKey OwnKey<TKey>() => KeyOf<TKey>(_current);

    /// <summary>Reads a successor as an object.</summary>
    public TState Reference() => _states[Read()];

    /// <summary>Reads a value of <c>N</c>, or a weight in a user's monoid.</summary>
    public T Label<T>(int node)
    {
        var id = Read();
        return id < 0 ? ((ValueTable<T>)_schema.Tables[node]!)[id] : typeof(T) == typeof(int) ? (T)(object)id : (T)(object)(long)id;
    }

    /// <summary>Reads a number, which is rounded if <typeparamref name="T"/> cannot hold it exactly.</summary>
    /// <exception cref="OverflowException">It is beyond the range of <typeparamref name="T"/>.</exception>
    public T Number<T>(string member)
        where T : INumberBase<T>
    {
        var id = Read();
        try
        {
            return NumberDecoder.To<T>(_schema.Numbers, id);
        }
        catch (OverflowException overflow)
        {
            throw new OverflowException($"{Place(member)}: {NumberText.Of(_schema.Numbers, id)} does not fit in {typeof(T).Name}.", overflow);
        }
    }

    /// <summary>Reads a number exactly.</summary>
    public Fraction Fraction() => _schema.Numbers.Rational(Read());

    /// <summary>Reads a weight of <c>(Word, or)</c> or <c>(Word, and)</c>.</summary>
    public ulong Word() => _schema.Numbers.Words[Read()];

    /// <summary>The object that the next words stem from, or the default if there is none.</summary>
    public T? Remembered<T>(int site)
    {
        if (_originals is null)
        {
            return default;
        }

        var wanted = new Remembered(_quotient.Origins![_position], site, this);
        return (T)_originals.Remembered[_originals.Remembered.BinarySearch(wanted, Models.Remembered.Order)].Value;
    }

    /// <summary>Returns items that a set is to hold, once it is clear that it will drop none.</summary>
    public T[] Distinct<T>(T[] items, IEqualityComparer<T>? comparer, string member) =>
        new HashSet<T>(items, comparer).Count == items.Length ? items : throw WouldDrop(member);

    /// <summary>Makes a dictionary that drops none of the entries.</summary>
    public Dictionary<TKey, TValue> Dictionary<TKey, TValue>(KeyValuePair<TKey, TValue>[] entries, IEqualityComparer<TKey>? comparer, string member)
        where TKey : notnull
    {
        var dictionary = new Dictionary<TKey, TValue>(entries.Length, comparer);
        return Array.TrueForAll(entries, entry => dictionary.TryAdd(entry.Key, entry.Value)) ? dictionary : throw WouldDrop(member);
    }

    /// <summary>Adds items to an empty collection, and returns it.</summary>
    public TCollection Fill<TCollection, T>(TCollection empty, IEnumerable<T> items)
        where TCollection : ICollection<T>
    {
        foreach (var item in items)
        {
            empty.Add(item);
        }

        return empty;
    }

    internal TState[] DecodeAll()
    {
        var all = Enumerable.Range(0, _states.Length);
        if (_description.StateTypes.Count == 0)
        {
            foreach (var state in all)
            {
                _states[state] = Decode(state);
            }

            return _states;
        }

        // Successors come first, so a constructor sees finished objects everywhere but on a cycle.
        var order = new SuccessorLists(_quotient.System).PostOrder(all, out var closesCycle);
        foreach (var state in order.Where(state => closesCycle[state]))
        {
            _states[state] = (TState)TypeOf(state).Create();
        }

        foreach (var state in order)
        {
            var constructed = Decode(state);
            if (closesCycle[state])
            {
                TypeOf(state).Fill(_states[state]!, constructed!);
            }
            else
            {
                _states[state] = constructed;
            }
        }

        return _states;
    }

    private TState Decode(int state)
    {
        (_current, _position) = (state, _quotient.System.StartOf(state));
        return _description.Model.Decode(this);
    }

    /// <summary>With several classes, the functor is their sum, or a product that ends in it.</summary>
    private Placeholders TypeOf(int state)
    {
        if (_description.StateTypes is [var only])
        {
            return only;
        }

        // The case of the sum of types follows the members that all types share.
        var (system, root) = (_quotient.System, _schema.Root);
        var shared = root.Kind == FunctorKind.Product ? root.Children.SkipLast(1) : [];
        var caseAt = shared.Aggregate(system.StartOf(state), (at, part) => system.EndOf(part, at));
        return _description.StateTypes[_words[caseAt]];
    }

    private TKey KeyOf<TKey>(int state) => ((StateKeys<TState, TKey>)_description.Keys!)[_quotient.Sources[state]];

    private InvalidOperationException WouldDrop(string member) =>
        new($"{Place(member)}: it needs two entries that its set or dictionary takes for one. Use a list.");

    private string Place(string member) =>
        $"State {(_description.Keys?.Show(_quotient.Sources[_current]) is { } key ? $"'{key}'" : _quotient.Sources[_current])}, member {member}";
}
