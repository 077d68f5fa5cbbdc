using CsCheck;
using FunctorGen.Functors;
using FunctorGen.Numbers;

namespace FunctorGen.Tests.Engine;

/// <summary>
/// The coherence laws of the paper: Init gives w(X), and Update on w(B) gives w(S), the value under the three-way map, and w(B \ S).
/// Each test states its weight map w from the definition, and follows random splitters until every block is a single state.
/// </summary>
public class CoherenceTests
{
    private const int States = 7;

    private static readonly Gen<((int Label, int Target)[] Edges, int Seed)> Values = Gen.Select(Gen.Select(Gen.Int[0, 11], Gen.Int[0, States - 1]).Array[0, 40], Gen.Int);

    [Fact]
    public void Powerset_is_coherent() => Values.ForAll(200, value => Follow(
        new PowersetInterface(),
        value,
        (weight, outside, inside) => Assert.Equal((outside.Length > 0, inside.Length), weight),
        (outside, rest, splitter) => (outside.Length > 0, rest.Length > 0, splitter.Length > 0)));

    [Fact]
    public void Sums_are_coherent() => Values.ForAll(200, value =>
    {
        // The label k stands for k - 4, so that weights cancel.
        var field = PrimeField.First;
        ulong Total(int[] labels) => (ulong)(((Int128)labels.Sum(label => label - 4) + field.Prime) % field.Prime);
        Follow(
            new GroupInterface<PrimeField, ulong>(field, [.. Enumerable.Range(0, 12).Select(label => Total([label]))]),
            value,
            (weight, outside, inside) => Assert.Equal((Total(outside), Total(inside)), weight),
            (outside, rest, splitter) => (Total(outside), Total(rest), Total(splitter)));
    });

    [Fact]
    public void Trees_are_coherent_for_each_monoid()
    {
        Trees<NaturalMax, long>(label => label, 0, Math.Max);
        Trees<Max, long>(label => label - 4, long.MinValue, Math.Max);
        Trees<Min, long>(label => label - 4, long.MaxValue, Math.Min);
        Trees<WordOr, ulong>(label => 1UL << label, 0, (left, right) => left | right);
        Trees<WordAnd, ulong>(label => ~(1UL << label), ulong.MaxValue, (left, right) => left & right);
        Trees<Saturating, int>(label => label, 0, (left, right) => Math.Min(60, left + right));
    }

    [Fact]
    public void Differences_are_coherent() => Values.ForAll(200, value =>
    {
        // A difference is known only up to equality in the group, so the expected one is reduced to its value.
        var subject = new Reduced(new([.. Enumerable.Range(0, 12)]));
        Follow(
            subject,
            value,
            (weight, outside, inside) => Assert.Equal((outside.Sum() + inside.Sum(), inside.Sum()), (weight.All, weight.Inside.Plus - weight.Inside.Minus)),
            (outside, rest, splitter) => (outside.Sum(), rest.Sum(), splitter.Sum()));
    });

    private static void Trees<TMonoid, T>(Func<int, T> valueOf, T zero, Func<T, T, T> add)
        where TMonoid : struct, IMonoid<T> => Values.ForAll(100, value =>
    {
        T Total(int[] labels) => labels.Select(valueOf).Aggregate(zero, add);
        var trees = new LabelTrees<TMonoid, T>([.. Enumerable.Range(0, 12).Select(valueOf)], value.Edges.Length);
        Follow(
            new TreeInterface<TMonoid, T>(trees),
            value,
            (weight, outside, inside) => Assert.Equal((Total(outside), Total(inside)), (weight.Outside, trees.Total(weight.Inside))),
            (outside, rest, splitter) => (Total(outside), Total(rest), Total(splitter)));
    });

    private static void Follow<TWeight, TSplit>(
        IRefinementInterface<int, TWeight, TSplit> subject,
        ((int Label, int Target)[] Edges, int Seed) value,
        Action<TWeight, int[], int[]> checkWeight,
        Func<int[], int[], int[], TSplit> expectedSplit)
    {
        int[] all = [.. Enumerable.Range(0, States)];
        int[] Into(IEnumerable<int> block) => [.. value.Edges.Where(edge => block.Contains(edge.Target)).Select(edge => edge.Label)];
        int[] Ids(int[] block) => [.. Into(block).Select(label => ~label)];
        var random = new Random(value.Seed);
        var pending = new Queue<(int[] Block, TWeight Weight)>([(all, subject.Init(Ids(all)))]);
        while (pending.TryDequeue(out var next))
        {
            var outside = Into(all.Except(next.Block));
            checkWeight(next.Weight, outside, Into(next.Block));
            Assert.Equal(expectedSplit(outside, Into(next.Block), []), subject.Update([], next.Weight).Split);
            if (next.Block.Length > 1)
            {
                random.Shuffle(next.Block);
                var cut = random.Next(1, next.Block.Length);
                var (splitter, rest) = (next.Block[..cut], next.Block[cut..]);
                var result = subject.Update(Ids(splitter), next.Weight);
                Assert.Equal(expectedSplit(outside, Into(rest), Into(splitter)), result.Split);
                pending.Enqueue((splitter, result.Splitter));
                pending.Enqueue((rest, result.Remainder));
            }
        }
    }

    private readonly struct Naturals : ICancellativeMonoid<int>
    {
        public int Zero => 0;

        public int Add(int left, int right) => left + right;
    }

    private readonly struct Reduced(GrothendieckInterface<Naturals, int> inner) : IRefinementInterface<int, (int All, Difference<int> Inside), (int, int, int)>
    {
        public (int All, Difference<int> Inside) Init(ReadOnlySpan<int> labels) => inner.Init(labels);

        public ((int All, Difference<int> Inside) Splitter, (int, int, int) Split, (int All, Difference<int> Inside) Remainder) Update(
            ReadOnlySpan<int> labels, (int All, Difference<int> Inside) weight)
        {
            var (splitter, (all, (plus, minus), inSplitter), remainder) = inner.Update(labels, weight);
            return (splitter, (all - (plus - minus) - inSplitter, plus - minus, inSplitter), remainder);
        }
    }

    /// <summary>Neither idempotent nor cancellative, so the count of each label matters.</summary>
    private readonly struct Saturating : IMonoid<int>
    {
        public int Zero => 0;

        public int Add(int left, int right) => Math.Min(60, left + right);
    }
}
