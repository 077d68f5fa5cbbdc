using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace FunctorGen.Numbers;

internal enum LiteralForm
{
    Integer,

    /// <summary>Written with a point or an exponent.</summary>
    Decimal,
    Ratio,
    Infinite,
}

/// <summary>A real number as it is written: <c>-2</c>, <c>.5</c>, <c>5e-3</c>, <c>1/3</c>, <c>0xFF</c> or <c>inf</c>.</summary>
/// <param name="Form">How it is written.</param>
/// <param name="Digits">The significant digits with their sign, or a ratio's numerator.</param>
/// <param name="Exponent">The power of ten that multiplies them.</param>
/// <param name="Denominator">A ratio's denominator, else 1.</param>
/// <param name="DigitCount">The number of significant digits, without zeros at either end.</param>
internal readonly record struct Literal(LiteralForm Form, BigInteger Digits, int Exponent, BigInteger Denominator, int DigitCount)
{
    /// <summary>A few bytes such as 1e999999999 must not ask for gigabytes.</summary>
    public const int MaxExponent = 100_000;

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    public Fraction Value => Form == LiteralForm.Ratio ? new(Digits, Denominator) : Fraction.OfDecimal(Digits, Exponent);

    /// <exception cref="NumberException">The text is no number.</exception>
    public static Literal Parse(ReadOnlySpan<byte> text)
    {
        var sign = text is [(byte)'-', ..] ? -1 : 1;
        var body = text is [(byte)'-' or (byte)'+', ..] ? text[1..] : text;
        if (Ascii.EqualsIgnoreCase(body, "inf"u8) || Ascii.EqualsIgnoreCase(body, "infinity"u8))
        {
            return new(LiteralForm.Infinite, sign, 0, 1, 1);
        }

        if (body is [(byte)'0', (byte)'x' or (byte)'X', _, ..])
        {
            return ParseHexadecimal(text, body[2..], sign);
        }

        if (body.IndexOf((byte)'/') is >= 0 and var slash)
        {
            var (above, below) = (body[..slash].TrimEnd(" \t"u8).ToArray(), body[(slash + 1)..].TrimStart(" \t"u8).ToArray());
            return above.Length == 0 || below.Length == 0 || !AreDigits(above) || !AreDigits(below) ? throw NoNumber(text)
                : Integer(below, []) is { IsZero: false } denominator ? new(LiteralForm.Ratio, sign * Integer(above, []), 0, denominator, 0)
                : throw new NumberException($"{Show(text)} divides by zero");
        }

        return ParseDecimal(text, body, sign);
    }

    /// <summary>Its value, or if it is a decimal that was printed with some precision, the number that it was meant to be.</summary>
    public Fraction Meaning(Precision? printedWith) =>
        Form == LiteralForm.Decimal && printedWith is not null ? printedWith.Meaning(this) : Value;

    public static string Show(ReadOnlySpan<byte> text)
    {
        const int MostBytes = 40;
        var shown = Encoding.UTF8.GetString(text[..Math.Min(text.Length, MostBytes)]);
        return text.Length > MostBytes ? $"'{shown}…'" : $"'{shown}'";
    }

    private static Literal ParseHexadecimal(ReadOnlySpan<byte> text, ReadOnlySpan<byte> digits, int sign)
    {
        if (digits.ContainsAnyExcept(HexDigits))
        {
            throw NoNumber(text);
        }

        // Without a leading zero, a high first digit would read as a sign.
        var unsigned = "0" + Encoding.ASCII.GetString(digits);
        var magnitude = BigInteger.Parse(unsigned, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        return new(LiteralForm.Integer, sign * magnitude, 0, 1, 0);
    }

    private static Literal ParseDecimal(ReadOnlySpan<byte> text, ReadOnlySpan<byte> body, int sign)
    {
        var mark = body.IndexOfAny((byte)'e', (byte)'E');
        var mantissa = mark < 0 ? body : body[..mark];
        var point = mantissa.IndexOf((byte)'.');
        var whole = point < 0 ? mantissa : mantissa[..point];
        var part = point < 0 ? [] : mantissa[(point + 1)..];
        long exponent = 0;
        if (whole.Length + part.Length == 0 || !AreDigits(whole) || !AreDigits(part)
            || (mark >= 0 && !long.TryParse(body[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)))
        {
            throw NoNumber(text);
        }

        if (exponent is > MaxExponent or < -MaxExponent)
        {
            throw new NumberException($"the exponent of {Show(text)} is beyond the limit of ±{MaxExponent}");
        }

        part = part.TrimEnd((byte)'0');
        exponent -= part.Length;
        if (part.IsEmpty)
        {
            exponent += whole.Length - whole.TrimEnd((byte)'0').Length;
            whole = whole.TrimEnd((byte)'0');
        }

        whole = whole.TrimStart((byte)'0');
        part = whole.IsEmpty ? part.TrimStart((byte)'0') : part;
        var form = mark < 0 && point < 0 ? LiteralForm.Integer : LiteralForm.Decimal;
        return new(form, sign * Integer(whole, part), (int)exponent, 1, whole.Length + part.Length);
    }

    private static bool AreDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static BigInteger Integer(ReadOnlySpan<byte> high, ReadOnlySpan<byte> low)
    {
        if (high.Length + low.Length > 18)
        {
            return BigInteger.Parse(Encoding.ASCII.GetString(high) + Encoding.ASCII.GetString(low), NumberStyles.None, CultureInfo.InvariantCulture);
        }

        long value = 0;
        for (var i = 0; i < high.Length + low.Length; i++)
        {
            value = (value * 10) + (i < high.Length ? high[i] : low[i - high.Length]) - '0';
        }

        return value;
    }

    private static NumberException NoNumber(ReadOnlySpan<byte> text) => new(
        text.IsEmpty ? "a number is missing"
        : text.Contains((byte)',') ? $"{Show(text)} is not a number: write a decimal point, not a decimal comma, and no separator of thousands"
        : $"{Show(text)} is not a number");
}
