using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Numbers;

/// <summary>
/// Arithmetic modulo a prime of 62 bits, by Montgomery's method. Sums of fractions map into it with no common denominator,
/// and equal sums get equal residues. The prime changes with the seed, so no weights collide for ever.
/// </summary>
internal readonly struct PrimeField : IGroup<ulong>
{
    private readonly ulong _inverse;
    private readonly ulong _radixSquared;

    public PrimeField(ulong prime)
    {
        Prime = prime;
        _inverse = prime;
        for (var bits = 3; bits < 64; bits *= 2)
        {
            _inverse *= 2 - (prime * _inverse);
        }

        _radixSquared = (ulong)(((UInt128.MaxValue % prime) + 1) % prime);
    }

    /// <summary>The field of the first attempt, which spares it the search for a prime: 2^62 - 57.</summary>
    public static PrimeField First { get; } = new((1UL << 62) - 57);

    public ulong Prime { get; }

    public ulong Zero => 0;

    public static PrimeField Near(ulong seed)
    {
        for (var candidate = (seed >> 4) | (1UL << 61) | 1; ; candidate += 2)
        {
            if (new PrimeField(candidate) is var field && field.HasPrimeModulus())
            {
                return field;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong left, ulong right) => Branchless.AddIfNegative(left + right - Prime, Prime);

    public ulong Negate(ulong value) => value == 0 ? 0 : Prime - value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong left, ulong right) => Branchless.AddIfNegative(left - right, Prime);

    public ulong Multiply(ulong left, ulong right) => MultiplyScaled(left, Scaled(right));

    /// <summary>A residue times 2^64, in which form it is cheaper to multiply by.</summary>
    public ulong Scaled(ulong value) => MultiplyScaled(value, _radixSquared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MultiplyScaled(ulong value, ulong scaled) => Reduce(Hashing.HighProduct(value, scaled), value * scaled);

    public ulong Invert(ulong value) => Power(value, Prime - 2);

    public ulong Of(long value) => value >= 0 ? (ulong)value % Prime : Negate((ulong)-value % Prime);

    public ulong Of(BigInteger value) => Of((long)(value % Prime));

    /// <summary>The residue of a 128-bit number divided by 2^64, given that <paramref name="high"/> is below the prime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Reduce(ulong high, ulong low)
    {
        var difference = high - Hashing.HighProduct(low * _inverse, Prime);
        return Branchless.AddIfNegative(difference, Prime);
    }

    public ulong Power(ulong value, ulong exponent)
    {
        ulong result = 1;
        for (; exponent != 0; exponent >>= 1, value = Multiply(value, value))
        {
            result = (exponent & 1) == 0 ? result : Multiply(result, value);
        }

        return result;
    }

    /// <summary>The test of Miller and Rabin, which these bases make certain below 2^64.</summary>
    private bool HasPrimeModulus()
    {
        var twos = BitOperations.TrailingZeroCount(Prime - 1);
        foreach (var witness in (ReadOnlySpan<ulong>)[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37])
        {
            var value = Power(witness, (Prime - 1) >> twos);
            var passes = value == 1;
            for (var i = 0; i < twos && !passes; i++, value = Multiply(value, value))
            {
                passes = value == Prime - 1;
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }
}
