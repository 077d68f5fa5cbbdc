using System.Numerics;
using System.Runtime.InteropServices;

namespace FunctorGen.Numbers;

/// <summary>Adds numbers without rounding.</summary>
internal static class ExactSum
{
    /// <summary>The id of a sum.</summary>
    public static int Of(NumberTable numbers, ReadOnlySpan<int> ids)
    {
        if (ids.Length == 1)
        {
            return ids[0];
        }

        var small = new SmallSum();
        if (small.TryAdd(numbers, ids, 1) && Int128.Abs(small.Numerator) <= long.MaxValue)
        {
            return numbers.Of((long)small.Numerator, small.Denominator);
        }

        var terms = Terms(ids, []);
        var real = Total(numbers, terms, imaginary: false, CancellationToken.None);
        var imaginary = Total(numbers, terms, imaginary: true, CancellationToken.None);
        var realId = numbers.Of(new Fraction(real.Numerator, real.Denominator));
        var imaginaryId = numbers.Of(new Fraction(imaginary.Numerator, imaginary.Denominator));
        return numbers.OfComplex(realId, imaginaryId);
    }

    public static bool AreEqual(NumberTable numbers, ReadOnlySpan<int> left, ReadOnlySpan<int> right, CancellationToken cancellation)
    {
        if (left.SequenceEqual(right))
        {
            return true;
        }

        if (TryCompare(numbers, left, right, imaginary: false, out var realsAgree)
            && TryCompare(numbers, left, right, imaginary: true, out var imaginariesAgree))
        {
            return realsAgree && imaginariesAgree;
        }

        var terms = Terms(left, right);
        return Total(numbers, terms, imaginary: false, cancellation).Numerator.IsZero && Total(numbers, terms, imaginary: true, cancellation).Numerator.IsZero;
    }

    private static bool TryCompare(NumberTable numbers, ReadOnlySpan<int> left, ReadOnlySpan<int> right, bool imaginary, out bool agree)
    {
        var difference = new SmallSum();
        var fits = true;
        for (var i = 0; fits && i < left.Length + right.Length; i++)
        {
            var part = Part(numbers, i < left.Length ? left[i] : right[i - left.Length], imaginary);
            fits = part == 0 || difference.TryAdd(numbers, [part], i < left.Length ? 1 : -1);
        }

        agree = difference.Numerator == 0;
        return fits;
    }

    private static int Part(NumberTable numbers, int id, bool imaginary) => imaginary ? numbers.Parts(id).Imaginary : numbers.Parts(id).Real;

    /// <summary>How often each number is added, less how often it is subtracted.</summary>
    private static Dictionary<int, int> Terms(ReadOnlySpan<int> added, ReadOnlySpan<int> subtracted)
    {
        var counts = new Dictionary<int, int>();
        foreach (var id in added)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, id, out _)++;
        }

        foreach (var id in subtracted)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, id, out _)--;
        }

        return counts;
    }

    /// <summary>
    /// A sum, not in lowest terms. Adding many denominators one by one is quadratic,
    /// so terms with one denominator are added first, and the rest in a balanced tree.
    /// </summary>
    private static (BigInteger Numerator, BigInteger Denominator) Total(
        NumberTable numbers, Dictionary<int, int> terms, bool imaginary, CancellationToken cancellation)
    {
        var byDenominator = new Dictionary<BigInteger, BigInteger>();
        foreach (var (id, count) in terms)
        {
            cancellation.Checkpoint();
            if (count != 0)
            {
                var term = numbers.Rational(Part(numbers, id, imaginary));
                CollectionsMarshal.GetValueRefOrAddDefault(byDenominator, term.Denominator, out _) += term.Numerator * count;
            }
        }

        // Neighbours by size often share most of their denominator, as powers of ten do.
        var sums = byDenominator.Where(pair => !pair.Value.IsZero).OrderBy(pair => pair.Key);
        var level = sums.Select(pair => (Numerator: pair.Value, Denominator: pair.Key)).ToArray();
        for (var count = level.Length; count > 1; count = (count + 1) / 2)
        {
            for (var i = 0; i < count; i += 2)
            {
                cancellation.Checkpoint();
                level[i / 2] = i + 1 < count ? Add(level[i], level[i + 1], cancellation) : level[i];
            }
        }

        return level.Length == 0 ? (0, 1) : level[0];
    }

    private static (BigInteger, BigInteger) Add(
        (BigInteger Numerator, BigInteger Denominator) left, (BigInteger Numerator, BigInteger Denominator) right, CancellationToken cancellation)
    {
        // The gcd is quadratic, so it is taken only where it is cheap or where the denominators look like those of decimals.
        var isCheap = Math.Max(left.Denominator.GetBitLength(), right.Denominator.GetBitLength()) < 4096;
        var divisor = isCheap || BigInteger.TrailingZeroCount(left.Denominator) > left.Denominator.GetBitLength() / 8
            ? BigInteger.GreatestCommonDivisor(left.Denominator, right.Denominator)
            : 1;
        var (leftScale, rightScale) = (right.Denominator / divisor, left.Denominator / divisor);
        return (Times(left.Numerator, leftScale) + Times(right.Numerator, rightScale), Times(left.Denominator, leftScale));

        BigInteger Times(BigInteger first, BigInteger second) => LongMultiplication.Product(first, second, cancellation);
    }
}
