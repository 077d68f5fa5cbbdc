using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text;
using FunctorGen.Language;

namespace FunctorGen.Numbers;

/// <summary>A number's id, and its rough size as given and as understood, which differ under a tolerance.</summary>
internal readonly record struct Weight(int Id, double Given, double Meant);

/// <summary>
/// Decides what a number means where it stands in a functor, and checks that it may stand there.
/// Files and C# values both go through it, so they agree. Faults are <see cref="NumberException"/>s. Each thread has its own.
/// </summary>
internal sealed class NumberReader(NumberTable numbers, double? tolerance)
{
    private static readonly long[] PowersOfTen = [.. Enumerable.Range(0, 19).Select(exponent => (long)BigInteger.Pow(10, exponent))];

    private readonly Fraction? _tolerance = tolerance > 0
        ? Literal.Parse(Encoding.ASCII.GetBytes(tolerance.Value.ToString("R", CultureInfo.InvariantCulture))).Value
        : null;

    public WordTable.Writer Words { get; } = new(numbers.Words);

    /// <summary>The natural numbers below this may stand at the place and are their own ids, so callers need not ask.</summary>
    public static long OwnIdsBelow(Functor place) => place.Numbers == NumberSet.Booleans ? 2 : 1L << 31;

    public Weight Read(Functor place, ReadOnlySpan<byte> text) => Read(place, text, Precision.OfDouble);

    public Weight Read(Functor place, ReadOnlySpan<byte> text, Precision precision)
    {
        if (place.Numbers == NumberSet.Complex && text is [.., (byte)'i'])
        {
            return ReadComplex(place, text[..^1]);
        }

        if (!numbers.HasMetFractions && text.Contains((byte)'/'))
        {
            numbers.HasMetFractions = true;
        }

        if (TryReadShort(place, text, precision) is { } weight)
        {
            return weight;
        }

        var mayBePrinted = place.Numbers is NumberSet.Reals or NumberSet.Complex && tolerance is null;
        var printedWith = mayBePrinted ? precision : null;
        if (DigitBudget.CostOf(text) > 0)
        {
            return Read(place, numbers.Budget.ValueOf(text, printedWith));
        }

        var literal = Literal.Parse(text);
        if (literal.Form == LiteralForm.Infinite)
        {
            return place.Monoid?.Operation is MonoidOperation.Max or MonoidOperation.Min && place.Numbers != NumberSet.Naturals
                ? new(numbers.OfInfinity(literal.Digits.Sign), 0, 0)
                : throw new NumberException($"{Literal.Show(text)} is infinite, which only a weight under (Z, max), (Z, min), (R, max) or (R, min) may be");
        }

        return Read(place, literal.Meaning(printedWith));
    }

    public Weight Read(Functor place, Fraction value)
    {
        var fits = place.Numbers switch
        {
            NumberSet.Naturals => value.IsInteger && value.Numerator.Sign >= 0,
            NumberSet.Integers => value.IsInteger,
            NumberSet.Booleans => value.IsInteger && (value.Numerator.IsZero || value.Numerator.IsOne),
            NumberSet.Words => value.IsInteger && value.Numerator.Sign >= 0 && value.Numerator <= ulong.MaxValue,
            _ => true,
        };
        if (!fits)
        {
            throw new NumberException($"{NumberText.Abridged(value)} is not {PlainEnglish.Number(place.Numbers)}");
        }

        if (place.Numbers == NumberSet.Words)
        {
            return new(Words.IdOf((ulong)value.Numerator), 0, 0);
        }

        var meant = _tolerance is { } distance && !value.IsInteger ? SimplestFraction.Near(value, distance) : value;
        return place.Kind != FunctorKind.Distribution ? new(numbers.Of(meant), 0, 0)
            : value.Numerator.Sign >= 0 ? new(numbers.Of(meant), value.ToDouble(), meant.ToDouble())
            : throw new NumberException($"the probability {NumberText.Abridged(value)} is negative");
    }

    /// <summary>Reads a word, or a natural number that is its own id, which is quicker than looking its text up.</summary>
    public bool TryReadWhole(Functor place, ReadOnlySpan<byte> text, out int id)
    {
        var isHex = text is [(byte)'0', (byte)'x', ..];
        var digits = isHex ? text[2..] : text;
        var isNumber = Utf8Parser.TryParse(digits, out ulong value, out var length, isHex ? 'X' : default);
        var isWhole = isNumber && length == digits.Length;
        id = isWhole && place.Numbers == NumberSet.Words ? Words.IdOf(value) : (int)value;
        return isWhole && (place.Numbers == NumberSet.Words || (value < (ulong)OwnIdsBelow(place) && place.Kind != FunctorKind.Distribution));
    }

    /// <summary>Reads the usual forms of a fraction, <c>0.25</c> and <c>1/3</c>, with no long arithmetic. Null for any other text.</summary>
    private Weight? TryReadShort(Functor place, ReadOnlySpan<byte> text, Precision precision)
    {
        const int MostCharacters = 18;
        var mark = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        if (_tolerance is not null || place.Numbers is not (NumberSet.Rationals or NumberSet.Reals) || mark <= 0 || text.Length > MostCharacters
            || text[mark] is not ((byte)'.' or (byte)'/') || text[(mark + 1)..].ContainsAnyExceptInRange((byte)'0', (byte)'9')
            || !long.TryParse(text[(mark + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var after))
        {
            return null;
        }

        var before = long.Parse(text[..mark], NumberStyles.None, CultureInfo.InvariantCulture);
        var scale = PowersOfTen[text.Length - mark - 1];
        var (numerator, denominator) = text[mark] == '/' ? (before, after) : ((before * scale) + after, scale);
        var size = (double)numerator / denominator;
        var isExact = text[mark] == '/' || numerator < PowersOfTen[precision.ExactDigits];
        return denominator > 0 && isExact ? new(numbers.Of(numerator, denominator), size, size) : null;
    }

    /// <summary>Reads <c>1 + 2</c>, <c>2</c>, <c>1 -</c> or nothing, which is what is left of a complex number without its <c>i</c>.</summary>
    private Weight ReadComplex(Functor place, ReadOnlySpan<byte> text)
    {
        var sign = text.LastIndexOfAny((byte)'+', (byte)'-');
        while (sign > 0 && text[sign - 1] is (byte)'e' or (byte)'E')
        {
            sign = text[..sign].LastIndexOfAny((byte)'+', (byte)'-');
        }

        var real = text[..Math.Max(sign, 0)].TrimEnd(" \t"u8);
        var size = text[(sign + 1)..].Trim(" \t"u8);
        byte[] imaginary = [sign < 0 ? (byte)'+' : text[sign], .. size.IsEmpty ? "1"u8 : size];
        return real is [.., (byte)'i'] || size is [.., (byte)'i']
            ? throw new NumberException($"{Literal.Show([.. text, (byte)'i'])} is not a number")
            : new(numbers.OfComplex(real.IsEmpty ? 0 : Read(place, real).Id, Read(place, imaginary).Id), 0, 0);
    }
}
