using FunctorGen;

namespace Samples;

/// <summary>Weighted tree automata: one grammar, whose rules are counted (a cancellative monoid) or scored by the best (one that is not).</summary>
public static partial class Grammar
{
    [Functor("N^(N + X x X)", Decompose = true)]
    public partial record Counted([property: StateKey] string Name, (Body Body, int Count)[] Rules);

    [Functor("(N, max)^(N + X x X)", Decompose = true)]
    public partial record Scored([property: StateKey] string Name, (Body Body, int Score)[] Rules);

    public abstract record Body;

    public record Word(string Text) : Body;

    public record Phrase(string Head, string Tail) : Body;

    public static void Run(TextWriter output)
    {
        (string Name, (Body, int)[] Rules)[] grammar =
        [
            ("Subject", [(new Phrase("The", "Dog"), 2), (new Phrase("The", "Hound"), 3)]),
            ("Object", [(new Phrase("The", "Dog"), 5)]),
            ("Topic", [(new Phrase("The", "Hound"), 3)]),
            ("The", [(new Word("the"), 1)]),
            ("Dog", [(new Word("dog"), 1)]),
            ("Hound", [(new Word("dog"), 1)]),
        ];
        var counted = Counted.Minimize(grammar.Select(symbol => new Counted(symbol.Name, symbol.Rules)));
        var scored = Scored.Minimize(grammar.Select(symbol => new Scored(symbol.Name, symbol.Rules)));
        output.WriteLine($"Counted: {string.Join(" = ", counted.Blocks[0].Select(symbol => symbol.Name))}");
        output.WriteLine($"Scored: {string.Join(" = ", scored.Blocks[0].Select(symbol => symbol.Name))}");
    }
}
