using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>The states of one type that an encoder has met, by index, by key and by reference.</summary>
internal sealed class StateRoster<TState>(Description<TState> description, Sorts sorts, long first)
{
    private readonly CancellationToken _cancellation = sorts.Options.CancellationToken;

    public List<TState> States { get; } = [];

    /// <summary>Null until a state is met by reference.</summary>
    public ReferenceTable<TState>? References { get; private set; }

    /// <summary>How many of the states were given, and so may be named by index.</summary>
    public int InputCount { get; private set; }

    public void AddInput(IEnumerable<TState> states)
    {
        if (states.TryGetNonEnumeratedCount(out var count))
        {
            if (count > Limits.States || (long)count * description.Schema.Root.Width > Limits.Words)
            {
                throw Limits.TooLarge();
            }

            States.Capacity = Math.Min(count, sorts.Options.MaxStates);
            description.Keys?.Reserve(States.Capacity);
        }

        foreach (var state in states)
        {
            Append(state ?? throw new InvalidSystemException($"The state at index {first + States.Count} is null."));
        }

        InputCount = States.Count;
    }

    /// <summary>The index of an object, which joins the states if it is new.</summary>
    public int IndexOf(TState state)
    {
        var index = (References ??= new(States)).Intern(state!, States.Count);
        return index == States.Count ? Append(state) : index;
    }

    /// <summary>As <see cref="IndexOf(TState)"/>, with the hash that <see cref="References"/> has announced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(TState state, uint hash)
    {
        var index = References!.Intern(state!, hash, States.Count);
        return index == States.Count ? Append(state) : index;
    }

    /// <summary>Adds a state that exploration has made, and returns its index.</summary>
    public int AddExplored(TState state)
    {
        References?.Intern(state!, States.Count);
        return Append(state);
    }

    public InvalidSystemException ErrorIn(int index, string member, string fault)
    {
        var state = description.Keys?.Show(index) is { } key ? $"'{key}' (index {first + index})" : $"{first + index}";
        var kind = sorts.Count > 1 ? $"{typeof(TState).Name} state" : "State";
        return new($"{kind} {state}{(member.Length > 0 ? $", member {member}" : "")}: {fault}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(TState state)
    {
        _cancellation.Checkpoint();
        sorts.CountState();
        var index = States.Count;
        States.Add(state);
        var keys = sorts.IsOnDemand ? null : description.Keys;
        return keys?.Add(state) is { } fault ? throw ErrorIn(index, keys.Member, fault) : index;
    }
}
