using System.Globalization;
using System.Runtime.CompilerServices;
using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>Gives one thread the ids of doubles. Each means what its shortest decimal would in a text.</summary>
internal sealed class DoubleIds(NumberTable numbers, double? tolerance, Functor place)
{
    private const int LongestText = 32;

    private readonly NumberReader _reader = new(numbers, tolerance);
    private readonly DoubleCache _cache = new();

    public static Literal LiteralOf(double value) => Literal.Parse(TextOf(value, stackalloc byte[LongestText]));

    /// <exception cref="NumberException">It may not stand at the place.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double value) => _cache.TryGet(value, out var id) ? id : Learn(value);

    public int Of(Fraction value) => _reader.Read(place, value).Id;

    private static Span<byte> TextOf(double value, Span<byte> buffer)
    {
        value.TryFormat(buffer, out var length, "R", CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? buffer[..length] : throw new NumberException("it is infinite or not a number");
    }

    private int Learn(double value) => _cache.Keep(value, _reader.Read(place, TextOf(value, stackalloc byte[LongestText])).Id);
}
