using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Numbers;

internal enum NumberForm
{
    Rational,
    Infinite,
    Complex,
}

/// <summary>
/// Gives each exact number one 32-bit id, so that equal ids mean equal numbers. A natural number below 2^31
/// is its own id; any other id is the complement of an index. Threads may add and read together.
/// </summary>
internal sealed class NumberTable
{
    // An entry is a fraction of two longs, or else its denominator is one of these tags.
    private const long InfiniteTag = 0;
    private const long BigTag = -1;
    private const long ComplexTag = -2;

    private readonly Lock _gate = new();
    private readonly SequenceTable<long> _entries = new();
    private readonly ValueTable<Fraction> _big = new();
    private DigitBudget? _budget;

    /// <summary>The weights of the monoids on words, whose ids are apart from those of numbers.</summary>
    public WordTable Words { get; } = new();

    /// <summary>Bounds the work of reading texts into this table. Few files need it, so it is made on demand.</summary>
    public DigitBudget Budget => LazyInitializer.EnsureInitialized(ref _budget, () => new(DigitBudget.UsualDigits));

    /// <summary>Whether a number was read from a text such as 1/3.</summary>
    public bool HasMetFractions { get; set; }

    /// <summary>How many numbers are not their own id.</summary>
    public int Count => _entries.Count;

    public int Of(long integer) => integer switch
    {
        >= 0 and <= int.MaxValue => (int)integer,
        long.MinValue => Of(new Fraction(integer, 1)),
        _ => Add(integer, 1),
    };

    /// <summary>The id of a fraction whose denominator is positive and whose numerator is not <see cref="long.MinValue"/>.</summary>
    public int Of(long numerator, long denominator)
    {
        var divisor = SmallSum.GreatestCommonDivisor(Math.Abs(numerator), denominator);
        return divisor == denominator ? Of(numerator / divisor) : Add(numerator / divisor, denominator / divisor);
    }

    public int Of(Fraction value)
    {
        if (BigInteger.Abs(value.Numerator) <= long.MaxValue && value.Denominator <= long.MaxValue)
        {
            return Of((long)value.Numerator, (long)value.Denominator);
        }

        lock (_gate)
        {
            return Add(~_big.IdOf(value), BigTag);
        }
    }

    public int OfInfinity(int sign) => Add(sign, InfiniteTag);

    public int OfComplex(int real, int imaginary) => imaginary == 0 ? real : Add(((long)real << 32) | (uint)imaginary, ComplexTag);

    public NumberForm FormOf(int id) => Entry(id).Denominator switch
    {
        InfiniteTag => NumberForm.Infinite,
        ComplexTag => NumberForm.Complex,
        _ => NumberForm.Rational,
    };

    /// <summary>Whether a number is a fraction of two longs, as nearly all are.</summary>
    public bool IsSmall(int id, out long numerator, out long denominator)
    {
        (numerator, denominator) = Entry(id);
        return denominator > 0;
    }

    public Fraction Rational(int id) => Entry(id) switch
    {
        (var index, BigTag) => _big[~(int)index],
        var (numerator, denominator) => new(numerator, denominator),
    };

    public (int Real, int Imaginary) Parts(int id) => Entry(id) is (var parts, ComplexTag) ? ((int)(parts >> 32), (int)parts) : (id, 0);

    public int Sign(int id) => Entry(id) is (var index, BigTag) ? _big[~(int)index].Numerator.Sign : Math.Sign(Entry(id).Numerator);

    /// <summary>The nearest double to a real or infinite number.</summary>
    public double ToDouble(int id)
    {
        const long ExactInDouble = 1L << 53;
        var (numerator, denominator) = Entry(id);
        return denominator is >= 0 and < ExactInDouble && Math.Abs(numerator) < ExactInDouble ? (double)numerator / denominator : Rational(id).ToDouble();
    }

    /// <summary>Orders real and infinite numbers.</summary>
    public int Compare(int left, int right)
    {
        var (a, b) = Entry(left);
        var (c, d) = Entry(right);
        return b > 0 && d > 0 ? Math.BigMul(a, d).CompareTo(Math.BigMul(c, b))
            : b == InfiniteTag || d == InfiniteTag ? (b == InfiniteTag ? a : 0).CompareTo(d == InfiniteTag ? c : 0)
            : Fraction.Compare(Rational(left), Rational(right));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Numerator, long Denominator) Entry(int id)
    {
        if (id >= 0)
        {
            return (id, 1);
        }

        var entry = _entries[~id];
        return (entry[0], entry[1]);
    }

    private int Add(long numerator, long denominator)
    {
        lock (_gate)
        {
            return ~_entries.Intern([numerator, denominator]);
        }
    }
}
