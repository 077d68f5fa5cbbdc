using System.Numerics;
using FunctorGen.Numbers;

namespace FunctorGen.Models;

/// <summary>Turns exact numbers into C# ones.</summary>
internal static class NumberDecoder
{
    /// <exception cref="OverflowException">The type has no value near the number.</exception>
    public static T To<T>(NumberTable numbers, int id)
        where T : INumberBase<T>
    {
        if (id >= 0)
        {
            return T.CreateChecked(id);
        }

        if (typeof(T) == typeof(Complex))
        {
            var (real, imaginary) = numbers.Parts(id);
            return (T)(object)new Complex(To<double>(numbers, real), To<double>(numbers, imaginary));
        }

        var isInfinite = numbers.FormOf(id) == NumberForm.Infinite;
        if (numbers.FormOf(id) != NumberForm.Complex && (typeof(T) == typeof(double) || typeof(T) == typeof(float)))
        {
            var nearest = T.CreateChecked(numbers.ToDouble(id));
            return isInfinite || (T.IsFinite(nearest) && !T.IsZero(nearest)) ? nearest : throw new OverflowException();
        }

        return isInfinite || numbers.FormOf(id) == NumberForm.Complex ? throw new OverflowException()
            : numbers.Rational(id) is { IsInteger: true } integer ? T.CreateChecked(integer.Numerator)
            : typeof(T) == typeof(decimal) ? (T)(object)ToDecimal(numbers.Rational(id))
            : throw new OverflowException();
    }

    private static decimal ToDecimal(Fraction value)
    {
        const int MostPlaces = 28;
        var whole = BigInteger.DivRem(value.Numerator, value.Denominator, out var rest);
        var unit = BigInteger.Pow(10, MostPlaces);
        return (decimal)whole + ((decimal)SimplestFraction.NearestInteger(new(rest * unit, value.Denominator)).Numerator / (decimal)unit);
    }
}
