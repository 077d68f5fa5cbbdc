using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Att;

/// <summary>Reads the weights of one file, also those that are no short decimals.</summary>
internal sealed class ArcWeights
{
    public const string InfiniteText = "inf";

    /// <summary>That of no arc, and of a state that is not final.</summary>
    public static readonly ArcWeight Infinite = new(0, int.MaxValue);

    // Marks a weight whose digits are an id in the table of numbers.
    private const int InTable = int.MinValue;

    private readonly NumberTable _numbers = new();
    private readonly WeightCache _exact;
    private readonly bool _rounds;

    /// <param name="tolerance">Without one, every digit counts, as it does for OpenFst's 64-bit weights.</param>
    public ArcWeights(double? tolerance)
    {
        _exact = new(new(_numbers, tolerance ?? 0), FileFunctors.Real);
        _rounds = tolerance > 0;
    }

    /// <summary>Whether any was read.</summary>
    public bool AreUsed { get; private set; }

    public static bool IsInfinite(ReadOnlySpan<byte> text) =>
        Ascii.EqualsIgnoreCase(text, "inf"u8) || Ascii.EqualsIgnoreCase(text, "infinity"u8);

    public ArcWeight Read(ReadOnlySpan<byte> text, long offset)
    {
        AreUsed = true;
        if (!_rounds && ArcWeight.Parse(text) is { } plain)
        {
            return plain;
        }

        if (IsInfinite(text))
        {
            return Infinite;
        }

        try
        {
            var id = _exact.Read(text).Id;
            return ArcWeight.Parse(Encoding.ASCII.GetBytes(NumberText.Of(_numbers, id))) ?? new(id, InTable);
        }
        catch (NumberException fault)
        {
            throw new ParseException(offset, fault.Message);
        }
    }

    /// <summary>One text for each number, and null for 0.</summary>
    public string? TextOf(ArcWeight weight) =>
        weight.IsNeutral ? null
        : weight == Infinite ? InfiniteText
        : weight.Exponent == InTable ? NumberText.Of(_numbers, (int)weight.Digits)
        : weight.ToString();
}
