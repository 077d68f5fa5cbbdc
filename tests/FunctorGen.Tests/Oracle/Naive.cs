namespace FunctorGen.Tests.Oracle;

/// <summary>Minimizes straight from the definition, with signatures as strings.</summary>
internal static class Naive
{
    /// <summary>The partitions that 0, 1, 2 and more steps of behaviour give, up to the one that no further step changes.</summary>
    public static List<int[]> Levels(Shape shape, IReadOnlyList<object> states)
    {
        List<int[]> levels = [new int[states.Count]];
        while (true)
        {
            var numbers = new Dictionary<string, int>();
            var finer = states.Select(state => Signature(shape, state, levels[^1])).Select(text => numbers.TryAdd(text, numbers.Count) ? numbers.Count - 1 : numbers[text]).ToArray();
            if (finer.SequenceEqual(levels[^1]))
            {
                return levels;
            }

            levels.Add(finer);
        }
    }

    public static int[] Blocks(Shape shape, IReadOnlyList<object> states) => Levels(shape, states)[^1];

    /// <summary>A text that is equal for two values exactly when they are equal once states are replaced by their blocks.</summary>
    public static string Signature(Shape shape, object value, IReadOnlyList<int> blocks)
    {
        IEnumerable<string> Each(Shape element) => ((object[])value).Select(item => Signature(element, item, blocks));
        IEnumerable<string> parts = shape switch
        {
            Shape.State => [$"{blocks[(int)value]}"],
            Shape.Constant => [$"{value}"],
            Shape.Product product => product.Parts.Zip((object[])value, (part, item) => Signature(part, item, blocks)),
            Shape.Sum sum when value is Case chosen => [$"{chosen.Index}", Signature(sum.Cases[chosen.Index], chosen.Value, blocks)],
            Shape.Power power => Each(power.Base),
            Shape.Many { Kind: "List" } list => Each(list.Element),
            Shape.Many { Kind: "B" } bag => Each(bag.Element).Order(StringComparer.Ordinal),
            Shape.Many set => Each(set.Element).Distinct().Order(StringComparer.Ordinal),
            Shape.Weights weights => ((Weighed[])value)
                .GroupBy(entry => Signature(weights.Element, entry.Value, blocks), entry => entry.Weight)
                .Select(group => (group.Key, Total: group.Aggregate(weights.Monoid.Add)))
                .Where(entry => entry.Total != weights.Monoid.Zero)
                .Select(entry => $"{entry.Key}:{entry.Total.Real}:{entry.Total.Imaginary}")
                .Order(StringComparer.Ordinal),
            _ => throw new InvalidOperationException(),
        };
        return $"({string.Join(',', parts)})";
    }
}
