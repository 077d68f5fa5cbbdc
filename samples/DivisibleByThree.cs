using FunctorGen;

namespace Samples;

/// <summary>A deterministic automaton: reading binary numbers modulo 12 is more than it takes to test for multiples of 3.</summary>
public static partial class DivisibleByThree
{
    [Functor("2 x X^2")]
    public partial record State(bool Accepting, int[] Next);

    public static void Run(TextWriter output)
    {
        var result = State.Minimize(Enumerable.Range(0, 12).Select(rest => new State(rest % 3 == 0, [2 * rest % 12, ((2 * rest) + 1) % 12])));
        output.WriteLine($"12 remainders need {result.BlockCount} states.");
        output.WriteLine(result.Explain(1, 2));
    }
}
