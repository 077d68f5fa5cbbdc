using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Numbers;

/// <summary>
/// Multiplies very long integers by a number-theoretic transform. <see cref="BigInteger"/> uses Karatsuba's method, with which
/// a sum over many denominators is far from linear, and one product cannot be cancelled for seconds.
/// </summary>
internal static class LongMultiplication
{
    /// <summary>Below this many bits in either factor, Karatsuba's method is the faster.</summary>
    public const int LeastBits = 1 << 16;

    private const ulong Generator = 3;

    // 29 × 2^57 + 1. Coefficients of 16-bit digits stay below it up to 2^29 digits, more than a BigInteger has.
    private static readonly PrimeField Field = new((29UL << 57) + 1);

    public static BigInteger Product(BigInteger left, BigInteger right, CancellationToken cancellation)
    {
        if (Math.Min(left.GetBitLength(), right.GetBitLength()) < LeastBits || !BitConverter.IsLittleEndian)
        {
            return left * right;
        }

        var size = (int)BitOperations.RoundUpToPowerOf2((uint)((left.GetBitLength() + right.GetBitLength()) / 16) + 4);
        var root = Field.Power(Generator, (Field.Prime - 1) / (ulong)size);
        var (first, second, powers) = (Digits(left, size), Digits(right, size), Powers(root, size));
        Transform(first, powers, cancellation);
        Transform(second, powers, cancellation);
        var scale = Field.Scaled(Field.Scaled(Field.Invert((ulong)size)));
        for (var i = 0; i < size; i++)
        {
            first[i] = Field.MultiplyScaled(Field.MultiplyScaled(first[i], second[i]), scale);
        }

        TransformBack(first, Powers(Field.Invert(root), size), cancellation);
        var digits = new ushort[size];
        ulong carry = 0;
        for (var i = 0; i < size; i++, carry >>= 16)
        {
            digits[i] = (ushort)(carry += first[i]);
        }

        return left.Sign * right.Sign * new BigInteger(MemoryMarshal.AsBytes(digits.AsSpan()), isUnsigned: true);
    }

    private static ulong[] Digits(BigInteger value, int size)
    {
        var digits = new ushort[size];
        BigInteger.Abs(value).TryWriteBytes(MemoryMarshal.AsBytes(digits.AsSpan()), out _, isUnsigned: true);
        return Array.ConvertAll(digits, digit => (ulong)digit);
    }

    /// <summary>From each power of two h on, the first h powers of the root of order 2h, scaled.</summary>
    private static ulong[] Powers(ulong root, int size)
    {
        var powers = new ulong[size];
        var (power, step) = (Field.Scaled(1), Field.Scaled(root));
        for (var i = size / 2; i < size; i++, power = Field.MultiplyScaled(power, step))
        {
            powers[i] = power;
        }

        for (var i = (size / 2) - 1; i > 0; i--)
        {
            powers[i] = powers[2 * i];
        }

        return powers;
    }

    /// <summary>Leaves the values in bit-reversed order, which is what <see cref="TransformBack"/> takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transform(ulong[] values, ulong[] powers, CancellationToken cancellation)
    {
        var field = Field;
        for (var half = values.Length / 2; half > 0; half /= 2)
        {
            cancellation.Checkpoint();
            for (var start = 0; start < values.Length; start += 2 * half)
            {
                for (var i = start; i < start + half; i++)
                {
                    var (low, high) = (values[i], values[i + half]);
                    (values[i], values[i + half]) = (field.Add(low, high), field.MultiplyScaled(field.Subtract(low, high), powers[half + i - start]));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransformBack(ulong[] values, ulong[] powers, CancellationToken cancellation)
    {
        var field = Field;
        for (var half = 1; half < values.Length; half *= 2)
        {
            cancellation.Checkpoint();
            for (var start = 0; start < values.Length; start += 2 * half)
            {
                for (var i = start; i < start + half; i++)
                {
                    var (low, high) = (values[i], field.MultiplyScaled(values[i + half], powers[half + i - start]));
                    (values[i], values[i + half]) = (field.Add(low, high), field.Subtract(low, high));
                }
            }
        }
    }
}
