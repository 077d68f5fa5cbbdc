using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace FunctorGen.Tests.Library;

public partial class FaithfulQuotientTests
{
    [Fact]
    public void Every_kind_of_set_and_dictionary_keeps_its_comparer()
    {
        var anyCase = StringComparer.OrdinalIgnoreCase;
        var backwards = Comparer<string>.Create((x, y) => string.CompareOrdinal(y, x));
        Keyed leaf = new([], [], ImmutableDictionary<string, Keyed>.Empty, new HashSet<string>(), [], []);
        Keyed root = new(
            new(anyCase) { ["A"] = leaf },
            new(backwards) { ["a"] = leaf, ["b"] = leaf },
            ImmutableDictionary.Create<string, Keyed>(anyCase).Add("A", leaf),
            new SortedSet<string>(backwards) { "a", "b" },
            new HashSet<string>(anyCase) { "A" },
            new(anyCase) { "A" });
        var copy = Keyed.Minimize([root]).Quotient[0];
        Assert.True(copy.Hashed.ContainsKey("a") && copy.Immutable.ContainsKey("a") && copy.Loose.Contains("a") && copy.Tags.Contains("a"));
        Assert.Same(backwards, copy.Sorted.Comparer);
        Assert.Same(backwards, Assert.IsType<SortedSet<string>>(copy.Names).Comparer);
    }

    [Fact]
    public void A_subclass_of_a_stack_keeps_its_order()
    {
        Piled root = new("root", new([new("bottom", new([])), new("top", new([]))]));
        Assert.Equal(["top", "bottom"], Piled.Minimize([root]).Quotient[0].Below.Select(state => state.Name));
    }

    [Fact]
    public void A_collection_that_the_constructor_made_is_filled()
    {
        Watched root = new(), kid = new();
        root.Kids.Add(kid);
        kid.Kids.Add(root);
        var copy = Watched.Minimize([root]).Quotient[0];
        Assert.Same(copy, Assert.Single(copy.Kids));
        copy.Kids.Add(copy);
        Assert.Equal(root.Changes() + 1, copy.Changes());
    }

    [Fact]
    public void A_collection_that_objects_share_is_not_filled()
    {
        var copy = Sharing.Minimize([new() { Kids = [new()] }]).Quotient[0];
        Assert.Single(copy.Kids);
        Assert.Empty(new Sharing().Kids);
    }

    [Fact]
    public void Each_state_keeps_its_own_label()
    {
        var noon = new DateTimeOffset(2020, 1, 1, 12, 0, 0, TimeSpan.Zero);
        Page[] pages = [new("a", new("urn:doc#one"), noon, 1.5m, []), new("b", new("urn:doc#two"), noon.ToOffset(TimeSpan.FromHours(2)), 1.50m, [])];
        var second = Page.Minimize(pages).Quotient[1];
        Assert.Equal(("urn:doc#two", 2, 2), (second.Link.OriginalString, second.Seen.Offset.Hours, (int)second.Price.Scale));
    }

    [Fact]
    public void Arithmetic_of_constructors_and_setters_is_applied_once()
    {
        var copy = Level.Minimize([new(5) { Scaled = 1 }]).Quotient[0];
        Assert.Equal((6, 10, 3), (copy.Depth, copy.Twice(), copy.Scaled));
    }

