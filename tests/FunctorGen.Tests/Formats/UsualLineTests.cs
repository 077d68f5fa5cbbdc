using System.Globalization;
using System.Text;
using FunctorGen.Formats;
using FunctorGen.Formats.Text;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>Lines as tools write them are read by vectors, and numbers written by words. Both have limits of length, which are crossed here.</summary>
public class UsualLineTests
{
    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Labels_of_any_length_differ_by_any_byte(string lineEnd)
    {
        string[] labels = [.. Enumerable.Range(1, 90).SelectMany(length => NearlyEqual(length, "x,"))];
        var lines = labels.Concat(labels).Select((label, state) => $"({state},\"{label}\",0)");
        var system = Copar.Read($"des (0,{2 * labels.Length},{2 * labels.Length})\n{string.Join(lineEnd, lines)}", format: FileFormat.Aut).System;
        Assert.Equal(labels.Concat(labels), Enumerable.Range(0, system.StateCount).Select(state => system.Schema.Tables[2]!.Show(system[state][1])));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void So_do_rates_and_actions(string lineEnd)
    {
        var rates = Enumerable.Range(1, 70).SelectMany(length => NearlyEqual(length, "12")).Select(digits => $"3{digits}");
        var actions = Enumerable.Range(1, 70).SelectMany(length => NearlyEqual(length, "ab")).Select(action => $"3 {action}");
        string[] tails = [.. rates.Concat(actions).Distinct()];
        var lines = tails.Concat(tails).Select((tail, state) => $"{state} 0 {tail}{lineEnd}");
        var printed = ToolRun.Piped($"{2 * tails.Length} {2 * tails.Length}\n{string.Concat(lines)}", "refine", "-").Output;
        Assert.Equal(string.Concat(tails.Select((_, block) => $"Block {block}: {block}, {block + tails.Length}\n")), printed);
    }

    [Fact]
    public void Numbers_are_written_as_the_framework_writes_them()
    {
        var random = new Random(1);
        var nearPowers = Enumerable.Range(0, 19).Select(digits => (long)Math.Pow(10, digits)).Concat(Enumerable.Range(0, 63).Select(bits => 1L << bits));
        long[] numbers =
        [
            .. nearPowers.SelectMany(power => (long[])[power - 1, power, power + 1, -power]),
            .. Enumerable.Range(0, 10_000).Select(half => half * 10_001L),
            .. Enumerable.Range(0, 10_000).Select(_ => random.NextInt64(1L << random.Next(1, 30))),
        ];
        using var stream = new MemoryStream();
        var output = new TextOutput(stream, bufferSize: 64);
        Array.ForEach(numbers, number => output.Write(number).Write(' '));
        output.Flush();
        Assert.Equal(string.Concat(numbers.Select(number => $"{number.ToString(CultureInfo.InvariantCulture)} ")), Encoding.ASCII.GetString(stream.ToArray()));
    }

    /// <summary>One block runs through several pieces of the listing, and the others have two states each.</summary>
    [Theory]
    [InlineData("1")]
    [InlineData("3")]
    public void A_long_listing_is_written_in_order(string threads)
    {
        const int Pairs = 30_000, Sinks = 20_001;
        var text = Copar.Lines("N x P X", Sinks + (2 * Pairs), state => $"({(state < Sinks ? Pairs : (state - Sinks) % Pairs)}, {{}})");
        var pairs = Enumerable.Range(0, Pairs).Select(pair => $"Block {pair + 1}: s{Sinks + pair}, s{Sinks + Pairs + pair}\n");
        var expected = $"Block 0: {string.Join(", ", Enumerable.Range(0, Sinks).Select(state => $"s{state}"))}\n{string.Concat(pairs)}";
        Assert.Equal(expected, ToolRun.Piped(text, "refine", "-", "--threads", threads).Output);
    }

    /// <summary>One letter throughout, and the same with the other letter in the middle or at the end.</summary>
    private static IEnumerable<string> NearlyEqual(int length, string letters)
    {
        string With(int place) => string.Concat(Enumerable.Range(0, length).Select(index => letters[index == place ? 1 : 0]));
        return new[] { With(-1), With(length / 2), With(length - 1) }.Distinct();
    }
}
