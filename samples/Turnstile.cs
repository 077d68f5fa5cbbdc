using FunctorGen;

namespace Samples;

/// <summary>A Mealy machine: a turnstile that also remembers whether an odd number of people has passed, to no effect.</summary>
public static partial class Turnstile
{
    [Functor("(N x X)^{coin,push}")]
    public partial record Gate([property: StateKey] string Name, (string Output, string Next) Coin, (string Output, string Next) Push);

    public static void Run(TextWriter output)
    {
        Gate[] gates =
        [
            new("lockedEven", ("unlock", "openEven"), ("alarm", "lockedEven")),
            new("openEven", ("refund", "openEven"), ("lock", "lockedOdd")),
            new("lockedOdd", ("unlock", "openOdd"), ("alarm", "lockedOdd")),
            new("openOdd", ("refund", "openOdd"), ("lock", "lockedEven")),
        ];
        var result = Gate.Minimize(gates);
        output.WriteLine(string.Join(", ", result.Quotient.Select(gate => gate.Name)));
        output.WriteLine(result.Explain(gates[0], gates[1]));
    }
}
