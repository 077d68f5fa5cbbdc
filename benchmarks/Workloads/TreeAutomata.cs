using System.Text;

namespace FunctorGen.Benchmarks.Workloads;

/// <summary>The paper's random weighted tree automata, over the monoids bool, max and word.</summary>
internal static class TreeAutomata
{
    private const int RulesPerState = 50;
    private const int DistinctWeights = 50;
    private const double Density = 0.3;

    /// <summary>Four symbols of one rank, and 50 rules a state. With <paramref name="copies"/>, each state stands that many times.</summary>
    public static GeneratedSystem Sparse(Random random, string monoid, int rank, int states, int copies = 1)
    {
        var weights = Enumerable.Range(0, DistinctWeights).Select(_ => Weight(random, monoid, 10_000)).ToArray();
        var (output, rules) = (0, Array.Empty<Rule>());
        return Of(monoid, [(4, rank)], states * copies, state =>
        {
            if (state % copies == 0)
            {
                output = random.Next(2);
                rules = [.. Enumerable.Range(0, RulesPerState).Select(_ => RandomRule())];
            }

            return (output, rules.Select(rule => rule with { Children = Array.ConvertAll(rule.Children, RandomCopy) }));
        });

        int RandomCopy(int child) => (child * copies) + random.Next(copies);

        Rule RandomRule()
        {
            var symbol = random.Next(4);
            var children = Enumerable.Range(0, rank).Select(_ => random.Next(states)).ToArray();
            return new(0, symbol, children, weights[random.Next(DistinctWeights)]);
        }
    }

    /// <summary>Each possible rule is there with probability 0.3, and has a weight of its own.</summary>
    public static GeneratedSystem Dense(Random random, string monoid, (int Symbols, int Rank)[] signature, int states) => Of(monoid, signature, states, _ => (
        random.Next(2),
        from summand in Enumerable.Range(0, signature.Length)
        from symbol in Enumerable.Range(0, signature[summand].Symbols)
        from tuple in Enumerable.Range(0, (int)Math.Pow(states, signature[summand].Rank))
        where random.NextDouble() < Density
        let children = Enumerable.Range(0, signature[summand].Rank).Select(place => tuple / (int)Math.Pow(states, place) % states)
        select new Rule(summand, symbol, [.. children], Weight(random, monoid, int.MaxValue))));

    private static long Weight(Random random, string monoid, int below) => monoid == "word" ? random.NextInt64(1, 1L << 62) : random.Next(1, below);

    private static GeneratedSystem Of(string monoid, (int Symbols, int Rank)[] signature, int states, Func<int, (int Output, IEnumerable<Rule> Rules)> stateOf)
    {
        var sigma = string.Join(" + ", signature.Select(summand => summand.Symbols + string.Concat(Enumerable.Repeat(" x X", summand.Rank))));
        var (functor, kind) = monoid switch
        {
            "bool" => ($"2 x P({sigma})", "Set"),
            "max" => ($"N x (N, max)^({sigma})", "Max"),
            _ => ($"N x (Word, or)^({sigma})", "Or"),
        };
        return new(functor, states, (state, copar, boa) =>
        {
            var (output, rules) = stateOf(state);
            copar.Append(null, $"({output}, {{");
            boa.Append(null, $"{kind}[{output}]{{");
            foreach (var (index, rule) in rules.Index())
            {
                Append(rule, monoid, signature.Length > 1, copar.Append(index > 0 ? ", " : ""), boa.Append(index > 0 ? "," : ""));
            }

            copar.Append("})");
            boa.Append('}');
        });
    }

    private static void Append(Rule rule, string monoid, bool isSum, StringBuilder copar, StringBuilder boa)
    {
        var term = rule.Children.Length == 0 ? $"{rule.Symbol}" : $"({rule.Symbol}, s{string.Join(", s", rule.Children)})";
        var (coparWeight, boaWeight) = monoid switch
        {
            "bool" => ("", ""),
            "max" => ($": {rule.Weight}", $":{rule.Weight}"),
            _ => ($": 0x{rule.Weight:x}", $":{rule.Weight}"),
        };
        copar.Append(isSum ? $"inj {rule.Summand + 1} " : "").Append(term).Append(coparWeight);

        var tag = (8 * rule.Summand) + rule.Symbol;
        var children = rule.Children.Select(child => $"@{child}");
        boa.Append(null, $"List[{tag}]{{").AppendJoin(',', children).Append('}').Append(boaWeight);
    }

    private sealed record Rule(int Summand, int Symbol, int[] Children, long Weight);
}
