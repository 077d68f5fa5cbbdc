using System.Runtime.CompilerServices;

namespace FunctorGen.Numbers;

/// <summary>
/// The numbers of a table as whole multiples of one small unit, which most real models have. Their sums then are exact
/// in machine words: a multiple is below 2^94, and a collection has fewer than 2^31 elements.
/// </summary>
internal sealed class CommonUnit
{
    private const int MostBits = 94;

    private readonly Int128[] _multiples;
    private readonly long _one;

    private CommonUnit(Int128[] multiples, long one) => (_multiples, _one) = (multiples, one);

    /// <summary>How many numbers are not their own ids.</summary>
    public int Count => _multiples.Length;

    public Int128 this[int id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => id < 0 ? _multiples[~id] : Math.BigMul(_one, id);
    }

    /// <summary>Null if the denominators have no common multiple below 2^63, or a number is too large or not rational.</summary>
    public static CommonUnit? Of(NumberTable numbers)
    {
        var count = numbers.Count;
        long one = 1;
        for (var index = 0; index < count; index++)
        {
            if (!numbers.IsSmall(~index, out _, out var denominator))
            {
                return null;
            }

            var multiple = Math.BigMul(one, denominator / SmallSum.GreatestCommonDivisor(one, denominator));
            if (multiple > long.MaxValue)
            {
                return null;
            }

            one = (long)multiple;
        }

        var multiples = new Int128[count];
        for (var index = 0; index < count; index++)
        {
            numbers.IsSmall(~index, out var numerator, out var denominator);
            multiples[index] = Math.BigMul(numerator, one / denominator);
            if (Int128.Abs(multiples[index]) >> MostBits != 0)
            {
                return null;
            }
        }

        return new(multiples, one);
    }
}
