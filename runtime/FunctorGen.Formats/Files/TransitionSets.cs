using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>
/// Builds a system whose states are sets, from their elements in any order. Most files list them by source,
/// and those go straight to their place; only the ones that come late are kept aside and merged in at the end.
/// </summary>
internal sealed class TransitionSets(SystemBuilder builder, int stateCount)
{
    private readonly ValueList<int> _late = new();
    private int _open = -1;

    public long Count { get; private set; }

    /// <summary>Adds transitions, each given as its source, the number of its words, and those words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> transitions)
    {
        var words = builder.Words;
        for (var at = 0; at < transitions.Length; at += 2 + transitions[at + 1], Count++)
        {
            if (transitions[at] < _open)
            {
                _late.Add(transitions.Slice(at, 2 + transitions[at + 1]));
                continue;
            }

            Open(transitions[at]);
            words[builder.OpenStart]++;
            foreach (var word in transitions.Slice(at + 2, transitions[at + 1]))
            {
                words.Add(word);
            }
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
            SystemBuilder.Expect(_late, shareDone);
        }
    }

    public EncodedSystem Build()
    {
        Open(stateCount - 1);
        if (stateCount > 0)
        {
            builder.EndState();
        }

        return _late.Count == 0 ? builder.Build() : Merged(builder.Build());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(int state)
    {
        for (; _open < state; _open++)
        {
            if (_open >= 0)
            {
                builder.EndState();
            }

            builder.Words.Add(0);
        }
    }

    private EncodedSystem Merged(EncodedSystem early)
    {
        var late = _late.Span;
        var next = new int[stateCount];
        for (var at = 0; at < late.Length; at += 2 + late[at + 1])
        {
            next[late[at]] += late[at + 1];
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
        for (var at = 0; at < late.Length; at += 2 + late[at + 1])
        {
            system.Words[system.StartOf(late[at])]++;
            late.Slice(at + 2, late[at + 1]).CopyTo(system.Words.AsSpan(next[late[at]]));
            next[late[at]] += late[at + 1];
        }

        return system;
    }
}
