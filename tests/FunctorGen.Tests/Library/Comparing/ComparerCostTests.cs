using System.Collections;

namespace FunctorGen.Tests.Library.Comparing;

/// <summary>Counts the labels that are read and the children that are enumerated.</summary>
public partial class ComparerCostTests
{
    private readonly Meter _meter = new();

    public static TheoryData<string, int> Families()
    {
        TheoryData<string, int> families = [];
        foreach (var holder in new[] { "list", "set", "bag", "weights" })
        {
            families.Add(holder, 1);
            families.Add(holder, 5);
            families.Add(holder, int.MaxValue);
        }

        return families;
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Children_of_one_parent_cost_a_bounded_amount_each(string holder, int labels) =>
        AssertLinear(labels, count => Family(holder, count, index => new(_meter, index % labels)));

    [Theory]
    [MemberData(nameof(Families))]
    public void So_they_do_with_their_data_a_step_away(string holder, int labels) =>
        AssertLinear(labels, count => Family(holder, count, index => new(_meter, 0) { Detail = new(_meter, index % labels) }));

    [Theory]
    [MemberData(nameof(Families))]
    public void So_they_do_with_their_data_in_a_set_of_objects_that_link_back(string holder, int labels) =>
        AssertLinear(labels, count => Family(holder, count, index =>
        {
            var child = new Item(_meter, 0);
            child.Set = [new(_meter, index % labels) { Parent = child }, new(_meter, -2), new(_meter, -2)];
            return child;
        }));

    [Theory]
    [InlineData("list")]
    [InlineData("set")]
    [InlineData("bag")]
    [InlineData("weights")]
    public void Children_of_twins_are_compared_in_one_pass_over_both(string holder)
    {
        const int Count = 1000;
        Item FirstChild() => Family(holder, Count, index => new(_meter, index))[0];
        Assert.True(Bisimulation.Comparer<Item>().Equals(FirstChild(), FirstChild()));
        Assert.InRange(_meter.Reads, 2 * Count, 5 * Count);
    }

    [Fact]
    public void A_long_list_is_hashed_by_its_start()
    {
        int ReadsFor(int count)
        {
            _meter.Reads = 0;
            Bisimulation.Comparer<Tree>().GetHashCode(new(new Counted<Tree>(_meter, [.. Enumerable.Repeat(new Tree([]), count)])));
            return _meter.Reads;
        }

        Assert.Equal(ReadsFor(100), ReadsFor(10_000));
    }

    private void AssertLinear(int labels, Func<int, List<Item>> childrenOf)
    {
        const int Count = 1000, MostReadsEach = 50;
        var children = childrenOf(Count);
        Assert.Equal(Math.Min(labels, Count), children.Distinct(Bisimulation.Comparer<Item>()).Count());
        Assert.InRange(_meter.Reads, Count, MostReadsEach * Count);
    }

    private List<Item> Family(string holder, int count, Func<int, Item> childAt)
    {
        var parent = new Item(_meter, -1);
        var children = Enumerable.Range(0, count).Select(childAt).ToList();
        children.ForEach(child => child.Parent = parent);
        var counted = new Counted<Item>(_meter, children);
        parent.List = holder == "list" ? counted : [];
        parent.Set = holder == "set" ? counted : [];
        parent.Bag = holder == "bag" ? counted : [];
        parent.Weights = holder == "weights" ? new Counted<(Item, int)>(_meter, children.ConvertAll(child => (child, 2))) : [];
        return children;
    }

    private sealed class Meter
    {
        public int Reads { get; set; }
    }

    private sealed class Counted<T>(Meter meter, List<T> items) : IEnumerable<T>
    {
        public IEnumerator<T> GetEnumerator()
        {
            foreach (var item in items)
            {
                meter.Reads++;
                yield return item;
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    /// <summary>Its label is a sequence of one number, so that each reading of the item is counted.</summary>
    [Functor("List N x (1 + X) x (1 + X) x List X x P X x B X x Z^X")]
    private sealed partial class Item()
    {
        public Item(Meter meter, int label)
            : this() => Label = new Counted<int>(meter, [label]);

        public IEnumerable<int> Label { get; set; } = [];

        public Item? Parent { get; set; }

        public Item? Detail { get; set; }

        public IEnumerable<Item> List { get; set; } = [];

        public IEnumerable<Item> Set { get; set; } = [];

        public IEnumerable<Item> Bag { get; set; } = [];

        public IEnumerable<(Item, int)> Weights { get; set; } = [];
    }

    [Functor("List X")]
    private sealed partial record Tree(IEnumerable<Tree> Children);
}
