namespace FunctorGen.Tests.Generator;

/// <summary>Ways of writing a class, each of which a quotient must reproduce.</summary>
public class QuotientCodeTests
{
    private const string Usings = "using System.Collections.Concurrent; using System.Collections.ObjectModel; using System.ComponentModel;";

    public static TheoryData<string, string> Cases => new()
    {
        {
            "a read-only view of a list of its own",
            """
            [Functor] partial class Node
            {
                [FunctorIgnore] private readonly ObservableCollection<Node> _kids = [];
                public Node() { Kids = new(_kids); }
                public ReadOnlyObservableCollection<Node> Kids { get; }
                static bool Holds(Node copy) => copy.Kids.Count == 1;
                public static bool Run() { Node root = new(); root._kids.Add(new()); return Holds(Minimize([root]).Quotient[0]) && root.Kids.Count == 1; }
            }
            """
        },
        {
            "collections that reverse, link and key their items",
            """
            class ByName : KeyedCollection<string, Node> { protected override string GetKeyForItem(Node item) => item.Name; }
            class Pile : Stack<Node>;
            [Functor] partial class Node
            {
                public string Name { get; set; } = "";
                public ConcurrentBag<int> Bag { get; set; } = [];
                public LinkedList<Node> Linked { get; } = [];
                public ByName Keyed { get; init; } = [];
                public Pile Pile { get; set; } = new();
                public BindingList<Node> Bound { get; } = [];
                public Node?[] Slots { get; } = new Node?[2];
                public static bool Run()
                {
                    Node root = new() { Name = "r", Bag = [1, 2] }, kid = new() { Name = "k" };
                    root.Linked.AddLast(kid); root.Keyed.Add(root); root.Keyed.Add(kid); root.Pile.Push(root); root.Pile.Push(kid); root.Bound.Add(root);
                    root.Slots[1] = root;
                    var copy = Minimize([root]).Quotient[0];
                    return copy.Keyed["r"] == copy && copy.Pile.Peek().Name == "k" && copy.Bag.SequenceEqual(root.Bag) && copy.Slots[1] == copy
                        && Bisimulation.Compare([root], [copy]) is null;
                }
            }
            """
        },
        {
            "required members and a constructor with code, on a cycle",
            """
            [Functor] partial class Node
            {
                private readonly Func<Node> _self;
                public Node(int size = 3, params string[] notes) { _self = () => this; }
                public required string Name { get; init; }
                public required Node? Next { get; set; }
                public static bool Run()
                {
                    Node a = new() { Name = "a", Next = null }, b = new() { Name = "b", Next = a };
                    a.Next = b;
                    return Minimize([a]).Quotient.All(node => node._self() == node && node.Next!.Next == node && node.Name != node.Next.Name);
                }
            }
            """
        },
        {
            "a setter that enters the child in its parent",
            """
            [Functor] partial class Node
            {
                private Node? _parent;
                public Node? Parent { get => _parent; set { _parent = value; value?.Kids.Add(this); } }
                public List<Node> Kids { get; } = [];
                public static bool Run()
                {
                    Node root = new(), kid = new() { Parent = root };
                    return Minimize([root]).Quotient[0].Kids.Count == 1 && Minimize([kid]).Quotient[1].Kids.Count == 1;
                }
            }
            """
        },
        {
            "a constructor that copies into a stack, in a hierarchy",
            """
            [Functor] abstract partial class Node
            {
                public Node? Up { get; set; }
                public static bool Run()
                {
                    Branch root = new([new Leaf(1), new Leaf(2)]);
                    root.Kids.Peek().Up = root;
                    var copy = (Branch)Minimize([root]).Quotient[0];
                    return ((Leaf)copy.Kids.Peek()).Value == 3 && copy.Kids.Peek().Up == copy;
                }
            }
            class Leaf(long value) : Node { public long Value { get; } = value + 1; }
            class Branch(IEnumerable<Node> kids) : Node { public Stack<Node> Kids { get; } = new(kids); }
            """
        },
        {
            "no constructor that fits, and a delegate to itself",
            """
            [Functor] partial class Node
            {
                [FunctorIgnore] private readonly Func<string> _title;
                public Node(char initial) { Name = $"{initial}"; _title = Title; }
                public string Name { get; set; }
                public List<Node> Kids { get; } = [];
                string Title() => Name;
                public static bool Run()
                {
                    Node root = new('r') { Kids = { new('k') } };
                    var copy = Minimize([root]).Quotient[0];
                    copy.Name = "new";
                    return copy._title() == "new" && copy.Kids[0] != root.Kids[0] && copy.Kids != root.Kids;
                }
            }
            """
        },
        {
            "a dictionary of the user's with a comparer",
            """
            class Routes(IEqualityComparer<string>? comparer) : Dictionary<string, Node>(comparer);
            [Functor] partial record Node(Routes Next)
            {
                public static bool Run() =>
                    Minimize([new Node(new Routes(StringComparer.OrdinalIgnoreCase) { ["A"] = new Node(new Routes(null)) })]).Quotient[0].Next.ContainsKey("a");
            }
            """
        },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_quotient_is_faithful(string kind, string source)
    {
        var node = new Compiled($"{Usings}\n{source}").Load().GetType("Node")!;
        Assert.True((bool)node.GetMethod("Run")!.Invoke(null, null)!, kind);
    }
}
