using System.Numerics;

namespace FunctorGen.Numbers;

/// <summary>Finds the fraction with the least denominator in an interval, by continued fractions.</summary>
internal static class SimplestFraction
{
    /// <summary>The simplest fraction within a relative distance below 1 of a value. Among integers, the nearest.</summary>
    public static Fraction Near(Fraction value, Fraction tolerance)
    {
        var magnitude = BigInteger.Abs(value.Numerator);
        var (numerator, denominator) = Between(
            magnitude * (tolerance.Denominator - tolerance.Numerator),
            magnitude * (tolerance.Denominator + tolerance.Numerator),
            value.Denominator * tolerance.Denominator);
        return denominator.IsOne ? NearestInteger(value) : new(value.Numerator.Sign * numerator, denominator);
    }

    public static Fraction NearestInteger(Fraction value) =>
        new(value.Numerator.Sign * (((2 * BigInteger.Abs(value.Numerator)) + value.Denominator) / (2 * value.Denominator)), 1);

    /// <summary>The simplest fraction from low / scale to high / scale, where 0 ≤ low ≤ high.</summary>
    public static (T Numerator, T Denominator) Between<T>(T low, T high, T scale)
        where T : IBinaryInteger<T>
    {
        var (lowScale, highScale) = (scale, scale);
        var (numerator, denominator, lastNumerator, lastDenominator) = (T.One, T.Zero, T.Zero, T.One);
        while (true)
        {
            var (term, lowRest) = T.DivRem(low, lowScale);
            var highRest = high - (term * highScale);
            if (T.IsZero(lowRest) || highRest >= highScale)
            {
                term += T.IsZero(lowRest) ? T.Zero : T.One;
                return ((term * numerator) + lastNumerator, (term * denominator) + lastDenominator);
            }

            (numerator, lastNumerator) = ((term * numerator) + lastNumerator, numerator);
            (denominator, lastDenominator) = ((term * denominator) + lastDenominator, denominator);
            (low, lowScale, high, highScale) = (highScale, highRest, lowScale, lowRest);
        }
    }
}
