using System.Globalization;
using System.Numerics;
using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Numbers;

namespace FunctorGen.Tests.Numbers;

public class ExactWeightTests
{
    [Theory]
    [InlineData("R", "0.1 0.2", "0.3")]
    [InlineData("R", "0.30000000000000004", "0.3")]
    [InlineData("R", "0.3333333333333333 0.3333333333333333 0.3333333333333333", "1")]
    [InlineData("R", "0.016666666666666666", "1/60")]
    [InlineData("R", "1.2345678901200001e-30", "1.23456789012e-30")]
    [InlineData("R", ".5 5e-1 -1.", "0")]
    [InlineData("R", "1e400 1e-400 -1e400", "10e-401")]
    [InlineData("R", "0.9999999999999 1e-13", "1")]
    [InlineData("Q", "1/3 1 / 6", "0.5")]
    [InlineData("Z", "9223372036854775807 1", "9223372036854775808")]
    [InlineData("Z", "-9223372036854775808 0xFF", "-9223372036854775553")]
    [InlineData("C", "1+2i -i", "1 + i")]
    [InlineData("C", "1e-1-1e+1i", "0.1 - 10i")]
    [InlineData("(R, max)", "-inf", "")]
    [InlineData("(R, max)", "inf 1e400", "Infinity")]
    [InlineData("(R, min)", "2147483647.5 2147483648 1e30", "4294967295/2")]
    [InlineData("(N, max)", "0", "")]
    [InlineData("(Word, and)", "0xFFFFFFFFFFFFFFFF", "")]
    [InlineData("(Word, or)", "0x8000000000000000 1", "9223372036854775809")]
    public void Equal_totals_merge(string monoid, string left, string right) => Assert.True(Merge(monoid, left, right));

    [Theory]
    [InlineData("R", "0.333333333333", "1/3")]
    [InlineData("R", "0.5", "0.5000000000001")]
    [InlineData("R", "1e-400", "")]
    [InlineData("R", "4.9406564584124654e-324", "")]
    [InlineData("R", "1e16 1", "1e16")]
    [InlineData("R", "10000000000000001", "10000000000000000")]
    [InlineData("Q", "0.3333333333333333", "1/3")]
    [InlineData("Z", "4611686018427387904 4611686018427387904 4611686018427387904 4611686018427387904", "")]
    [InlineData("C", "i", "1")]
    [InlineData("(Z, max)", "0", "")]
    [InlineData("(R, max)", "1e30", "1.00000000001e30")]
    public void Different_totals_stay_apart(string monoid, string left, string right) => Assert.False(Merge(monoid, left, right));

    [Fact]
    public void A_tolerance_picks_the_simplest_fraction_once()
    {
        Assert.True(Merge("R", "0.333333 0.666667", "1", tolerance: 1e-5));
        Assert.True(Merge("R", "-0.142857", "-1/7", tolerance: 1e-5));
        Assert.False(Merge("R", "1e-13", "", tolerance: 1e-5));
        Assert.False(Merge("R", "1000001", "1000000", tolerance: 1e-5));
        Assert.False(Merge("R", "0.30000000000000004", "0.3", tolerance: 0));
    }

    [Fact]
    public void Weights_that_the_first_prime_divides_are_still_exact()
    {
        var prime = PrimeField.First.Prime;
        Assert.False(Merge("Z", $"{prime}", ""));
        Assert.False(Merge("Z", $"{prime + 1}", "1"));
        Assert.False(Merge("Q", $"1/{prime}", $"2/{prime}"));
        Assert.True(Merge("Q", $"1/{prime} 1/{prime}", $"2/{prime}"));
    }

    [Fact]
    public void Thousands_of_denominators_add_up_exactly()
    {
        // The sum telescopes to 1 - 1/(n + 1).
        const int Count = 5000;
        var terms = string.Join(' ', Enumerable.Range(1, Count).Select(k => $"1/{(long)k * (k + 1)}").Reverse());
        Assert.True(Merge("Q", terms, $"{Count}/{Count + 1}"));
        Assert.False(Merge("Q", terms, $"{Count}/{Count + 1} 1e-900"));
    }

    [Theory]
    [InlineData("N^X", "-1", "not a natural number")]
    [InlineData("Z^X", "0.5", "not an integer")]
    [InlineData("2^X", "2", "not 0 or 1")]
    [InlineData("(Word, or)^X", "0x10000000000000000", "not a 64-bit word")]
    [InlineData("R^X", "NaN", "not a number")]
    [InlineData("R^X", "inf", "infinite")]
    [InlineData("R^X", "1/0", "divides by zero")]
    [InlineData("R^X", "2i", "not a number")]
    [InlineData("R^X", "1e999999999", "beyond the limit")]
    [InlineData("D X", "-1", "negative")]
    [InlineData("D X", "0.999998", "add up to 0.999998")]
    public void A_wrong_weight_names_its_state(string functor, string weight, string cause)
    {
        var error = Assert.Throws<ModelFileException>(() => Copar.Read($"{functor}\nfirst: {{first: {weight}}}"));
        Assert.Contains("'first'", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_distribution_may_be_a_millionth_short() => Assert.Equal([0], Copar.Blocks("D X\ns: {s: 0.333333, s: 0.333333, s: 0.333333}"));

    [Fact]
    public void Printed_fractions_come_back() => Gen.Select(Gen.Int[1, 1_000_000], Gen.Int[1, 1_000_000]).ForAll(300, pair =>
    {
        var (numerator, denominator) = (Math.Min(pair.Item1, pair.Item2), Math.Max(pair.Item1, pair.Item2));
        var printed = Math.BitIncrement((double)numerator / denominator).ToString("E16", CultureInfo.InvariantCulture);
        Assert.True(Merge("R", printed, $"{numerator}/{denominator}"));
    });

    [Fact]
    public void Random_fields_have_prime_moduli() => Gen.ULong.ForAll(20, seed =>
    {
        var field = PrimeField.Near(seed);
        Assert.Equal(1, BigInteger.ModPow(41, field.Prime - 1, field.Prime));
        Assert.Equal((BigInteger)(seed % field.Prime) * (field.Prime - 2) % field.Prime, field.Multiply(seed % field.Prime, field.Prime - 2));
    });

    [Fact]
    public void Long_products_agree_with_those_of_BigInteger() => Gen.Select(Gen.Int[1, 3], Gen.Int[1, 3], Gen.Int).ForAll(6, test =>
    {
        var random = new Random(test.Item3);
        BigInteger Draw(int length) => new(random.GetItems<byte>([0, 0x7F, 0xFF, 0xFF, 0x5A], (length * LongMultiplication.LeastBits / 8) + 9));
        var (left, right) = (Draw(test.Item1), Draw(test.Item2));
        Assert.True(left * right == LongMultiplication.Product(left, right, default));
    });

    /// <summary>Whether two states merge whose edges, with these weights, all lead to equivalent states.</summary>
    private static bool Merge(string monoid, string left, string right, double? tolerance = null)
    {
        static string Edges(string weights) => string.Join(", ", weights.Replace(" / ", "/").Replace(" + ", "+").Replace(" - ", "-")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select((weight, i) => $"end{i % 2}: {weight}"));
        var blocks = Copar.Blocks($"2 x {monoid}^X\nleft: (0, {{{Edges(left)}}})\nright: (0, {{{Edges(right)}}})\nend0: (1, {{}})\nend1: (1, {{}})", tolerance);
        return blocks[0] == blocks[1];
    }
}
