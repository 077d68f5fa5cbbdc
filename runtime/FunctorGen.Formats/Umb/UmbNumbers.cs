namespace FunctorGen.Formats.Umb;

/// <summary>An array of doubles or of rationals.</summary>
/// <param name="Array">Null if all are zero.</param>
/// <param name="IsRational">Whether each is a signed numerator and an unsigned denominator.</param>
/// <param name="Words">The size of each, in words of 64 bits.</param>
internal sealed record UmbNumbers(UmbArray? Array, bool IsRational, int Words)
{
    public static UmbNumbers Of(UmbArchive archive, string name, UmbType? type, int count, bool isNeeded = false)
    {
        if (type?.Type?.EndsWith("-interval", StringComparison.Ordinal) == true)
        {
            throw new UmbException($"interval models are not supported, and {name} holds intervals");
        }

        var isRational = type is { Type: UmbType.Rational, Bits: > 0 and <= UmbType.MostBits } && type.Bits % 128 == 0;
        if (!isRational && type is not { Type: UmbType.Double, Bits: 64 })
        {
            throw UmbIndex.Mistake($"the type of {name} must be double, or rational with a multiple of 128 bits up to {UmbType.MostBits}");
        }

        var size = (int)type!.Bits / 8;
        var array = isNeeded ? archive.Require(name, count, size) : archive.Find(name, count, size);
        return array is null ? new(null, false, 1) : new(array, isRational, size / sizeof(long));
    }
}
