namespace FunctorGen.Tests.Library.Comparing;

/// <summary>
/// A random graph in which each object has copies. They refer to any copy of a successor, and shuffle, repeat and split
/// what may be. A few stray from their plan, so that many pairs are equal and many others nearly so.
/// </summary>
internal sealed partial class RandomObjects
{
    private const int Copies = 3;

    private readonly Random _variation;
    private readonly Tag[] _tags;

    public RandomObjects(int seed)
    {
        _variation = new(seed);
        var plans = _variation.Next(1, 6);
        Nodes = [.. Enumerable.Range(0, plans * Copies).Select(_ => new Node())];
        _tags = [.. Nodes.Select(_ => new Tag())];
        for (var plan = 0; plan < plans; plan++)
        {
            var planSeed = _variation.Next();
            for (var index = plan * Copies; index < (plan + 1) * Copies; index++)
            {
                Fill(Nodes[index], _tags[index], new(planSeed));
            }
        }

        for (var strays = _variation.Next(3); strays > 0; strays--)
        {
            AddMember(Nodes[_variation.Next(Nodes.Length)], _variation);
        }
    }

    public Node[] Nodes { get; }

    private void Fill(Node node, Tag tag, Random plan)
    {
        (tag.Name, tag.Owner) = (plan.Next(4) == 0 ? "rare" : "usual", Pick(Nodes, plan));
        node.Label = plan.Next(4) == 0 ? -1 : 0;
        for (var members = plan.Next(4); members > 0; members--)
        {
            AddMember(node, plan);
        }
    }

    private void AddMember(Node node, Random plan)
    {
        // The long ones lie on both sides of the lengths at which the hash stops reading.
        int[] lengths = [1, 1, 1, 2, 2, 2, 3, 3, 7, 8, 9, 63, 64, 65];
        var length = lengths[plan.Next(lengths.Length)];
        Node Next() => Pick(Nodes, plan);
        T[] Many<T>(Func<T> item) => [.. Enumerable.Range(0, length).Select(_ => item())];
        switch (plan.Next(12))
        {
            case 0:
                node.Next = Next();
                break;
            case 1:
                node.List = Many(Next);
                break;
            case 2:
                node.Set = Repeated(Many(Next));
                break;
            case 3:
                node.Bag = Shuffled(Many(Next));
                break;
            case 4:
                node.Flows = Shuffled(Many(() => plan.Next(-2, 3)).SelectMany(total => Split(total, plan)));
                break;
            case 5:
                node.Peaks = Repeated(Many(() => (Next(), plan.Next(3))));
                break;
            case 6:
                node.Tags = Repeated(Many(() => Pick(_tags, plan)));
                break;
            case 7:
                node.Groups = Repeated(Many(() => Repeated([Next(), Next()])));
                break;
            case 8:
                node.Moves = Shuffled(Many(Next).Index()).ToDictionary(move => $"{move.Index}", move => move.Item);
                break;
            case 9:
                node.Chances = Shuffled(Many(() => (Next(), new Fraction(1, length))));
                break;
            case 10:
                node.Sorted = Shuffled(Many(Next));
                break;
            default:
                node.Letters = [.. Enumerable.Range(0, 10).Select(_ => Next())];
                break;
        }
    }

    private T Pick<T>(T[] objects, Random plan) => objects[(plan.Next(objects.Length / Copies) * Copies) + _variation.Next(Copies)];

    private (Node, int)[] Split(int total, Random plan)
    {
        var first = plan.Next(Nodes.Length / Copies) * Copies;
        Node AnyCopy() => Nodes[first + _variation.Next(Copies)];
        var part = _variation.Next(-1, 2);
        return part == 0 ? [(AnyCopy(), total)] : [(AnyCopy(), part), (AnyCopy(), total - part)];
    }

    private List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => _variation.Next())];

    private List<T> Repeated<T>(T[] items) => Shuffled(items.SelectMany(item => Enumerable.Repeat(item, _variation.Next(1, 3))));

    [Functor(
        "N x (1 + X) x List X x P X x B X x Z^X x (N, max)^X x P Tag x P P X x P(N x X) x (1 + D X) x Sorted X x (1 + X^10)",
        Decompose = true)]
    internal sealed partial class Node
    {
        public int Label { get; set; }

        public Node? Next { get; set; }

        public Node[] List { get; set; } = [];

        public List<Node> Set { get; set; } = [];

        public IReadOnlyList<Node> Bag { get; set; } = [];

        public List<(Node, int)> Flows { get; set; } = [];

        public List<(Node, int)> Peaks { get; set; } = [];

        public List<Tag> Tags { get; set; } = [];

        public List<List<Node>> Groups { get; set; } = [];

        public Dictionary<string, Node> Moves { get; set; } = [];

        public List<(Node, Fraction)>? Chances { get; set; }

        public List<Node> Sorted { get; set; } = [];

        public Node[]? Letters { get; set; }
    }

    [Functor("N x (1 + Node)")]
    internal sealed partial class Tag
    {
        public string Name { get; set; } = "";

        public Node? Owner { get; set; }
    }
}