    [Fact]
    public void On_a_cycle_through_constructors_this_is_the_object_that_others_see()
    {
        Knot first = new("a", null), second = new("b", first);
        typeof(Knot).GetField("<Next>k__BackingField", System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance)!.SetValue(first, second);
        var quotient = Knot.Minimize([first]).Quotient;
        Assert.Same(quotient[0], quotient[1].Next);
        Assert.All(quotient, knot => Assert.Same(knot, knot.Self()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Children_that_enter_themselves_in_their_parent_are_there_once(int start)
    {
        Member root = new("root", null), middle = new("middle", root), leaf = new("leaf", middle);
        var result = Member.Minimize([new[] { root, middle, leaf }[start]]);
        var copy = result.Quotient[result.BlockOf(root)];
        Assert.Equal("leaf", Assert.Single(Assert.Single(copy.Kids).Kids).Name);
        Assert.Same(copy, copy.Kids[0].Parent);
        Assert.Single(root.Kids);
    }

    [Fact]
    public void An_ignored_parent_of_the_input_is_not_changed()
    {
        Orphan root = new("root", null);
        _ = new Orphan("kid", root);
        Assert.Single(Orphan.Minimize([root]).Quotient[0].Kids);
        Assert.Single(root.Kids);
    }

    [Fact]
    public void A_sorted_set_on_a_cycle_sees_the_names()
    {
        var byName = Comparer<Folder>.Create((x, y) => string.CompareOrdinal(x.Name, y.Name));
        Folder a = new("a", new(byName)), b = new("b", new(byName));
        a.Kids.UnionWith([b, a]);
        b.Kids.UnionWith([b, a]);
        Assert.All(Folder.Minimize([b]).Quotient, folder => Assert.Equal(["a", "b"], folder.Kids.Select(kid => kid.Name)));
    }

    [Fact]
    public void What_the_users_code_throws_names_the_member()
    {
        var result = Pair.Minimize([new([new(null), new(null)])]);
        var error = Assert.Throws<InvalidSystemException>(() => result.Quotient);
        Assert.Contains("member Kids", error.Message);
        Assert.IsType<ArgumentException>(error.InnerException);
    }

    [Fact]
    public void A_subclass_with_data_in_a_member_of_a_plain_collection_is_refused() =>
        Assert.Contains("Title", Assert.Throws<InvalidSystemException>(() => Sharing.Minimize([new() { Kids = new Titled() }])).Message);

    private sealed class Titled : List<Sharing>
    {
        public string Title { get; set; } = "";
    }

    [Functor]
    private sealed partial record Keyed(
        Dictionary<string, Keyed> Hashed,
        SortedDictionary<string, Keyed> Sorted,
        IImmutableDictionary<string, Keyed> Immutable,
        ISet<string> Names,
        ICollection<string> Loose,
        HashSet<string> Tags);

    private sealed class Pile(IEnumerable<Piled> items) : Stack<Piled>(items);

    [Functor]
    private sealed partial record Piled(string Name, Pile Below);

    [Functor]
    private sealed partial class Watched
    {
        private int _changes;

        public Watched() => Kids.CollectionChanged += (_, _) => _changes++;

        public ObservableCollection<Watched> Kids { get; set; } = [];

        public int Changes() => _changes;
    }

    [Functor]
    private sealed partial class Sharing
    {
        private static readonly List<Sharing> None = [];

        public Sharing() => Kids = None;

        public List<Sharing> Kids { get; set; }
    }

    [Functor]
    private sealed partial record Page(string Name, Uri Link, DateTimeOffset Seen, decimal Price, List<Page> Next);

    [Functor]
    private sealed partial class Level(int depth)
    {
        private readonly int _twice = 2 * depth;
        private int _scaled;

        public int Depth { get; } = depth + 1;

        public int Scaled { get => _scaled; set => _scaled = 3 * value; }

        public Level? Next { get; set; }

        public int Twice() => _twice;
    }

    [Functor]
    private sealed partial class Knot
    {
        public Knot(string name, Knot? next) => (Name, Next, Self) = (name, next, () => this);

        public string Name { get; }

        public Knot? Next { get; }

        [FunctorIgnore]
        public Func<Knot> Self { get; }
    }

    [Functor]
    private sealed partial class Member
    {
        public Member(string name, Member? parent)
        {
            (Name, Parent) = (name, parent);
            parent?.Kids.Add(this);
        }

        public string Name { get; }

        public Member? Parent { get; }

        public List<Member> Kids { get; } = [];
    }

    [Functor]
    private sealed partial class Orphan
    {
        public Orphan(string name, Orphan? parent)
        {
            (Name, Parent) = (name, parent);
            parent?.Kids.Add(this);
        }

        public string Name { get; }

        [FunctorIgnore]
        public Orphan? Parent { get; }

        public List<Orphan> Kids { get; } = [];
    }

    [Functor("N x P X")]
    private sealed partial record Folder(string Name, SortedSet<Folder> Kids);

    [Functor("1 + P X")]
    private sealed partial class Pair(Pair[]? kids)
    {
        public Pair[]? Kids { get; } = kids is null or { Length: 2 } ? kids : throw new ArgumentException("A pair has two.");
    }
}
