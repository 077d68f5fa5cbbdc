namespace FunctorGen.Formats.Att;

/// <summary>One automaton of a file. In a quotient, equivalent automata share their states, and a dropped state is -1.</summary>
/// <param name="Start">The state of its first line, where OpenFst starts.</param>
/// <param name="Zero">Its state 0, where HFST and foma start, or -1.</param>
internal sealed record AttAutomaton(int Start, int Zero)
{
    /// <summary>The labels that its lines had, if they decide what an identity or unknown symbol matches.</summary>
    public int[] Labels { get; init; } = [];

    public AttAutomaton Under(Func<int, int> image) =>
        this with { Start = Start < 0 ? -1 : image(Start), Zero = Zero < 0 ? -1 : image(Zero) };
}
