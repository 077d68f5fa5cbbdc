namespace FunctorGen.Numbers;

/// <summary>Maps the numbers of a table to machine words on which a monoid's operation is one instruction.</summary>
internal static class NumberImages
{
    /// <summary>Images under addition, or null if the prime divides a denominator. The array is never empty.</summary>
    public static ulong[]? Residues(NumberTable numbers, PrimeField field, ulong seed)
    {
        var residues = new ulong[numbers.Count];
        var denominators = new ulong[numbers.Count];

        // One inversion serves all: each numerator takes the denominators before it now, and their inverse on the way back.
        ulong product = 1;
        for (var i = 0; i < residues.Length; i++)
        {
            var (numerator, denominator) =
                numbers.IsSmall(~i, out var above, out var below) ? (field.Of(above), field.Of(below))
                : numbers.FormOf(~i) == NumberForm.Rational && numbers.Rational(~i) is var big ? (field.Of(big.Numerator), field.Of(big.Denominator))
                : (0, 1);
            residues[i] = field.Multiply(numerator, product);
            denominators[i] = denominator;
            product = field.Multiply(product, denominator);
        }

        if (product == 0)
        {
            return null;
        }

        var inverse = field.Invert(product);
        for (var i = residues.Length - 1; i >= 0; i--)
        {
            residues[i] = field.Multiply(residues[i], inverse);
            inverse = field.Multiply(inverse, denominators[i]);
        }

        // Complex numbers are only added, so any residue can stand for i.
        var unit = seed % field.Prime;
        for (var i = 0; i < residues.Length; i++)
        {
            if (numbers.Parts(~i) is (var real, not 0 and var imaginary))
            {
                residues[i] = field.Add(LabelValues.Of(residues, real), field.Multiply(unit, LabelValues.Of(residues, imaginary)));
            }
        }

        return residues.Length > 0 ? residues : [0];
    }

    /// <summary>Images that keep the order. A natural number below 2^31 is its id times 2^32, and the others fall in between by rank.</summary>
    public static long[] Ranks(NumberTable numbers)
    {
        var ranks = new long[numbers.Count];
        var ordered = Enumerable.Range(0, numbers.Count).Select(index => ~index).Where(id => numbers.FormOf(id) != NumberForm.Complex).ToArray();
        Array.Sort(ordered, numbers.Compare);
        for (var rank = 0; rank < ordered.Length; rank++)
        {
            var id = ordered[rank];
            var floor = numbers.Sign(id) < 0 ? -1
                : numbers.Compare(id, int.MaxValue) > 0 ? int.MaxValue
                : numbers.IsSmall(id, out var numerator, out var denominator) ? numerator / denominator
                : (long)(numbers.Rational(id).Numerator / numbers.Rational(id).Denominator);
            ranks[~id] = numbers.FormOf(id) != NumberForm.Infinite ? (floor << 32) + rank + 1 : floor < 0 ? long.MinValue : long.MaxValue;
        }

        return ranks;
    }

    /// <summary>As <see cref="Ranks"/>, but each image depends on its number alone, at the price that close numbers may share one.</summary>
    public static long[] Magnitudes(NumberTable numbers) =>
        [.. Enumerable.Range(0, numbers.Count).Select(index => Magnitude(numbers, ~index))];

    private static long Magnitude(NumberTable numbers, int id) => numbers.FormOf(id) switch
    {
        NumberForm.Complex => 0,
        NumberForm.Infinite => numbers.Sign(id) < 0 ? long.MinValue : long.MaxValue,
        _ when numbers.Sign(id) < 0 => -BitConverter.DoubleToInt64Bits(Math.Abs(numbers.ToDouble(id))),
        _ when numbers.Compare(id, int.MaxValue) > 0 => ((long)int.MaxValue << 32) + BitConverter.SingleToInt32Bits((float)numbers.ToDouble(id)),
        _ => (long)((numbers.Rational(id).Numerator << 32) / numbers.Rational(id).Denominator),
    };
}
