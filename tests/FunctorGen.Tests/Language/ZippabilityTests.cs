using FunctorGen.Language;
using FunctorGen.Tests.Generator;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Language;

/// <summary>A functor is zippable when a value is known from how it looks with the b's blurred and how it looks with the a's blurred.</summary>
public class ZippabilityTests
{
    private static readonly string[] States = ["a1", "a2", "b1", "b2"];
    private static readonly int[] Sharp = [0, 1, 2, 3], BlurB = [0, 1, 4, 4], BlurA = [4, 4, 2, 3];

    [Fact]
    public void FG0001_is_exact()
    {
        var shapes = RandomShapes.All.Draw(150, seed: 5);
        var models = new RandomModels();
        foreach (var (i, shape) in shapes.Index())
        {
            models.Add($"State{i}", shape, isKeyed: false);
        }

        var source = models.Source.Replace(", Decompose = true", "");
        var warned = new Compiled(source).Problems.ToLookup(problem => problem.Id == "FG0001" ? source.Split('\n')[problem.Location.GetLineSpan().StartLinePosition.Line] : throw new InvalidOperationException($"{problem}"));
        var rejected = shapes.Where((_, i) => warned.Any(line => line.Key.Contains($" State{i}("))).ToList();
        Assert.InRange(rejected.Count, 20, 130);
        Assert.All(rejected, HasWitness);
        Assert.All(shapes.Except(rejected), shape => Assert.Null(SmallWitness(shape)));
    }

    [Fact]
    public void The_enumeration_finds_the_witness_where_there_is_one() => Assert.All(
        [new Shape.Many("P", new Shape.Many("P", Shape.X)), new Shape.Many("B", new Shape.Product([Shape.X, Shape.X]))], shape => Assert.NotNull(SmallWitness(shape)));

    private static void HasWitness(Shape shape)
    {
        var functor = FunctorParser.Parse(shape.ToString());
        var witness = Witness.For(functor, functor.Nodes().First(node => node.BreaksZippability));
        object Read(string text) => new CoparValues(text, name => name == Witness.Filler ? 0 : Array.IndexOf(States, name)).Read(shape);
        var (left, right) = (Read(witness.Left), Read(witness.Right));
        Assert.NotEqual(Naive.Signature(shape, left, Sharp), Naive.Signature(shape, right, Sharp));
        Assert.Equal(Blurred(shape, left), Blurred(shape, right));
    }

    private static string Blurred(Shape shape, object value) => Naive.Signature(shape, value, BlurA) + Naive.Signature(shape, value, BlurB);

    private static string? SmallWitness(Shape shape) => Small(shape).GroupBy(value => Blurred(shape, value))
        .FirstOrDefault(alike => alike.DistinctBy(value => Naive.Signature(shape, value, Sharp)).Count() > 1)?.Key;

    /// <summary>The values with up to two elements in each collection, thinned out evenly where there are too many.</summary>
    private static List<object> Small(Shape shape)
    {
        static List<T> Thinned<T>(List<T> all, int most) => [.. all.Where((_, i) => i % (1 + (all.Count / most)) == 0)];
        static IEnumerable<object> UpToTwo<T>(List<T> items) => items.SelectMany(first => items.Select(second => new[] { first, second }).Append([first])).Append([]);
        static IEnumerable<object> Tuples(IEnumerable<Shape> parts) => parts.Aggregate(
            (List<object[]>)[[]], (tuples, part) => [.. Thinned(tuples, 40).SelectMany(_ => Thinned(Small(part), 40), (tuple, last) => (object[])[.. tuple, last])]);
        return [.. shape switch
        {
            Shape.State => Sharp.Cast<object>(),
            Shape.Constant => [0, 1],
            Shape.Product product => Tuples(product.Parts),
            Shape.Power power => Tuples(power.Letters.Select(_ => power.Base)),
            Shape.Sum sum => sum.Cases.SelectMany((summand, i) => Small(summand).Select(value => new Case(i, value))),
            Shape.Many many => UpToTwo(Thinned(Small(many.Element), 40)),
            Shape.Weights weights => UpToTwo(Thinned([.. Small(weights.Element).SelectMany(_ => weights.Monoid.Samples.DefaultIfEmpty(new(50)).Take(4), (value, weight) => new Weighed(value, weight))], 40)),
            _ => throw new InvalidOperationException(),
        }];
    }
}
