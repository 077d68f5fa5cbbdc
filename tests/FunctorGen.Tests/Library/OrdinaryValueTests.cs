using System.Collections.ObjectModel;
using System.Text.Json;

namespace FunctorGen.Tests.Library;

/// <summary>What inference makes of the values and habits of ordinary classes, beyond what the judge draws.</summary>
public partial class OrdinaryValueTests
{
    private enum Verdict
    {
        Accept,
        Reject,
    }

    [Fact]
    public void A_state_in_an_object_member_is_refused_by_name()
    {
        Tagged loop = new();
        loop.Next = loop;
        foreach (var tag in new object[] { loop, (1, loop), new Wrapper(loop) })
        {
            loop.Tag = tag;
            Assert.Contains("member Tag: it holds a state", Assert.Throws<InvalidSystemException>(() => Tagged.Minimize([loop])).Message);
        }
    }

    [Fact]
    public void A_label_that_holds_itself_is_refused()
    {
        Wrapper endless = new(null);
        endless.Inside = endless;
        Assert.Contains("without end", Assert.Throws<InvalidSystemException>(() => Tagged.Minimize([new() { Tag = endless }])).Message);
    }

    [Fact]
    public void A_uri_and_json_in_an_object_member_count_as_they_do_elsewhere()
    {
        static Tagged Json(string text) => new() { Tag = JsonDocument.Parse(text).RootElement };
        static Tagged Link(string text) => new() { Tag = (1, new Uri(text)) };
        Assert.Equal(2, Tagged.Minimize([Json("""{"a":1,"b":"\u0041"}"""), Json("""{"b":"A","a":1}"""), Json("""{"a":"1","b":"A"}""")]).BlockCount);
        Assert.Equal(3, Tagged.Minimize([Link("ftp://a@host/x"), Link("ftp://b@host/x"), Link("ftp://a@host/x#y"), Link("ftp://a@host/x")]).BlockCount);
    }

    [Fact]
    public void An_explanation_says_where_equality_is_by_reference()
    {
        var explanation = Tagged.Minimize([new() { Tag = new List<int>() }, new() { Tag = new List<int>() }]).Explain(0, 1);
        Assert.Contains("List #1 (compared by reference)", explanation!.ToString());
    }

    [Fact]
    public void A_tolerance_applies_to_numbers_that_are_no_weights()
    {
        Priced[] states = [new(0.3333, [], null), new(1.0 / 3, [], null), new(0.1 + 0.2, [], null), new(0.3, [], null)];
        Assert.Equal(4, Priced.Minimize(states).BlockCount);
        Assert.Equal(2, Priced.Minimize(states, new() { Tolerance = 1e-3 }).BlockCount);
    }

    [Fact]
    public void Zero_is_an_entry_of_a_dictionary_without_states()
    {
        var quotient = Priced.Minimize([new(1, [], null), new(1, new() { ["tax"] = 0 }, null)]).Quotient;
        Assert.Equal([0, 1], quotient.Select(state => state.Extras.Count));
    }

    [Fact]
    public void A_list_in_a_member_that_starts_as_a_set_keeps_its_order()
    {
        Post[] posts = [new() { Tags = ["x", "y"] }, new() { Tags = ["y", "x"] }, new() { Tags = { "x", "y" } }, new() { Tags = { "y", "x" } }];
        Assert.Equal([typeof(List<string>), typeof(List<string>), typeof(HashSet<string>)], Post.Minimize(posts).Quotient.Select(post => post.Tags.GetType()));
    }

    [Fact]
    public void A_subclass_of_a_collection_stays_one() =>
        Assert.IsType<ObservableCollection<Post>>(Post.Minimize([new() { Replies = new ObservableCollection<Post> { new() } }]).Quotient[0].Replies);

    [Fact]
    public void Singletons_with_equal_fields_stay_apart()
    {
        var quotient = Ranked.Minimize([new(Rank.Low, null), new(Rank.Minor, null)]).Quotient;
        Assert.Equal([Rank.Low, Rank.Minor], quotient.Select(state => state.Rank));
    }

    [Fact]
    public void Setters_that_count_or_refuse_leave_the_private_fields_as_they_were()
    {
        Frozen first = new() { Most = 9, Least = 5 }, second = new() { Most = 1, Next = first };
        first.Next = second;
        first.Freeze();
        var copy = Frozen.Minimize([first]).Quotient[0];
        Assert.Equal((5, 9, 1, 1), (copy.Least, copy.Most, copy.Version(), copy.Next!.Version()));
        Assert.Throws<InvalidOperationException>(() => copy.Next = null);
    }

    [Fact]
    public void An_enum_of_two_values_is_an_automatons_output()
    {
        Acceptor dead = new(Verdict.Reject, []), other = new(Verdict.Reject, []);
        var result = Acceptor.Minimize([new(Verdict.Accept, [('a', dead)]), new(Verdict.Accept, []), other], new() { Equivalence = Equivalence.Language });
        Assert.Equal(result.BlockOf(0), result.BlockOf(1));
        Assert.NotEqual(result.BlockOf(0), result.BlockOf(2));
    }

    [Fact]
    public void A_derived_class_that_has_no_functor_is_refused_only_when_it_is_met()
    {
        Assert.Equal(2, Shape.Minimize([new(), new Circle { Radius = 1 }]).BlockCount);
        Assert.Contains("it is a Drawn", Assert.Throws<InvalidSystemException>(() => Shape.Minimize([new Drawn()])).Message);
    }

    private sealed record Wrapper(object? Inside)
    {
        public object? Inside { get; set; } = Inside;
    }

    [Functor]
    private sealed partial record Tagged
    {
        public Tagged? Next { get; set; }

        public object? Tag { get; set; }
    }

    [Functor]
    private sealed partial record Priced(double Price, Dictionary<string, double> Extras, Priced? Next);

    [Functor]
    private sealed partial class Post
    {
        public ICollection<string> Tags { get; set; } = new HashSet<string>();

        public Collection<Post> Replies { get; set; } = [];
    }

    private sealed class Rank
    {
        public static readonly Rank Low = new(1), Minor = new(1);

        private Rank(int weight) => Weight = weight;

        public int Weight { get; }
    }

    [Functor]
    private sealed partial record Ranked(Rank Rank, Ranked? Next);

    [Functor]
    private sealed partial class Frozen
    {
        private bool _isFrozen;
        private int _version;

        public int Least { get; set => field = value <= Most ? value : throw new ArgumentOutOfRangeException(nameof(value)); }

        public int Most { get; set; }

        public Frozen? Next
        {
            get;
            set
            {
                field = _isFrozen ? throw new InvalidOperationException() : value;
                _version++;
            }
        }

        public void Freeze() => _isFrozen = true;

        public int Version() => _version;
    }

    [Functor]
    private sealed partial record Acceptor(Verdict Verdict, HashSet<(char, Acceptor)> Next);

    [Functor]
    private partial class Shape
    {
        public Shape? Inner { get; set; }
    }

    private sealed class Circle : Shape
    {
        public int Radius { get; set; }
    }

    private sealed class Drawn : Shape
    {
        public Action? Draw { get; set; }
    }
}
