using CsCheck;

namespace FunctorGen.Tests.Library.Comparing;

public partial class ComparerTests
{
    [Fact]
    public void Objects_are_equal_and_hash_alike_when_they_share_a_block()
    {
        var comparer = Bisimulation.Comparer<RandomObjects.Node>();
        var (equal, unequal) = (0, 0);
        Gen.Int.ForAll(400, seed =>
        {
            var nodes = new RandomObjects(seed).Nodes;
            var blocks = RandomObjects.Node.Minimize(nodes);
            Assert.All(blocks.Blocks, block => Assert.Single(block.Select(comparer.GetHashCode).Distinct()));
            foreach (var (left, right) in nodes.SelectMany((left, index) => nodes.Take(index).Select(right => (left, right))))
            {
                var areEqual = blocks.AreEquivalent(left, right);
                Assert.Equal(areEqual, comparer.Equals(left, right));
                (equal, unequal) = areEqual ? (equal + 1, unequal) : (equal, unequal + 1);
            }
        });
        Assert.InRange(Math.Min(equal, unequal), 1000, int.MaxValue);
    }

    [Fact]
    public void A_wrong_guess_does_not_make_equal_sets_differ()
    {
        // The chains differ too far down for the hash to pair them.
        static RandomObjects.Node Chain(int end) =>
            Enumerable.Range(0, 5).Aggregate(new RandomObjects.Node { Label = end }, (next, _) => new() { Next = next });

        var comparer = Bisimulation.Comparer<RandomObjects.Node>();
        Assert.True(comparer.Equals(new() { Set = [Chain(1), Chain(2)] }, new() { Set = [Chain(2), Chain(1)] }));
        Assert.False(comparer.Equals(new() { Set = [Chain(1), Chain(2)] }, new() { Set = [Chain(2), Chain(3)] }));
        Assert.False(comparer.Equals(new() { Bag = [Chain(1), Chain(1), Chain(2)] }, new() { Bag = [Chain(1), Chain(2), Chain(2)] }));
        Assert.True(comparer.Equals(new() { Flows = [(Chain(1), 0)] }, new() { Flows = [(Chain(2), 0)] }));
    }

    [Fact]
    public void A_change_between_calls_is_seen()
    {
        var comparer = Bisimulation.Comparer<RandomObjects.Node>();
        RandomObjects.Node left = new() { Next = new() }, right = new() { Next = new() };
        Assert.True(comparer.Equals(left, right));
        right.Next.Label = 1;
        Assert.False(comparer.Equals(left, right));
    }

    [Fact]
    public void Keys_count_only_on_their_own_side()
    {
        static Keyed Pair(string jump) => new("first", 1, new("second", 2, null, "second"), jump);

        var comparer = Bisimulation.Comparer<Keyed>();
        Assert.Single(new[] { Pair("first"), Pair("first") }.Distinct(comparer));
        Assert.False(comparer.Equals(Pair("first"), Pair("second")));
    }

    [Functor("N x (1 + X) x X")]
    private sealed partial record Keyed([property: StateKey] string Name, int Label, Keyed? Next, string Jump);
}
