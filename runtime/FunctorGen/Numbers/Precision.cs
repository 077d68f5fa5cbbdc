using System.Globalization;
using System.Numerics;

namespace FunctorGen.Numbers;

/// <summary>The rule by which a printed floating-point number is taken for the short number that it was meant to be.</summary>
/// <param name="MantissaBits">The precision of the binary format.</param>
/// <param name="SmallestNormal">Below this an ulp is so coarse that nothing can be inferred.</param>
/// <param name="ExactDigits">Decimals with no more significant digits mean what they say.</param>
/// <param name="LargestDenominator">The largest denominator of a fraction that a longer decimal may stand for.</param>
internal sealed record Precision(int MantissaBits, double SmallestNormal, int ExactDigits, int LargestDenominator)
{
    private const int Ulps = 4;

    public static readonly Precision OfDouble = new(53, 2.2250738585072014E-308, 12, 1_000_000);

    public static readonly Precision OfFloat = new(24, 1.1754943508222875E-38, 6, 1_000);

    /// <summary>What a decimal means: a simple fraction or a short decimal within 4 ulp, or else itself.</summary>
    public Fraction Meaning(Literal literal)
    {
        if (literal.DigitCount <= ExactDigits || literal.Exponent >= 0)
        {
            return literal.Value;
        }

        var magnitude = BigInteger.Abs(literal.Digits);
        var binary = ToDouble(magnitude, literal.Exponent);
        if (binary < SmallestNormal || double.IsInfinity(binary))
        {
            return literal.Value;
        }

        var fractionBits = MantissaBits - 1 - Math.ILogB(binary);
        if (fractionBits <= 0)
        {
            return SimplestFraction.NearestInteger(literal.Value);
        }

        var mantissa = (long)Math.Round(Math.ScaleB(binary, fractionBits));
        if (binary * LargestDenominator > 0.5)
        {
            var (numerator, denominator) = SimplestFraction.Between<Int128>(mantissa - Ulps, mantissa + Ulps, Int128.One << fractionBits);
            if (denominator <= LargestDenominator)
            {
                return denominator == 1 ? SimplestFraction.NearestInteger(literal.Value) : new(literal.Digits.Sign * (BigInteger)numerator, denominator);
            }
        }

        var dropped = literal.DigitCount - ExactDigits;
        var unit = BigInteger.Pow(10, dropped);
        var rounded = (magnitude + (unit / 2)) / unit;
        var distance = Math.Abs(Math.ScaleB(ToDouble(rounded, literal.Exponent + dropped), fractionBits) - mantissa);
        return distance <= Ulps ? Fraction.OfDecimal(literal.Digits.Sign * rounded, literal.Exponent + dropped) : literal.Value;
    }

    private static double ToDouble(BigInteger digits, int exponent) =>
        double.Parse(string.Create(CultureInfo.InvariantCulture, $"{digits}e{exponent}"), CultureInfo.InvariantCulture);
}
