using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>
/// Builds a system whose states are sets, from parts of those sets in any order. Most files list transitions by source,
/// and those go straight to their place; only the ones that come late are kept aside and merged in at the end.
/// </summary>
internal sealed class TransitionSets(SystemBuilder builder, int stateCount)
{
    private readonly StateBatch _late = new();

    // The last state so far, which the next batch may go on with.
    private int _open = -1;

    /// <summary>Adds some sets, each named after the state that it is a part of.</summary>
    public void Add(StateBatch sets)
    {
        for (var index = 0; index < sets.Count;)
        {
            var source = sets.Names[index];
            if (source < _open)
            {
                _late.Words.Add(sets[index++]);
                _late.EndState(source);
                continue;
            }

            var last = index == 0 || source == _open ? index : sets.EndOfConsecutive(index) - 1;
            if (last > index)
            {
                EndBefore(source);
                builder.Add(sets, index, last);
            }

            Open(sets.Names[last]);
            builder.Words[builder.OpenStart] += sets[last][0];
            builder.Words.Add(sets[last][1..]);
            index = last + 1;
        }

        builder.Pack();
    }

    /// <summary>Reserves room, given the share of the file that has been added.</summary>
    public void Expect(double shareDone)
    {
        if (_late.Count == 0)
        {
            builder.ExpectFile(shareDone);
        }
        else
        {
            Array.ForEach([_late.Words, _late.Names, _late.Ends], list => SystemBuilder.Expect(list, shareDone));
        }
    }

    public EncodedSystem Build()
    {
        EndBefore(stateCount);
        return _late.Count == 0 ? builder.Build() : Merged(builder.Build());
    }

    private void Open(int state)
    {
        if (state != _open)
        {
            EndBefore(state);
            builder.Words.Add(0);
            _open = state;
        }
    }

    /// <summary>Ends the open state, and adds those without transitions that come before another.</summary>
    private void EndBefore(int state)
    {
        if (_open == builder.StateCount)
        {
            builder.EndState();
        }

        while (builder.StateCount < state)
        {
            builder.Words.Add(0);
            builder.EndState();
        }
    }

    private EncodedSystem Merged(EncodedSystem early)
    {
        var next = new int[stateCount];
        for (var index = 0; index < _late.Count; index++)
        {
            next[_late.Names[index]] += _late[index].Length - 1;
        }

        var merged = new SystemBuilder(builder.Schema);
        merged.Words.Reserve(early.WordCount + next.Sum(words => (long)words));
        for (var state = 0; state < stateCount; state++)
        {
            merged.Words.Add(early[state]);
            (var room, next[state]) = (next[state], merged.Words.Count);
            merged.Words.Extend(room);
            merged.EndState();
        }

        var system = merged.Build();
        for (var index = 0; index < _late.Count; index++)
        {
            var source = _late.Names[index];
            var set = _late[index];
            system.Words[system.StartOf(source)] += set[0];
            set[1..].CopyTo(system.Words.AsSpan(next[source]));
            next[source] += set.Length - 1;
        }

        return system;
    }
}
