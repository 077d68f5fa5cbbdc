using System.Numerics;
using FunctorGen;

namespace Samples;

/// <summary>Measuring with jugs reaches the multiples of their greatest common divisor, so only that divisor matters.</summary>
[Monoid("Gcd")]
public readonly struct Gcd : IMonoid<long>
{
    public long Zero => 0;

    public long Add(long left, long right) => (long)BigInteger.GreatestCommonDivisor(left, right);
}

/// <summary>A user's monoid: kitchens that can pour the same amounts of each liquid.</summary>
public static partial class Jugs
{
    [Functor("Gcd^(N x X)")]
    public partial record Kitchen([property: StateKey] string Name, params (string Liquid, string Into, long Litres)[] Jugs);

    public static void Run(TextWriter output)
    {
        Kitchen[] kitchens =
        [
            new("ann", ("milk", "pot", 4), ("milk", "pan", 6)),
            new("bob", ("milk", "pan", 2)),
            new("cy", ("milk", "pot", 4)),
            new("pot"),
            new("pan"),
        ];
        var result = Kitchen.Minimize(kitchens);
        output.WriteLine($"{string.Join(" = ", result.Blocks[0].Select(kitchen => kitchen.Name))}, with {result.Quotient[0].Jugs.Single()}");
        output.WriteLine(result.Explain(kitchens[0], kitchens[2]));
    }
}
