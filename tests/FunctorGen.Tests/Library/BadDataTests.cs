using System.Collections.Immutable;

namespace FunctorGen.Tests.Library;

public partial class BadDataTests
{
    private enum Mood
    {
        Calm,
        Cross,
    }

    [Fact]
    public void Indices_and_lengths_are_checked()
    {
        Refused("State 1, member Next: there is no state 7", () => Dfa.Minimize([new(0, [0, 0]), new(0, [0, 7])]));
        Refused("State 0, member Next: there is no state -1", () => Dfa.Minimize([new(0, [0, -1])]));
        Refused("State 0, member Next: its length is 3", () => Dfa.Minimize([new(0, [0, 0, 0])]));
        Refused("State 0, member Colour: 3 is not from 0 to 2", () => Dfa.Minimize([new(3, [0, 0])]));
    }

    [Fact]
    public void Keys_are_checked()
    {
        Refused("State 'a' (index 0), member Next.To: no state has the key 'b'", () => Coin.Minimize([new("a", [new("x", "b", 1)])]));
        Refused("State 1, member Name: the key 'a' is also that of the state at index 0", () => Coin.Minimize([new("a", []), new("a", [])]));
        Refused("State 0, member Name: the key is null", () => Coin.Minimize([new(null!, [])]));
    }

    [Fact]
    public void Nulls_are_named()
    {
        Refused("The state at index 1 is null", () => Dfa.Minimize([new(0, [0, 0]), null!]));
        Refused("member Next: it is null", () => Dfa.Minimize([new(0, null!)]));
        Refused("member Next: it is null", () => Coin.Minimize([new("a", default)]));
        Refused("member Next: it is null", () => Coin.Minimize([new("a", [null!])]));
        Refused("member Next.Side: it is null", () => Coin.Minimize([new("a", [new(null!, "a", 1)])]));
        Refused("member Next.To: it is null", () => Coin.Minimize([new("a", [new("x", null!, 1)])]));
        Assert.Throws<ArgumentNullException>(() => Dfa.Minimize(null!));
    }

    [Theory]
    [InlineData(0.9, "Next: the probabilities add up to 0.9, not to 1")]
    [InlineData(-1, "Next.Chance: the probability -1 is negative")]
    [InlineData(double.NaN, "Next.Chance: 'NaN' is not a number")]
    [InlineData(double.PositiveInfinity, "Next.Chance: 'Infinity' is infinite")]
    public void Probabilities_are_checked(double chance, string message) =>
        Refused($"State 'a' (index 0), member {message}", () => Coin.Minimize([new("a", [new("x", "a", chance)])]));

    [Fact]
    public void Enums_and_letters_are_checked()
    {
        Refused("member Mood: '5' is not one of Calm, Cross", () => Pet.Minimize([new((Mood)5, [])]));
        Refused("member After: it has no entry for Cross", () => Pet.Minimize([new(Mood.Calm, new() { [Mood.Calm] = 0 })]));
        Refused("member After: it has no entry for Calm", () => Pet.Minimize([new(Mood.Calm, new() { [Mood.Cross] = 0 })]));
    }

    [Fact]
    public void A_derived_class_is_not_taken_for_its_base() =>
        Refused("member Next: it is a WeightedToss", () => Coin.Minimize([new("a", [new WeightedToss(Bias: 2)])]));

    [Fact]
    public void A_system_past_the_limit_is_refused_before_it_is_read() =>
        Refused("too large", () => Dfa.Minimize(Enumerable.Repeat(new Dfa(0, [0, 0]), 600_000_000)));

    private static void Refused(string message, Func<object> minimize) => Assert.Contains(message, Assert.Throws<InvalidSystemException>(minimize).Message);

    [Functor("3 x X^{a,b}")]
    private sealed partial record Dfa(int Colour, int[] Next);

    [Functor("D(N x X)")]
    private sealed partial record Coin([property: StateKey] string Name, ImmutableArray<Toss> Next);

    [Functor("2 x X^{calm,cross}")]
    private sealed partial record Pet(Mood Mood, Dictionary<Mood, int> After);

    private record Toss(string Side, string To, double Chance);

    private sealed record WeightedToss(int Bias) : Toss("x", "a", 1);
}
