using FunctorGen.Formats.Text;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Timbuk;

/// <summary>A rule <c>Symbol(Children) -> Target</c>.</summary>
internal sealed record Rule(string Symbol, int[] Children, int Target);

/// <summary>A tree automaton. Its system says only which states are alike, so a quotient is made from its rules.</summary>
internal sealed record TimbukFile(EncodedSystem System, StateNames Names, int[] Initial) : SystemFile(FileFormat.Timbuk, System, Names, Initial)
{
    public required string Title { get; init; }

    public required bool IsForward { get; init; }

    /// <summary>The symbols that the file declares, with their arities, whether or not a rule uses them.</summary>
    public required List<(string Name, string Arity)> Declared { get; init; }

    public required List<Rule> Rules { get; init; }

    public override string Kind => "a tree automaton";

    public override string? WhyNoReach =>
        IsForward ? "--from and --reachable follow the rules backward from a state, so they do not go with --forward" : null;

    public override string? WhyIncomparable => IsForward ? "forward bisimulation relates only the states of one automaton" : null;

    public void Write(TextOutput output)
    {
        var used = Rules.Select(rule => (Name: rule.Symbol, Arity: FormattableString.Invariant($"{rule.Children.Length}"))).Distinct().ToList();
        var symbols = used.Concat(Declared.ExceptBy(used.Select(symbol => symbol.Name), symbol => symbol.Name));
        var states = Enumerable.Range(0, System.StateCount);
        output.WriteLines(
        [
            $"Ops {string.Join(' ', symbols.Select(symbol => $"{symbol.Name}:{symbol.Arity}"))}",
            "",
            $"Automaton {Title}",
            $"States {string.Join(' ', states.Select(state => $"{Names[state]}:0"))}",
            $"Final States {string.Join(' ', states.Where(state => System[state][0] == 1).Select(state => Names[state]))}",
            "Transitions",
        ]);
        output.WriteLines(Rules.Select(rule =>
            $"{rule.Symbol}{(rule.Children.Length == 0 ? "" : $"({string.Join(',', rule.Children.Select(child => Names[child]))})")} -> {Names[rule.Target]}"));
    }

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) => this with
    {
        Rules =
        [
            .. Rules.Select(rule => new Rule(rule.Symbol, Array.ConvertAll(rule.Children, child => image(child)), image(rule.Target)))
                .Where(rule => rule.Target >= 0 && !rule.Children.Contains(-1))
                .DistinctBy(rule => (rule.Symbol, string.Join(',', rule.Children), rule.Target)),
        ],
    };
}
