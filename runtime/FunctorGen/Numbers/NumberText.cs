using System.Globalization;
using System.Numerics;
using FunctorGen.Language;

namespace FunctorGen.Numbers;

/// <summary>Writes exact numbers so that they read back as the same.</summary>
internal static class NumberText
{
    public static string Of(NumberTable numbers, int id, NumberSet set = NumberSet.Reals)
    {
        if (set == NumberSet.Words)
        {
            return string.Create(CultureInfo.InvariantCulture, $"0x{numbers.Words[id]:X}");
        }

        if (id >= 0)
        {
            return id.ToString(CultureInfo.InvariantCulture);
        }

        var (real, imaginary) = numbers.Parts(id);
        return numbers.FormOf(id) switch
        {
            NumberForm.Infinite => numbers.Sign(id) < 0 ? "-inf" : "inf",
            NumberForm.Complex when real == 0 => $"{Of(numbers, imaginary)}i",
            NumberForm.Complex => $"{Of(numbers, real)} {(numbers.Sign(imaginary) < 0 ? '-' : '+')} {Of(numbers, imaginary).TrimStart('-')}i",
            _ => Of(numbers.Rational(id)),
        };
    }

    /// <summary>A decimal where that is exact and would not be taken for a printed double, else a fraction.</summary>
    public static string Of(Fraction value)
    {
        var twos = (int)BigInteger.TrailingZeroCount(value.Denominator);
        var odd = value.Denominator >> twos;
        var fives = (int)Math.Round(BigInteger.Log(odd, 5));
        var places = Math.Max(twos, fives);
        if (places is 0 or > Literal.MaxExponent || odd != BigInteger.Pow(5, fives))
        {
            return value.ToString();
        }

        var digits = (value.Numerator * BigInteger.Pow(5, places - fives)) << (places - twos);
        var text = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture);
        if (Precision.OfDouble.Meaning(new(LiteralForm.Decimal, digits, -places, 1, text.Length)) != value)
        {
            return value.ToString();
        }

        var sign = digits.Sign < 0 ? "-" : "";
        return places - text.Length > 6
            ? string.Create(CultureInfo.InvariantCulture, $"{sign}{(text.Length > 1 ? text.Insert(1, ".") : text)}e{text.Length - 1 - places}")
            : sign + text.PadLeft(places + 1, '0').Insert(Math.Max(text.Length - places, 1), ".");
    }

    public static string Abridged(Fraction value) => Of(value) is var text && text.Length > 40 ? text[..40] + "…" : text;
}
