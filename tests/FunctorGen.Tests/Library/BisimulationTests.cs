using CsCheck;

namespace FunctorGen.Tests.Library;

public partial class BisimulationTests
{
    [Fact]
    public void Exploration_asks_once_for_each_key()
    {
        List<int> asked = [];
        var result = Bisimulation.Explore([7, 7], (int n) =>
        {
            asked.Add(n);
            return new Counter(n, n % 3 == 0, (n + 1) % 300);
        });
        Assert.Equal((3, 7), (result.BlockCount, result.Quotient[0].Value));
        Assert.Equal(Enumerable.Range(0, 300), asked.Order());
    }

    [Fact]
    public void Objects_of_another_class_are_keys_by_their_identity()
    {
        Foreign a = new(), b = new() { Next = a };
        a.Next = b;
        var result = Bisimulation.Explore([a], (Foreign item) => new View(item, item.Next!));
        Assert.Equal([a, b], Assert.Single(result.Blocks).Select(view => view.Of));
    }

    [Fact]
    public void Indices_serve_as_keys() =>
        Assert.Equal([1, 0], Bisimulation.Explore([10], (int n) => new Blinker(n % 2 == 0, (n + 1) % 20)).Quotient.Select(state => state.Next));

    [Fact]
    public void Exploration_and_references_stop_at_the_limit()
    {
        MinimizeOptions few = new() { MaxStates = 100 };
        Assert.Contains("MaxStates", Assert.Throws<InvalidSystemException>(() => Bisimulation.Explore([0], (int n) => new Counter(n, true, n + 1), few)).Message);
        Assert.Throws<InvalidSystemException>(() => Ring.Minimize([Cycle([.. Enumerable.Repeat(0, 101)])], few));
        Assert.Equal(1, Ring.Minimize([Cycle([.. Enumerable.Repeat(0, 100)])], few).BlockCount);
    }

    [Fact]
    public void A_state_with_another_key_than_was_asked_for_is_refused() =>
        Assert.Contains("'1'", Assert.Throws<InvalidSystemException>(() => Bisimulation.Explore([0], (int _) => new Counter(0, true, 1))).Message);

    [Fact]
    public void Keys_and_indices_count_only_on_their_own_side()
    {
        Stage[] left = [new("s0", new() { ["a"] = "s1" }), new("s1", [])];
        Assert.Equal(1, Bisimulation.Compare(left, [new("s0", new() { ["b"] = "s1" }), new("s1", [])])!.Depth);
        Assert.Null(Bisimulation.Compare(left, [new("x", new() { ["a"] = "y" }), new("y", [])]));
        Assert.Contains("right", Assert.Throws<InvalidSystemException>(() => Bisimulation.Compare(left, [new("x", new() { ["a"] = "s1" })])).Message);
        Assert.NotNull(Bisimulation.Compare<Blinker>([new(false, 1), new(true, 1)], [new(false, 1), new(false, 1)]));
        Assert.Throws<ArgumentException>(() => Bisimulation.Compare(left, []));
    }

    [Fact]
    public void Two_rings_are_equal_when_they_spell_the_same_endless_word() => Gen.Select(Gen.Int[0, 1].Array[1, 6], Gen.Int[0, 1].Array[1, 6]).ForAll(300, pair =>
    {
        var (left, right) = pair;
        var areAlike = Enumerable.Range(0, left.Length * right.Length).All(i => left[i % left.Length] == right[i % right.Length]);
        Assert.Equal(areAlike ? 1 : 2, new HashSet<Ring>([Cycle(left), Cycle(right)], Bisimulation.Comparer<Ring>()).Count);
    });

    [Fact]
    public void The_comparer_needs_no_stack_and_its_hash_reads_little()
    {
        var comparer = Bisimulation.Comparer<Ring>();
        var labels = new int[200_000];
        var plain = Cycle(labels);
        labels[^1] = 1;
        Assert.False(comparer.Equals(plain, Cycle(labels)));

        // An object that cannot be encoded shows how far the hash reads.
        var hash = comparer.GetHashCode(plain);
        plain.Next!.Next!.Next!.Next = new Derived();
        Assert.Equal(hash, comparer.GetHashCode(plain));
    }

    [Fact]
    public void Equal_weights_hash_alike_however_they_are_split()
    {
        Weighed end = new([]), whole = new([(end, 0.3)]), split = new([(end, 0.1), (new([]), 0.2), (whole, 0)]);
        Assert.Single(new HashSet<Weighed>([whole, split], Bisimulation.Comparer<Weighed>()));
    }

    [Fact]
    public void Keys_cannot_be_followed_from_one_object() => Assert.Throws<NotSupportedException>(Bisimulation.Comparer<Stage>);

    private static Ring Cycle(int[] labels)
    {
        var rings = Array.ConvertAll(labels, label => new Ring { Label = $"{label}" });
        for (var i = 0; i < rings.Length; i++)
        {
            rings[i].Next = rings[(i + 1) % rings.Length];
        }

        return rings[0];
    }

    [Functor("2 x X")]
    private sealed partial record Counter([property: StateKey] int Value, bool Rings, int Next);

    [Functor("2 x X")]
    private sealed partial record Blinker(bool On, int Next);

    [Functor("P(N x X)")]
    private sealed partial record Stage([property: StateKey] string Name, Dictionary<string, string> On);

    [Functor("R^X")]
    private sealed partial record Weighed(List<(Weighed, double)> Next);

    [Functor]
    private partial class Ring
    {
        public string Label { get; set; } = "";

        public Ring? Next { get; set; }
    }

    private sealed class Derived : Ring;

    private sealed class Foreign
    {
        public Foreign? Next { get; set; }
    }

    [Functor]
    private sealed partial record View([property: StateKey] Foreign Of, Foreign Next);
}
