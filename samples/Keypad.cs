using FunctorGen;

namespace Samples;

/// <summary>A weighted word automaton: the cheapest way to type a word, where a key may have several ways to be reached.</summary>
public static partial class Keypad
{
    [Functor("2 x (Z, min)^(N x X)")]
    public partial record Prefix([property: StateKey] string Text, bool IsWord, params Press[] Presses);

    public record Press(char Letter, string Target, int Cost);

    public static void Run(TextWriter output)
    {
        Prefix[] prefixes =
        [
            new("", false, new('t', "t", 1), new('g', "g", 1), new('s', "s", 4)),
            new("t", false, new('o', "to", 3), new('o', "go", 5)),
            new("g", false, new Press('o', "go", 3)),
            new("s", false, new Press('o', "to", 2)),
            new("to", true),
            new("go", true),
        ];
        var result = Prefix.Minimize(prefixes);
        output.WriteLine($"{prefixes.Length} prefixes need {result.BlockCount} states.");
        output.WriteLine(result.Explain(prefixes[1], prefixes[3]));
    }
}
