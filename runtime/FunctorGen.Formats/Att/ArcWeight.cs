using System.Globalization;
using System.Runtime.InteropServices;

namespace FunctorGen.Formats.Att;

/// <summary>A weight as digits without trailing zeros, and a power of ten. Weights are only compared, so that will do.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct ArcWeight(long Digits, int Exponent)
{
    private const long MostDigits = (long.MaxValue - 9) / 10;
    private const int MostExponent = 400;
    private const int MostLeadingZeros = 6;

    /// <summary>Whether it is that of a missing column, which changes nothing.</summary>
    public bool IsNeutral => this == default;

    public static bool LooksLikeOne(ReadOnlySpan<byte> text) =>
        Parse(text) is not null
        || text.SequenceEqual("Infinity"u8)
        || (text is [.., >= (byte)'0' and <= (byte)'9'] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    /// <summary>Null unless it is a decimal with no more digits, and no larger an exponent, than a printed double.</summary>
    public static ArcWeight? Parse(ReadOnlySpan<byte> text)
    {
        var isNegative = text is [(byte)'-', ..];
        text = isNegative ? text[1..] : text;
        var (digits, exponent, hasPoint, at) = (0L, 0, false, 0);
        for (; at < text.Length; at++)
        {
            if (char.IsAsciiDigit((char)text[at]) && digits <= MostDigits)
            {
                digits = (10 * digits) + (text[at] - '0');
                exponent -= hasPoint ? 1 : 0;
            }
            else if (text[at] == '.' && !hasPoint)
            {
                hasPoint = true;
            }
            else
            {
                break;
            }
        }

        var hasDigits = at > (hasPoint ? 1 : 0);
        return hasDigits && PowerIn(text[at..]) is { } power ? Normalized(isNegative ? -digits : digits, exponent + power) : null;
    }

    public override string ToString()
    {
        var sign = Digits < 0 ? "-" : "";
        var digits = Math.Abs(Digits).ToString(CultureInfo.InvariantCulture);
        if (Exponent >= 0)
        {
            return sign + digits + new string('0', Exponent);
        }

        var places = -Exponent;
        if (places - digits.Length > MostLeadingZeros)
        {
            var mantissa = digits.Length > 1 ? digits.Insert(1, ".") : digits;
            return FormattableString.Invariant($"{sign}{mantissa}e{digits.Length - 1 - places}");
        }

        var padded = digits.PadLeft(places + 1, '0');
        return sign + padded.Insert(padded.Length - places, ".");
    }

    private static int? PowerIn(ReadOnlySpan<byte> rest)
    {
        if (rest is not [(byte)'e' or (byte)'E', .. var written])
        {
            return rest.IsEmpty ? 0 : null;
        }

        var isNumber = int.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var power);
        return isNumber && power is >= -MostExponent and <= MostExponent ? power : null;
    }

    private static ArcWeight Normalized(long digits, int exponent)
    {
        while (digits != 0 && digits % 10 == 0)
        {
            digits /= 10;
            exponent++;
        }

        return digits == 0 ? default : new(digits, exponent);
    }
}
