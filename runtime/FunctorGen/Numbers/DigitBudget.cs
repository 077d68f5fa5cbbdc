using System.Globalization;
using System.Text;

namespace FunctorGen.Numbers;

/// <summary>
/// Keeps the work on a file's numbers in proportion to its size. Each character of a number pays for some digits,
/// and what the number needs beyond those comes out of one budget. Threads may read together.
/// </summary>
/// <param name="digits">The budget of the whole file.</param>
internal sealed class DigitBudget(long digits)
{
    /// <summary>Enough for ten thousand numbers such as 3e-99999, which take 400 MB.</summary>
    public const long UsualDigits = 1_000_000_000;

    private const int DigitsPerCharacter = 1000;

    /// <summary>Reducing n characters to lowest terms takes about as long as making n² / this many digits.</summary>
    private const int ReductionSpeed = 2000;

    private readonly Lock _gate = new();
    private readonly Dictionary<(string Text, Precision? PrintedWith), Lazy<Fraction>> _values = [];
    private long _spent;

    /// <summary>The digits that a text needs beyond what it pays for. It is not positive for any usual number.</summary>
    public static long CostOf(ReadOnlySpan<byte> text)
    {
        long length = text.Length;
        return ZerosOf(text) + (length * length / ReductionSpeed) - (length * DigitsPerCharacter);
    }

    /// <summary>Each text is worked out and charged once, so the number of threads has no say in whether a file opens.</summary>
    /// <exception cref="NumberException">The text is no number, or the budget is spent.</exception>
    public Fraction ValueOf(ReadOnlySpan<byte> text, Precision? printedWith)
    {
        var key = (Encoding.Latin1.GetString(text), printedWith);
        Lazy<Fraction>? value;
        lock (_gate)
        {
            if (!_values.TryGetValue(key, out value))
            {
                Charge(text);
                var copy = text.ToArray();
                _values[key] = value = new(() => Literal.Parse(copy).Meaning(printedWith));
            }
        }

        return value.Value;
    }

    /// <summary>The zeros that an exponent stands for. One that <see cref="Literal"/> refuses costs nothing.</summary>
    private static int ZerosOf(ReadOnlySpan<byte> text)
    {
        var mark = text.IndexOfAny("eExX"u8);
        if (mark < 0 || text[mark] is (byte)'x' or (byte)'X')
        {
            return 0;
        }

        var magnitude = text[(mark + 1)..].TrimStart("+-"u8);
        var isNumber = int.TryParse(magnitude, NumberStyles.None, CultureInfo.InvariantCulture, out var zeros);
        return isNumber && zeros <= Literal.MaxExponent ? zeros : 0;
    }

    private void Charge(ReadOnlySpan<byte> text)
    {
        var spent = _spent + CostOf(text);
        if (spent > digits)
        {
            throw new NumberException(
                $"with {Literal.Show(text)}, the file's very long numbers and large exponents are beyond the limit " +
                $"of {digits} digits of work; round them");
        }

        _spent = spent;
    }
}
