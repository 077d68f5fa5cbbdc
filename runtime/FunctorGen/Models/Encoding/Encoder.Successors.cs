using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

// Successors, given by index, key or reference.
public sealed partial class Encoder<TState>
{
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
}
