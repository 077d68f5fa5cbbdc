using System.Text;

namespace FunctorGen.Benchmarks.Workloads;

/// <summary>Automata and transition systems: random, deep and adversarial.</summary>
internal static class Graphs
{
    public static GeneratedSystem Dfa(Random random, int states, int letters) => new($"2 x X^{letters}", states, (_, copar, boa) =>
    {
        var (output, targets) = (random.Next(2), Enumerable.Range(0, letters).Select(_ => random.Next(states)).ToArray());
        copar.Append(null, $"({output}, {{").AppendJoin(", ", targets.Select((target, letter) => $"{letter}: s{target}")).Append("})");
        Term(boa, "List", output, targets);
    });

    /// <summary>A cycle whose outputs spell a Fibonacci word, the worst case of Hopcroft's algorithm.</summary>
    public static GeneratedSystem Fibonacci(int leastStates)
    {
        var (word, before) = ("0", "1");
        while (word.Length < leastStates)
        {
            (word, before) = (word + before, word);
        }

        return Cycle(word.Length, state => word[state] - '0');
    }

    /// <summary>A cycle with one marked state, from which one state splits off in each round.</summary>
    public static GeneratedSystem Ring(int states) => Cycle(states, state => state == 0 ? 1 : 0);

    /// <summary>A path, and four states with an edge to all of it. If the path leads back to them, signatures are quadratic.</summary>
    public static GeneratedSystem Hubs(int length, bool isCyclic) => new("3 x P X", length + 4, (state, copar, boa) =>
    {
        var output = state < length ? 0 : 1 + (state % 2);
        var targets = state switch
        {
            _ when state >= length => Enumerable.Range(0, length),
            0 => Enumerable.Range(length, isCyclic ? 4 : 0),
            _ => [state - 1],
        };
        copar.Append(null, $"({output}, {{").AppendJoin(", ", targets.Select(target => $"s{target}")).Append("})");
        Term(boa, "Set", output, targets);
    });

    private static GeneratedSystem Cycle(int states, Func<int, int> outputOf) => new("2 x X", states, (state, copar, boa) =>
    {
        copar.Append(null, $"({outputOf(state)}, s{(state + 1) % states})");
        Term(boa, "List", outputOf(state), [(state + 1) % states]);
    });

    private static void Term(StringBuilder boa, string kind, int tag, IEnumerable<int> targets) =>
        boa.Append(null, $"{kind}[{tag}]{{").AppendJoin(',', targets.Select(target => $"@{target}")).Append('}');

    /// <summary>Writes an .aut file of four interwoven copies of a random system with five transitions a state, and returns its path.</summary>
    public static string WriteLts(string path, int classes)
    {
        const int Copies = 4, Degree = 5, Actions = 20;
        var (random, states) = (new Random(1), Copies * classes);
        var steps = Enumerable.Range(0, classes * Degree).Select(_ => (Action: random.Next(Actions), Target: random.Next(classes))).ToArray();
        var transitions = states * Degree;
        File.WriteAllLines(path, Enumerable.Range(0, transitions).Select(Transition).Prepend($"des (0,{transitions},{states})"));
        return path;

        string Transition(int line)
        {
            var step = steps[line % steps.Length];
            var target = step.Target + (classes * random.Next(Copies));
            return $"({line / Degree},\"action{step.Action}\",{target})";
        }
    }
}
