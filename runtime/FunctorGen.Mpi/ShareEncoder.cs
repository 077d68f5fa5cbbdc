using FunctorGen.Models;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi;

/// <summary>Encodes the records of one rank, and finds the successors that other ranks have.</summary>
internal sealed class ShareEncoder<T>(Post post, Description<T> description) : IOtherStates
{
    private readonly Interner<long> _indices = new();
    private readonly OrderedDictionary<string, (int State, string Member)> _keys = [];
    private Ranges _states = null!;

    public long First => _states.First;

    public long Total => _states.Total;

    public int SlotOf(long index) => _states.Count + _indices.IdOf(index);

    public int SlotOf(string key, int state, string member)
    {
        _keys.TryAdd(key, (state, member), out var index);
        return _states.Count + index;
    }

    /// <summary>Collective.</summary>
    public (EncodedStates<T>, Share) Encode(List<T> states, MinimizeOptions options)
    {
        _states = new(post.Ranks, states.Count);
        var encoder = new Encoder<T>(description, new(options), 0, this);
        EncodedStates<T> encoded = null!;
        Together(() =>
        {
            Refuse(description.StateTypes.Count > 0, "a reference cannot point into another rank; give the successors by key or by index");
            var usesExtension = Array.Exists(description.Schema.Nodes, node => node.Extension is not null);
            Refuse(usesExtension, "ranks cannot exchange the values of a user's monoid or functor");
            RefuseUnfaithful(description.Keys?.KeyType);
            encoded = encoder.EncodeAll(states);
            Array.ForEach(description.Schema.Tables, table => RefuseUnfaithful(table?.Values.GetType().GetElementType()));
        });
        var outside = description.Keys is { } keys ? Resolve(keys, encoder) : _indices.Keys.Span.ToArray();
        return (encoded, new(post, encoded.System, _states, outside.Length, slot => outside[slot]));
    }

    private static void Refuse(bool isSo, string cause)
    {
        if (isSo)
        {
            throw new NotSupportedException($"{typeof(T).Name} cannot be minimized over MPI: {cause}.");
        }
    }

    private static void RefuseUnfaithful(Type? type)
    {
        var isUnfaithful = type is not null && !SharedConstants.HasFaithfulText(type);
        Refuse(
            isUnfaithful,
            $"ranks cannot compare keys or labels of the type {type?.Name}; use strings, numbers, enums or Guids");
    }

    private long[] Resolve(StateKeys<T> keys, Encoder<T> encoder)
    {
        var directory = new NameDirectory(post);
        var repeated = directory.DefineStates(_states, state => SharedConstants.BytesOf(keys.Show(state)!));
        var outside = directory.Look(_keys.Count, slot => SharedConstants.BytesOf(_keys.GetAt(slot).Key));
        Together(() =>
        {
            if (repeated is var (second, earlier))
            {
                throw encoder.ErrorIn(second, keys.Member, $"the key '{keys.Show(second)}' is also that of the state at index {earlier}");
            }

            if (Array.IndexOf(outside, NameDirectory.Unknown) is >= 0 and var missing && _keys.GetAt(missing) is var (key, (state, member)))
            {
                throw encoder.ErrorIn(state, member, $"no state has the key '{key}'");
            }
        });
        return outside;
    }

    private void Together(Action work) => post.Together(
        work,
        failure => failure is InvalidSystemException or NotSupportedException ? (failure is NotSupportedException ? 1 : 0, 0, failure.Message) : null,
        (kind, _, message) => kind == 1 ? new NotSupportedException(message) : new InvalidSystemException(message));
}
