using System.ComponentModel;
using System.Numerics;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Hands generated code the words of an encoded system as C# values. A <c>node</c> is a place in the functor, in preorder.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Decoder<TState> : ISortDecoder
{
    private readonly Description<TState> _description;
    private readonly Quotient _quotient;
    private readonly EncodedStates<TState>? _originals;
    private readonly QuotientBuilder _builder;
    private readonly int[] _words;
    private readonly Schema _schema;
    private readonly int _first;

    // With several types, a state's own words follow the number of its type.
    private readonly int _skipped;
    private Exception? _ownFailure;
    private string _member = "";
    private int _current;
    private int _position;

    /// <param name="description">The user's type, whose keys are those of the sources of <paramref name="quotient"/>.</param>
    /// <param name="quotient">The states of all types.</param>
    /// <param name="originals">The objects that they stem from, or null if they come from a file.</param>
    /// <param name="builder">Has the decoders of the other types.</param>
    /// <param name="range">The states of this type.</param>
    internal Decoder(
        Description<TState> description, Quotient quotient, EncodedStates<TState>? originals, QuotientBuilder builder, (int First, int Count) range)
    {
        (_description, _quotient, _originals, _builder) = (description, quotient, originals, builder);
        (_words, _schema) = (quotient.System.Words, description.Schema);
        (_first, States) = (range.First, new TState[range.Count]);
        _skipped = quotient.System.Schema.Root.IsSumOfSorts ? 1 : 0;
    }

    /// <summary>The first state of the block that is being made, or the default if there is none.</summary>
    public TState? Original => _originals is null ? default : _originals.States[SourceOf(_current)];

    /// <summary>The blank object that others already know as the state that is being made, or null.</summary>
    public object? Blank => typeof(TState).IsValueType ? null : States[_current - _first];

    /// <summary>Whether the state has been completed before, so that only what differs now is to be set.</summary>
    public bool IsRepeat { get; private set; }

    /// <summary>Whether the states stem from objects, and not from a file.</summary>
    public bool HasOriginals => _originals is not null;

    bool ISortDecoder.HasReferences => _description.StateTypes.Count > 0;

    int[] ISortDecoder.LateNodes => _description.LateNodes;

    bool ISortDecoder.HasSideEffects => _description.HasSideEffects;

    internal TState[] States { get; }

    /// <summary>The nodes for which the file that is being loaded has no place.</summary>
    private int[]? AbsentNodes { get; init; }

    /// <summary>Reads a length, a case, an index or a value of a finite set.</summary>
    public int Read() => _words[_position++];

    /// <summary>Whether the words of a node mean anything, which they do not if a file has no place for it.</summary>
    public bool Has(int node) => AbsentNodes?.Contains(node) != true;

    /// <summary>Passes over the value of a node.</summary>
    public void Skip(int node) => _position = _quotient.System.EndOf(_schema.Nodes[node], _position);

    /// <summary>Names the member to blame if the user's code throws from now on.</summary>
    public void At(string member) => _member = member;

    /// <summary>Reads a successor as its key.</summary>
    public TKey Key<TKey>() => KeyOf<TKey>(Read());

    /// <summary>The key of the state that is being made.</summary>
    public TKey OwnKey<TKey>() => KeyOf<TKey>(_current);

    /// <summary>Reads a successor as an object.</summary>
    public TState Reference() => States[Read() - _first];

    /// <summary>Reads a successor of another type.</summary>
    public TOther Other<TOther>()
    {
        var other = _builder.DecoderOf<TOther>();
        return other.States[Read() - other._first];
    }

    /// <summary>Reads a value of <c>N</c>, or a weight in a user's monoid.</summary>
    public T Label<T>(int node)
    {
        var label = LabelType<T>.Of(_schema, node, _words[_position]);
        if (!IdenticalValues.FollowsFromEquality(label) && Recall(Models.Remembered.OwnValue) is T own)
        {
            label = own;
        }

        _position++;
        return LabelEquality<T>.Instance is not null && label is not null && JsonContent.IsJson(label.GetType()) ? (T)JsonContent.Unshared(label) : label;
    }

    /// <summary>Reads a number, which is rounded if <typeparamref name="T"/> cannot hold it exactly.</summary>
    /// <exception cref="OverflowException">It is beyond the range of <typeparamref name="T"/>.</exception>
    public T Number<T>(string member)
        where T : INumberBase<T>
    {
        var own = Recall(Models.Remembered.OwnValue);
        var id = Read();
        try
        {
            return own is T number ? number : NumberDecoder.To<T>(_schema.Numbers, id);
        }
        catch (OverflowException overflow)
        {
            throw _ownFailure = new OverflowException($"{Place(member)}: {NumberText.Of(_schema.Numbers, id)} does not fit in {typeof(T).Name}.", overflow);
        }
    }

    /// <summary>Reads a number exactly.</summary>
    public Fraction Fraction() => _schema.Numbers.Rational(Read());

    /// <summary>Reads a weight of <c>(Word, or)</c> or <c>(Word, and)</c>.</summary>
    public ulong Word() => _schema.Numbers.Words[Read()];

    /// <summary>The object that the next words stem from, or the default if there is none.</summary>
    public T? Remembered<T>(int site) => Recall(site) is T remembered ? remembered : default;

    /// <summary>The error for a member whose value the user's code has changed, and that cannot be set otherwise.</summary>
    public Exception NotKept(string member) =>
        Unfaithful(member, "it does not give back what it was given, and no field is known to hold it; let its getter return a field", null);

    /// <summary>Makes the objects of a system of one type.</summary>
    internal static TState[] DecodeAll(Description<TState> description, Quotient quotient, EncodedStates<TState>? originals, int[]? absent = null)
    {
        var builder = new QuotientBuilder(quotient.System);
        var decoder = new Decoder<TState>(description, quotient, originals, builder, (0, quotient.System.StateCount)) { AbsentNodes = absent };
        builder.Add(decoder);
        builder.Build();
        return decoder.States;
    }

    void ISortDecoder.Reserve(int state)
    {
        Begin(state);
        States[state - _first] = (TState)TypeOf(state).Create(Original);
    }

    void ISortDecoder.Make(int state)
    {
        Begin(state);
        IsRepeat = false;
        try
        {
            var made = _description.Model.Decode(this);
            if (Blank is { } blank && !ReferenceEquals(blank, made))
            {
                TypeOf(state).Fill(blank, made!);
            }
            else
            {
                States[state - _first] = made;
            }
        }
        catch (Exception failure) when (IsUsers(failure))
        {
            throw Thrown(failure);
        }
    }

    void ISortDecoder.Complete(int state, bool isRepeat)
    {
        IsRepeat = isRepeat;
        Change(state, static (model, made, decoder) => model.Complete(made, decoder));
    }

    void ISortDecoder.RestoreAll()
    {
        for (var state = 0; state < States.Length && _description.NeedsRestoring; state++)
        {
            Change(_first + state, static (model, made, decoder) => model.Restore(made, decoder));
        }
    }

    private void Change(int state, Action<Model<TState>, TState, Decoder<TState>> stage)
    {
        Begin(state);
        try
        {
            stage(_description.Model, States[state - _first], this);
        }
        catch (Exception failure) when (IsUsers(failure))
        {
            throw Thrown(failure);
        }
    }

    private void Begin(int state) => (_current, _position, _member) = (state, _quotient.System.StartOf(state) + _skipped, "");

    private int SourceOf(int state) => _quotient.Sources[state] - (_originals?.First ?? 0);

    private object? Recall(int site) => _originals is { Remembered.Count: > 0 } ? _originals.Recall(_quotient.Origins![_position], site) : null;

    /// <summary>With several classes, the functor is their sum, or a product that ends in it.</summary>
    private Placeholders TypeOf(int state)
    {
        if (_description.StateTypes is [var only])
        {
            return only;
        }

        // The case of the sum of classes follows the members that all of them share.
        var (system, root) = (_quotient.System, _schema.Root);
        var shared = root.Kind == FunctorKind.Product ? root.Children.SkipLast(1) : [];
        var caseAt = shared.Aggregate(system.StartOf(state) + _skipped, (at, part) => system.EndOf(part, at));
        return _description.StateTypes[_words[caseAt]];
    }

    private TKey KeyOf<TKey>(int state) => ((StateKeys<TState, TKey>)_description.Keys!)[SourceOf(state)];

    private bool IsUsers(Exception failure) => failure != _ownFailure && failure is not (OutOfMemoryException or ThreadInterruptedException);

    private Exception Thrown(Exception failure) =>
        Unfaithful(_member, $"making it threw {failure.GetType().Name}: {failure.Message.TrimEnd('.')}", failure);

    private Exception Unfaithful(string member, string reason, Exception? cause) =>
        _ownFailure = new InvalidSystemException($"{Place(member)}: the quotient cannot be built, because {reason}.", cause);

    private string Place(string member)
    {
        var source = SourceOf(_current);
        var state = _description.Keys?.Show(source) is { } key ? $"'{key}'" : $"{source}";
        var kind = _skipped > 0 ? $"{typeof(TState).Name} state" : "State";
        return member.Length > 0 ? $"{kind} {state}, member {member}" : $"{kind} {state}";
    }
}
