using System.Runtime.CompilerServices;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Encodes the states of one type, as they are found.</summary>
internal interface ISortEncoder
{
    Schema Schema { get; }

    Type StateType { get; }

    /// <summary>How many states have been found.</summary>
    int Count { get; }

    /// <summary>Encodes the states below a count that are not encoded yet, and returns whether there were any.</summary>
    bool EncodeUpTo(int count);

    /// <summary>Ends the work.</summary>
    EncodedSort Finish();

    /// <summary>Encodes one state apart from the others, and may leave out the items of a collection past a count.</summary>
    StateReading Read(int index, int mostItems);
}

/// <summary>The types of state of one system, which the paper calls sorts. The first is that of the input.</summary>
/// <param name="options">The tolerance and the limits.</param>
/// <param name="earlier">Another system of the same types, whose labels and weights are to keep their ids.</param>
internal sealed class Sorts(MinimizeOptions options, Sorts? earlier = null)
{
    /// <summary>A generic type can name ever new ones.</summary>
    private const int MostSorts = 1000;

    private readonly List<ISortEncoder> _encoders = [];
    private int _stateCount;

    public MinimizeOptions Options { get; } = options;

    public int Count => _encoders.Count;

    /// <summary>Whether states are only read one by one, so that keys and indices name nothing.</summary>
    public bool IsOnDemand { get; init; }

    private NumberTable Numbers { get; } = earlier?.Numbers ?? new();

    /// <summary>The encoder of a type. When it is first asked for, those of all types that it refers to are made too.</summary>
    public Encoder<T> Of<T>(Model<T> model)
    {
        foreach (var known in _encoders)
        {
            if (known is Encoder<T> found)
            {
                return found;
            }
        }

        if (_encoders.Count == MostSorts)
        {
            throw new InvalidSystemException($"The functors name more than {MostSorts} types of state, the last of them {typeof(T).Name}.");
        }

        var description = model.Describe(earlier?._encoders[_encoders.Count].Schema ?? model.NewSchema(Numbers));
        var encoder = new Encoder<T>(description, this, _encoders.Count, IsOnDemand ? UnfollowedSuccessors.Instance : null);
        _encoders.Add(encoder);
        description.OtherSorts.ForEach(add => add(this));
        return encoder;
    }

    /// <summary>Whether an object is of one of the classes of state.</summary>
    public bool IsState(object value) => value is not ValueType && _encoders.Exists(encoder => encoder.StateType.IsInstanceOfType(value));

    /// <summary>Counts a further state against the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountState()
    {
        if (++_stateCount > Math.Min(Options.MaxStates, Limits.States))
        {
            throw TooMany();
        }
    }

    /// <summary>Encodes the states that have been found, and all that they lead to.</summary>
    public EncodedGraph EncodeAll()
    {
        for (var isOpen = true; isOpen;)
        {
            isOpen = false;
            foreach (var encoder in _encoders)
            {
                isOpen |= encoder.EncodeUpTo(int.MaxValue);
            }
        }

        return Finish();
    }

    /// <inheritdoc cref="ISortEncoder.Read"/>
    public StateReading Read(StateId state, int mostItems) => _encoders[state.Sort].Read(state.Index, mostItems);

    private InvalidSystemException TooMany() => Options.MaxStates >= Limits.States
        ? Limits.TooLarge()
        : new($"There are more than {Options.MaxStates} states, which is {nameof(MinimizeOptions)}.{nameof(MinimizeOptions.MaxStates)}.");

    private EncodedGraph Finish()
    {
        var sorts = new EncodedSort[_encoders.Count];
        for (var sort = 0; sort < sorts.Length; sort++)
        {
            sorts[sort] = _encoders[sort].Finish();
        }

        return new(sorts);
    }
}
