using System.Numerics;

namespace FunctorGen.Numbers;

/// <summary>An exact running sum of small fractions that needs no allocation, and gives up rather than overflow.</summary>
internal struct SmallSum()
{
    public Int128 Numerator { get; private set; }

    public long Denominator { get; private set; } = 1;

    public static long GreatestCommonDivisor(long left, long right)
    {
        if (left == 0 || right == 0 || left == 1 || right == 1)
        {
            return left == 0 || right == 0 ? left | right : 1;
        }

        var twos = BitOperations.TrailingZeroCount(left | right);
        left >>= BitOperations.TrailingZeroCount(left);
        while (right != 0)
        {
            right >>= BitOperations.TrailingZeroCount(right);
            (left, right) = (Math.Min(left, right), Math.Abs(left - right));
        }

        return left << twos;
    }

    /// <summary>Adds or subtracts numbers. After a false result the sum means nothing.</summary>
    public bool TryAdd(NumberTable numbers, ReadOnlySpan<int> ids, int sign)
    {
        foreach (var id in ids)
        {
            if (!numbers.IsSmall(id, out var numerator, out var denominator) || !TryAdd(sign * numerator, denominator))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryAdd(long numerator, long denominator)
    {
        // With the sum below 2^126 and a term below 2^126, adding them cannot wrap.
        const int RoomyBits = 126;
        var bits = 128 - (int)Int128.LeadingZeroCount(Int128.Abs(Numerator));
        if (denominator == Denominator)
        {
            Numerator += numerator;
            return bits < RoomyBits;
        }

        var divisor = GreatestCommonDivisor(Denominator, denominator);
        var scale = denominator / divisor;
        var common = Math.BigMul(Denominator, scale);
        if (common > long.MaxValue || bits + BitOperations.Log2((ulong)scale) >= RoomyBits)
        {
            return false;
        }

        Numerator = (Numerator * scale) + Math.BigMul(numerator, Denominator / divisor);
        Denominator = (long)common;
        return true;
    }
}
