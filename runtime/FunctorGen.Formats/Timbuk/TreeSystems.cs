using FunctorGen.Systems;

namespace FunctorGen.Formats.Timbuk;

/// <summary>Encodes the rules of a tree automaton as a system. One pass measures each state, and a second fills it in.</summary>
internal sealed class TreeSystems(Rules rules, StateNames names, HashSet<int> final)
{
    /// <summary>A state is the set of rules that lead to it.</summary>
    public EncodedSystem Backward()
    {
        var schema = FileFunctors.Named("2 x P(N x List X)", new(), null, "final", "rules", null, "symbol", "children");
        schema.Tables[4] = rules.Symbols;
        var next = new int[names.Count];
        foreach (var rule in rules)
        {
            next[rule.Target] += rule.Words.Length - 1;
        }

        var system = Lay(schema, next);
        foreach (var rule in rules)
        {
            rule.Words[1..].CopyTo(Claim(system, next, rule.Target, rule.Words.Length - 1));
        }

        return system;
    }

    /// <summary>A state is the set of its contexts, each a rule with a hole in its place and the very same states beside it, and their targets.</summary>
    public EncodedSystem Forward()
    {
        var schema = FileFunctors.Named("2 x P(N x List N x X)", new(), null, "final", "uses", null, "symbol", "children", null, "target");
        (schema.Tables[4], schema.Tables[6]) = (rules.Symbols, new Siblings(names));
        var next = new int[names.Count];
        var total = 0L;
        foreach (var rule in rules)
        {
            total += (long)rule.Children.Length * rule.Words.Length;
            foreach (var child in total <= Limits.Words ? rule.Children : throw Limits.TooLarge())
            {
                next[child] += rule.Words.Length;
            }
        }

        var system = Lay(schema, next);
        foreach (var rule in rules)
        {
            for (var hole = 0; hole < rule.Children.Length; hole++)
            {
                WriteContext(rule, hole, Claim(system, next, rule.Children[hole], rule.Words.Length));
            }
        }

        return system;
    }

    private static void WriteContext(Rule rule, int hole, Span<int> words)
    {
        (words[0], words[1], words[^1]) = (rule.Symbol, rule.Children.Length, rule.Target);
        for (var index = 0; index < rule.Children.Length; index++)
        {
            words[2 + index] = index == hole ? Siblings.Hole : Siblings.Hole - 1 - rule.Children[index];
        }
    }

    /// <summary>The room for a further element of a state.</summary>
    private static Span<int> Claim(EncodedSystem system, int[] next, int state, int length)
    {
        system.Words[system.StartOf(state) + 1]++;
        next[state] += length;
        return system.Words.AsSpan(next[state] - length, length);
    }

    /// <summary>Makes states with no elements but room for them, and replaces the size of each room by its position.</summary>
    private EncodedSystem Lay(Schema schema, int[] rooms)
    {
        var builder = new SystemBuilder(schema);
        builder.Words.Reserve(rooms.Sum(room => room + 2L));
        for (var state = 0; state < rooms.Length; state++)
        {
            builder.Words.Add([final.Contains(state) ? 1 : 0, 0]);
            (var room, rooms[state]) = (rooms[state], builder.Words.Count);
            builder.Words.Extend(room);
            builder.EndState();
        }

        return builder.Build();
    }

    /// <summary>The states beside a hole, which count as constants.</summary>
    private sealed class Siblings(StateNames names) : ValueTable
    {
        public const int Hole = -1;

        public override Array Values => Array.Empty<int>();

        public override string Show(int id) => id == Hole ? "[ ]" : names[Hole - 1 - id];
    }
}
