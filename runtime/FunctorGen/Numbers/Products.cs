namespace FunctorGen.Numbers;

/// <summary>Multiplies and divides rational numbers by their ids.</summary>
internal static class Products
{
    /// <summary>The id of the negative of a rational number.</summary>
    public static int Negative(this NumberTable numbers, int id) => numbers.IsSmall(id, out var numerator, out var denominator)
        ? numbers.Of(-numerator, denominator)
        : numbers.Of(new Fraction(-numbers.Rational(id).Numerator, numbers.Rational(id).Denominator));

    public static int Product(this NumberTable numbers, int left, int right) =>
        left == 0 || right == 1 ? left : Scale(numbers, left, right, isDivision: false);

    /// <summary>The divisor is positive.</summary>
    public static int Quotient(this NumberTable numbers, int dividend, int divisor) =>
        dividend == 0 || divisor == 1 ? dividend : Scale(numbers, dividend, divisor, isDivision: true);

    private static int Scale(NumberTable numbers, int left, int right, bool isDivision)
    {
        if (numbers.IsSmall(left, out var above, out var below) && numbers.IsSmall(right, out var factor, out var divisor))
        {
            (factor, divisor) = isDivision ? (divisor, factor) : (factor, divisor);
            var (numerator, denominator) = (Math.BigMul(above, factor), Math.BigMul(below, divisor));
            if (Int128.Abs(numerator) <= long.MaxValue && denominator <= long.MaxValue)
            {
                return numbers.Of((long)numerator, (long)denominator);
            }
        }

        var (first, second) = (numbers.Rational(left), numbers.Rational(right));
        return numbers.Of(isDivision
            ? new Fraction(first.Numerator * second.Denominator, first.Denominator * second.Numerator)
            : new Fraction(first.Numerator * second.Numerator, first.Denominator * second.Denominator));
    }
}
