namespace FunctorGen.Tests.Judge;

/// <summary>Which items a container is drawn with.</summary>
internal enum ItemRule
{
    Any,

    /// <summary>Any but states that cannot be null, since the container has no room to be empty.</summary>
    FixedCount,

    /// <summary>Any but floating-point numbers, which would be weights.</summary>
    DictionaryValue,

    /// <summary>Comparable values, plain objects and states.</summary>
    Hashed,

    Comparable,
}

/// <summary>
/// A collection or tuple. <c>$T</c> is the item's type, <c>$items</c> an array, and <c>$a</c> and <c>$b</c> two items.
/// </summary>
internal sealed record ContainerKind(string Name, string Type, string Creation, ItemRule Rule = ItemRule.Any)
{
    private const string Pairs = "Keyed<$T>($items)";

    public static readonly ContainerKind[] All =
    [
        new("array", "$T[]", "$items"),
        new("array of two dimensions", "$T[,]", "new $T[,] { { $a, $b, $a }, { $b, $b, $a } }", ItemRule.FixedCount),
        new("inline array", "Three$N", "Three$N.Of($a, $b)", ItemRule.FixedCount)
        {
            Support = """
                [InlineArray(3)]
                public struct Three$N
                {
                    public $T Element;
                    public static Three$N Of($T a, $T b)
                    {
                        Three$N three = default;
                        (three[0], three[1], three[2]) = (a, b, b);
                        return three;
                    }
                }
                """,
        },
        new("tuple", "($T Left, int Middle, $T Right)", "(($T)($a), 3, ($T)($b))", ItemRule.FixedCount),
        new("Tuple", "Tuple<$T, string>", "new Tuple<$T, string>($a, \"t\")", ItemRule.FixedCount),
        Constructed("Memory"),
        Constructed("ReadOnlyMemory"),
        Constructed("List"),
        Constructed("Queue"),
        Constructed("Stack"),
        Constructed("LinkedList"),
        Constructed("ObservableCollection"),
        Constructed("HashSet", ItemRule.Hashed),
        Constructed("SortedSet", ItemRule.Comparable),
        Immutable("ImmutableArray"),
        Immutable("ImmutableList"),
        Immutable("ImmutableQueue"),
        Immutable("ImmutableStack"),
        Immutable("ImmutableHashSet", ItemRule.Hashed),
        Immutable("ImmutableSortedSet", ItemRule.Comparable),
        Map("Dictionary", "Dictionary"),
        Map("SortedDictionary", "SortedDictionary"),
        Map("OrderedDictionary", "OrderedDictionary"),
        Map("IDictionary", "SortedList"),
        Map("IReadOnlyDictionary", "SortedDictionary"),
        new("ImmutableDictionary", "ImmutableDictionary<string, $T>", $"{Pairs}.ToImmutableDictionary()", ItemRule.DictionaryValue),
        new("IReadOnlyList holding an array", "IReadOnlyList<$T>", "$items"),
        Behind("IEnumerable", "Queue"),
        Behind("IList", "List"),
        Behind("IList", "ObservableCollection"),
        Behind("ICollection", "LinkedList"),
        Behind("IReadOnlyCollection", "Stack"),
        Behind("ICollection", "HashSet", ItemRule.Hashed),
        Behind("IReadOnlySet", "HashSet", ItemRule.Hashed),
        Behind("ISet", "SortedSet", ItemRule.Comparable),
    ];

    public string Support { get; init; } = "";

    /// <param name="item">What it holds.</param>
    /// <param name="number">Makes the names that it declares unique.</param>
    public Value Of(Value item, int number)
    {
        string Fill(string template, string items = "", string a = "", string b = "") => template
            .Replace("$T", item.Type).Replace("$N", $"{number}").Replace("$items", items).Replace("$a", a).Replace("$b", b);

        var first = Fill(Creation, item.Items, item.First, item.Second);
        var second = Fill(Creation, $"{item.Items}.Skip(1).ToArray()", item.Second, item.First);
        var type = Fill(Type);
        return new($"{Name} of {item.Name}", type, first, second)
        {
            Items = $"ArrayOf<{type}>({first}, {second})",
            Support = Fill(Support),
        };
    }

    private static ContainerKind Constructed(string name, ItemRule rule = ItemRule.Any) =>
        new(name, $"{name}<$T>", $"new {name}<$T>($items)", rule);

    private static ContainerKind Immutable(string name, ItemRule rule = ItemRule.Any) =>
        new(name, $"{name}<$T>", $"{name}.CreateRange<$T>($items)", rule);

    private static ContainerKind Behind(string declared, string actual, ItemRule rule = ItemRule.Any) =>
        Constructed(actual, rule) with { Name = $"{declared} holding {actual}", Type = $"{declared}<$T>" };

    private static ContainerKind Map(string declared, string actual) => new(
        declared == actual ? actual : $"{declared} holding {actual}",
        $"{declared}<string, $T>",
        $"new {actual}<string, $T>({Pairs})",
        ItemRule.DictionaryValue);
}
