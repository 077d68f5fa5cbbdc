using CsCheck;

namespace FunctorGen.Tests.Oracle;

/// <summary>A system with many equivalent states: a small one is unfolded into disguised copies, and a few of those are then changed.</summary>
internal sealed class RandomSystem
{
    public static readonly Gen<RandomSystem> All = Gen.Select(RandomShapes.All, Gen.Int, (shape, seed) => new RandomSystem(shape, seed));

    private static readonly int[][] Percentages = [[100], [50, 50], [10, 20, 70], [30, 70], [25, 25, 50]];

    private readonly Random _random;

    public RandomSystem(Shape shape, int seed)
    {
        (Shape, _random) = (shape, new(seed));
        var size = Pick([2, 5, 12, 30]);
        var small = Enumerable.Range(0, size).Select(_ => Value(shape, size)).ToArray();
        var origins = Enumerable.Range(0, size).SelectMany(state => Enumerable.Repeat(state, _random.Next(1, 5))).ToArray();
        _random.Shuffle(origins);
        var copies = origins.Index().ToLookup(copy => copy.Item, copy => copy.Index);
        States = [.. origins.Select(origin => Disguise(shape, small[origin], copies))];
        for (var changes = _random.Next(3); changes > 0; changes--)
        {
            States[_random.Next(States.Length)] = Value(shape, States.Length);
        }
    }

    public Shape Shape { get; }

    public object[] States { get; }

    public int[] Blocks => field ??= Naive.Blocks(Shape, States);

    /// <summary>The system as a CoPaR file.</summary>
    public string Text(Func<int, string> nameOf) => $"{Shape}\n\n{string.Concat(States.Select((state, i) => $"{nameOf(i)}: {Show(Shape, state, nameOf)}\n"))}";

    public override string ToString() => Text(state => $"s{state}");

    private static string Show(Shape shape, object value, Func<int, string> nameOf)
    {
        string Listed<T>(Func<T, int, string> show) => string.Join(", ", ((T[])value).Select(show));
        return shape switch
        {
            Shape.State => nameOf((int)value),
            Shape.Constant constant => constant.Values[(int)value],
            Shape.Product product => $"({Listed<object>((item, i) => Show(product.Parts[i], item, nameOf))})",
            Shape.Sum sum when value is Case chosen => $"inj {chosen.Index + 1} {Show(sum.Cases[chosen.Index], chosen.Value, nameOf)}",
            Shape.Power power => $"{{{Listed<object>((item, i) => $"{power.Letters[i]}: {Show(power.Base, item, nameOf)}")}}}",
            Shape.Many { Kind: "List" } list => $"[{Listed<object>((item, _) => Show(list.Element, item, nameOf))}]",
            Shape.Many many => $"{{{Listed<object>((item, _) => Show(many.Element, item, nameOf))}}}",
            Shape.Weights weights => $"{{{Listed<Weighed>((entry, _) => $"{Show(weights.Element, entry.Value, nameOf)}: {weights.Monoid.Show(entry.Weight)}")}}}",
            _ => throw new InvalidOperationException(),
        };
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private T[] Several<T>(Func<T> make) => [.. Enumerable.Range(0, _random.Next(4)).Select(_ => make())];

    private T[] Shuffled<T>(IEnumerable<T> items)
    {
        var array = items.ToArray();
        _random.Shuffle(array);
        return array;
    }

    private object Value(Shape shape, int size) => shape switch
    {
        Shape.State => _random.Next(size),
        Shape.Constant constant => _random.Next(5) < 3 ? 0 : _random.Next(constant.Values.Length),
        Shape.Product product => product.Parts.Select(part => Value(part, size)).ToArray(),
        Shape.Sum sum when _random.Next(sum.Cases.Length) is var index => new Case(index, Value(sum.Cases[index], size)),
        Shape.Power power => power.Letters.Select(_ => Value(power.Base, size)).ToArray(),
        Shape.Many many => Several(() => Value(many.Element, size)),
        Shape.Weights { Monoid.Name: "D" } weights => Pick(Percentages).Select(share => new Weighed(Value(weights.Element, size), new(share))).ToArray(),
        Shape.Weights weights => Several(() => new Weighed(Value(weights.Element, size), Pick(weights.Monoid.Samples))),
        _ => throw new InvalidOperationException(),
    };

    private object Disguise(Shape shape, object value, ILookup<int, int> copies)
    {
        IEnumerable<object> Each(Shape element, int most = 1) =>
            ((object[])value).SelectMany(item => Enumerable.Repeat(item, _random.Next(1, most + 1))).Select(item => Disguise(element, item, copies));
        return shape switch
        {
            Shape.State => Pick([.. copies[(int)value]]),
            Shape.Product product => product.Parts.Zip((object[])value, (part, item) => Disguise(part, item, copies)).ToArray(),
            Shape.Sum sum when value is Case chosen => chosen with { Value = Disguise(sum.Cases[chosen.Index], chosen.Value, copies) },
            Shape.Power power => Each(power.Base).ToArray(),
            Shape.Many { Kind: "List" } list => Each(list.Element).ToArray(),
            Shape.Many many => Shuffled(Each(many.Element, many.Kind == "P" ? 2 : 1)),
            Shape.Weights weights => Shuffled(((Weighed[])value).SelectMany(entry =>
                Split(weights.Monoid, entry.Weight).Select(part => new Weighed(Disguise(weights.Element, entry.Value, copies), part)))),
            _ => value,
        };
    }

    private Amount[] Split(Algebra monoid, Amount weight)
    {
        Amount[] samples = monoid.Name == "D" ? [new(weight.Real / 5), new(weight.Real - (weight.Real / 5))] : monoid.Samples;
        var pairs = samples.SelectMany(left => samples.Where(right => monoid.Add(left, right) == weight).Select(right => new[] { left, right })).ToList();
        return pairs.Count == 0 || _random.Next(2) == 0 ? [weight] : Pick(pairs);
    }
}
