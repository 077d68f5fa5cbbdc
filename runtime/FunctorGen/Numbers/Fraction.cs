using System.Globalization;
using System.Numerics;

namespace FunctorGen;

/// <summary>An exact rational weight, in lowest terms, for values such as 1/3 that no built-in type holds.</summary>
public readonly record struct Fraction
{
    // Less one, so that the default value is 0/1.
    private readonly BigInteger _denominatorLessOne;

    /// <summary>Makes the fraction <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException("The denominator of a fraction is zero.");
        }

        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        _denominatorLessOne = (denominator / divisor) - 1;
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => _denominatorLessOne + 1;

    internal bool IsInteger => _denominatorLessOne.IsZero;

    /// <summary>Writes <c>1/3</c>, or <c>2</c> for an integer.</summary>
    public override string ToString() =>
        IsInteger ? Numerator.ToString(CultureInfo.InvariantCulture) : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    internal static int Compare(Fraction left, Fraction right) => (left.Numerator * right.Denominator).CompareTo(right.Numerator * left.Denominator);

    /// <summary>The number <paramref name="digits"/> × 10^<paramref name="exponent"/>.</summary>
    internal static Fraction OfDecimal(BigInteger digits, int exponent) =>
        exponent >= 0 ? new(digits * BigInteger.Pow(10, exponent), 1) : new(digits, BigInteger.Pow(10, -exponent));

    /// <summary>The nearest double, also where numerator and denominator are each beyond its range.</summary>
    internal double ToDouble()
    {
        var magnitude = BigInteger.Abs(Numerator);
        var denominator = Denominator;
        var shift = (int)(62 - magnitude.GetBitLength() + denominator.GetBitLength());
        var quotient = shift >= 0
            ? BigInteger.DivRem(magnitude << shift, denominator, out var remainder)
            : BigInteger.DivRem(magnitude, denominator << -shift, out remainder);

        // The lowest bit stands for all that was cut off, so that a tie is not rounded twice.
        return Numerator.Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }
}
