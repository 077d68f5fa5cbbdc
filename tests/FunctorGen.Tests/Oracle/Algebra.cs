using System.Globalization;
using System.Numerics;

namespace FunctorGen.Tests.Oracle;

/// <summary>A weight, in multiples of its monoid's unit.</summary>
internal readonly record struct Amount(BigInteger Real, BigInteger Imaginary = default);

/// <summary>A monoid, with a few weights that are likely to add up to each other. Its zero is null if no weight is zero.</summary>
internal sealed record Algebra(string Name, int PerOne, Func<Amount, Amount, Amount> Add, Amount? Zero, Amount[] Samples)
{
    public static readonly Algebra Distribution = Sums("D", 100);

    public static readonly Algebra[] All =
    [
        Sums("N", 1, 0, 1, 2, 3),
        Sums("Z", 1, -2, -1, 0, 1, 2, long.MaxValue, (BigInteger.One << 62) - 57, 57 - (BigInteger.One << 62)),
        Sums("R", 10, -3, -1, 0, 1, 2, 3, 10, BigInteger.Pow(10, 17)),
        Sums("Q", 21, -7, 3, 4, 7, 21),
        Sums("C", 2) with { Samples = [new(2), new(0, 2), new(0, -2), new(2, 2), new(1, -2), new(-1)] },
        Of("2", 1, (a, b) => a | b, 0, 0, 1, 1),
        Of("(N, max)", 1, BigInteger.Max, 0, 0, 1, 2, int.MaxValue, 1L << 31, 1L << 40),
        Of("(Z, max)", 1, BigInteger.Max, null, -(1L << 40), -1, 0, 1),
        Of("(Z, min)", 1, BigInteger.Min, null, -1, 0, 1, 1L << 40),
        Of("(R, max)", 10, BigInteger.Max, null, -3, 0, 5, 10, 11, 20),
        Of("(R, min)", 10, BigInteger.Min, null, -3, 0, 5, 10, 11, 20),
        Of("(Word, or)", 1, (a, b) => a | b, 0, 0, 1, 2, 3, 1UL << 63, 1UL << 32),
        Of("(Word, and)", 1, (a, b) => a & b, ulong.MaxValue, 0, 1, 2, 3, ulong.MaxValue),
    ];

    public string Show(Amount weight) => Name switch
    {
        "Q" => $"{weight.Real}/{PerOne}",
        "C" => $"{Decimal(weight.Real)} {(weight.Imaginary.Sign < 0 ? '-' : '+')} {Decimal(BigInteger.Abs(weight.Imaginary))}i",
        "(Word, or)" => $"0x{(ulong)weight.Real:X}",
        _ => Decimal(weight.Real),
    };

    /// <summary>Reads a total as the product writes it. An infinity is the zero that no weight has.</summary>
    public Amount? Parse(string text)
    {
        BigInteger Units(string part) => part.StartsWith("0x", StringComparison.Ordinal) ? ulong.Parse(part[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : part.Split('/') is [var above, var below] ? Units(above) * PerOne / Units(below)
            : new(decimal.Parse(part, CultureInfo.InvariantCulture) * PerOne);
        return text.TrimEnd('i').Split(' ') switch
        {
            ["inf" or "-inf"] => null,
            [var real, var sign, var imaginary] => new(Units(real), Units(sign + imaginary)),
            var only => text[^1] == 'i' ? new(0, Units(only[0])) : new Amount(Units(only[0])),
        };
    }

    private static Algebra Sums(string name, int perOne, params BigInteger[] samples) =>
        new(name, perOne, (a, b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary), default(Amount), [.. samples.Select(sample => new Amount(sample))]);

    private static Algebra Of(string name, int perOne, Func<BigInteger, BigInteger, BigInteger> add, BigInteger? zero, params BigInteger[] samples) =>
        Sums(name, perOne, samples) with { Add = (a, b) => new(add(a.Real, b.Real)), Zero = zero is { } none ? new(none) : null };

    private string Decimal(BigInteger units) => ((decimal)units / PerOne).ToString(CultureInfo.InvariantCulture);
}
