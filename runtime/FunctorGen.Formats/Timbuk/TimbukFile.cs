using FunctorGen.Formats.Text;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Timbuk;

/// <summary>A tree automaton.</summary>
internal sealed record TimbukFile(EncodedSystem System, StateNames Names, int[] Initial) : SystemFile(FileFormat.Timbuk, System, Names, Initial)
{
    public required string Title { get; init; }

    public required bool IsForward { get; init; }

    /// <summary>The symbols that the file declares, with their arities, whether or not a rule uses them.</summary>
    public required List<(string Name, string Arity)> Declared { get; init; }

    /// <summary>The system says only which states are alike, so a quotient is made from these.</summary>
    public required Rules Rules { get; init; }

    public override string Kind => "a tree automaton";

    public override long TransitionCount
    {
        get
        {
            long count = 0;
            foreach (var _ in Rules)
            {
                count++;
            }

            return count;
        }
    }

    public override string? WhyNoReach =>
        IsForward ? "--from and --reachable follow the rules backward from a state, so they do not go with --forward" : null;

    public override string? WhyIncomparable => IsForward ? "forward bisimulation relates only the states of one automaton" : null;

    public void Write(TextOutput output)
    {
        var states = Enumerable.Range(0, System.StateCount);
        output.WriteLines(
        [
            $"Ops {string.Join(' ', Symbols().Select(symbol => $"{symbol.Name}:{symbol.Arity}"))}",
            "",
            $"Automaton {Title}",
            $"States {string.Join(' ', states.Select(state => $"{Names[state]}:0"))}",
            $"Final States {string.Join(' ', states.Where(state => System[state][0] == 1).Select(state => Names[state]))}",
            "Transitions",
        ]);
        foreach (var rule in Rules)
        {
            output.Write(Rules.Symbols[rule.Symbol]);
            for (var index = 0; index < rule.Children.Length; index++)
            {
                Names.Write(rule.Children[index], output.Write(index == 0 ? '(' : ','));
            }

            Names.Write(rule.Target, output.Write(rule.Children.IsEmpty ? " -> "u8 : ") -> "u8));
            output.Write('\n');
        }
    }

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) => this with { Rules = Rules.Mapped(image) };

    /// <summary>The symbols of the rules with the arities that they have there, and then the other declared ones.</summary>
    private IEnumerable<(string Name, string Arity)> Symbols()
    {
        var seen = new HashSet<(int, int)>();
        List<(string Name, string Arity)> used = [];
        foreach (var rule in Rules)
        {
            if (seen.Add((rule.Symbol, rule.Children.Length)))
            {
                used.Add((Rules.Symbols[rule.Symbol], FormattableString.Invariant($"{rule.Children.Length}")));
            }
        }

        return used.Concat(Declared.ExceptBy(used.Select(symbol => symbol.Name), symbol => symbol.Name));
    }
}
