namespace FunctorGen.Tests.Oracle;

/// <summary>A small transition system with coloured states, and its equivalences straight from their definitions.</summary>
internal sealed record Transitions(int[] Colours, (string Action, int Target)[][] Steps)
{
    public const string Tau = "tau";

    public IEnumerable<int> States => Enumerable.Range(0, Steps.Length);

    /// <summary>Sparse, and often close to a line, so that telling states apart takes many rounds.</summary>
    public static Transitions Random(int seed, int colours, params string[] actions)
    {
        var random = new Random(seed);
        var (size, reach) = (random.Next(1, 24), random.Next(2) == 0 ? 3 : 100);
        int[] degrees = [0, 1, 1, 1, 1, 2, 2, 2, 3];
        (string, int) Step(int state)
        {
            var action = actions[random.Next(actions.Length)];
            var jumpsAnywhere = random.Next(12) == 0;
            return (action, jumpsAnywhere ? random.Next(size) : Math.Min(size - 1, state + 1 + random.Next(Math.Min(size, reach))));
        }

        (string, int)[] StepsOf(int state) => [.. Enumerable.Range(0, degrees[random.Next(degrees.Length)]).Select(_ => Step(state))];
        var steps = Enumerable.Range(0, size).Select(StepsOf).ToList();

        // A shortcut past a silent step keeps a state weakly, but seldom branching, bisimilar.
        var copied = steps[random.Next(size)];
        var shortcuts = copied.SelectMany(step => steps[step.Item2].Where(next => next.Item1 == Tau).Select(next => (step.Item1, next.Item2)));
        steps.Add([.. copied, .. shortcuts.Take(1)]);
        return new([.. steps.Select(_ => random.Next(4) == 0 ? random.Next(colours) : 0)], [.. steps]);
    }

    public Transitions Beside(Transitions other) => new(
        [.. Colours, .. other.Colours],
        [.. Steps, .. other.Steps.Select(steps => steps.Select(step => (step.Action, step.Target + Steps.Length)).ToArray())]);

    public IEnumerable<int> After(int state, string action) => Steps[state].Where(step => step.Action == action).Select(step => step.Target);

    /// <summary>The states that silent steps lead to by way of allowed states alone, the first included.</summary>
    public HashSet<int> Silently(int state, Func<int, bool> isAllowed)
    {
        HashSet<int> reached = isAllowed(state) ? [state] : [];
        for (var count = 0; count < reached.Count;)
        {
            count = reached.Count;
            reached.UnionWith([.. reached.SelectMany(other => After(other, Tau)).Where(isAllowed)]);
        }

        return reached;
    }

    public bool Diverges(int state, Func<int, bool> isAllowed) =>
        Silently(state, isAllowed).Any(middle => After(middle, Tau).Any(next => Silently(next, isAllowed).Contains(middle)));

    public IEnumerable<int> Weakly(int state, string action) => action == Tau
        ? Silently(state, _ => true)
        : Weakly(state, Tau).SelectMany(middle => After(middle, action)).Distinct().SelectMany(next => Weakly(next, Tau)).Distinct();

    /// <summary>A silent step that changes the colour is visible.</summary>
    public IEnumerable<int> WeakAnswers(int state, string action, int colourAfter)
    {
        HashSet<int> Quietly(int from) => Silently(from, other => Colours[other] == Colours[from]);
        var isQuiet = action == Tau && colourAfter == Colours[state];
        return isQuiet ? Quietly(state) : Quietly(state).SelectMany(middle => After(middle, action)).SelectMany(Quietly);
    }

    /// <summary>Numbered in the order of their first states.</summary>
    public int[] Blocks(Equivalence equivalence)
    {
        var related = States.SelectMany(s => States.Where(t => Colours[s] == Colours[t]).Select(t => (s, t))).ToHashSet();
        while (related.Where(pair => !Answers(equivalence, related, pair.s, pair.t)).ToList() is [_, ..] failing)
        {
            related.ExceptWith(failing.SelectMany(pair => new[] { pair, (pair.t, pair.s) }));
        }

        List<int> firsts = [.. States.Select(s => States.First(t => related.Contains((s, t))))];
        var distinct = firsts.Distinct().ToList();
        return [.. firsts.Select(first => distinct.IndexOf(first))];
    }

    public override string ToString() => string.Join('\n', States.Select(state => $"{state} ({Colours[state]}): {string.Join(' ', Steps[state])}"));

    private bool Answers(Equivalence equivalence, HashSet<(int, int)> related, int s, int t)
    {
        if (equivalence == Equivalence.Weak)
        {
            return Steps[s].All(step => WeakAnswers(t, step.Action, Colours[step.Target]).Any(answer => related.Contains((step.Target, answer))));
        }

        var way = Silently(t, middle => related.Contains((s, middle)));
        bool IsMatched((string Action, int Target) step) => (step.Action == Tau && related.Contains((step.Target, t)))
            || way.Any(middle => After(middle, step.Action).Any(answer => related.Contains((step.Target, answer))));
        bool IsOnCycle(int state) => After(state, Tau).Any(next => Silently(next, other => Colours[other] == Colours[state]).Contains(state));
        return Steps[s].All(IsMatched) && (equivalence != Equivalence.Divergence || !IsOnCycle(s) || way.Any(IsOnCycle));
    }
}
