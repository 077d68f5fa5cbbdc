using System.Numerics;
using CsCheck;
using FunctorGen.Models;
using FunctorGen.Tests.Oracle;
using Samples;

namespace FunctorGen.Tests.Library;

/// <summary>Each user's monoid or functor here equals something that the oracle knows. Gcd and Monotone come from another assembly.</summary>
public partial class ExtensionTests
{
    private static readonly Shape Label = new Shape.Constant("2", ["0", "1"]);
    private static readonly Shape Step = new Shape.Product([Label, Shape.X]);
    private static readonly Shape Set = new Shape.Many("P", Shape.X);

    [Fact]
    public void A_monoid_gets_trees() => Agrees<Divisors>(new Shape.Weights(Monoid(BigInteger.GreatestCommonDivisor, 0, 0, 2, 3, 4, 6), Step));

    [Fact]
    public void A_cancellative_monoid_gets_differences() => Agrees<Products>(new Shape.Weights(Monoid((a, b) => a * b, 1, 1, 2, 3, 6), Set));

    [Fact]
    public void A_group_gets_subtraction() => Agrees<Parities>(new Shape.Many("P", new Shape.Weights(Monoid((a, b) => a ^ b, 0, 0, 1, 2, 3), Shape.X)));

    [Fact]
    public void A_refinement_interface_is_enough()
    {
        var sums = Algebra.All.Single(monoid => monoid.Name == "Z") with { Samples = [new(-1), new(0), new(1), new(2)] };
        Agrees<Flows>(new Shape.Weights(sums, Shape.X));
        Agrees<LabelledFlows>(new Shape.Many("P", new Shape.Weights(sums, Step)));
    }

    [Fact]
    public void A_canonical_form_is_enough()
    {
        Agrees<Unordered>(new Shape.Many("B", new Shape.Product([Shape.X, Set])));
        Agrees<Families>(new Shape.Many("P", new Shape.Many("P", new Shape.Many("B", Shape.X))));
    }

    [Theory]
    [InlineData("IMonoid<int>", "MonoidValued")]
    [InlineData("ICancellativeMonoid<int>", "CancellativeValued")]
    [InlineData("IGroup<int>", "GroupValued")]
    public void The_kernel_gets_the_interface_that_the_monoid_allows(string contract, string basicFunctor) => Assert.Contains(
        $"cell.Update<{basicFunctor}<global::Own, int>>();",
        new Generator.Compiled($$"""
            [Monoid("Own")] struct Own : {{contract}} { public int Zero => 0; public int Add(int a, int b) => a + b; public int Negate(int a) => -a; }
            [Functor("Own^X")] partial record S((int, int)[] Next);
            """).Driver.GetRunResult().GeneratedTrees.Single().ToString());

    [Fact]
    public void A_users_functor_is_explained_by_its_image()
    {
        var result = Unordered.Minimize([new(false, [(1, []), (1, [])]), new(true, []), new(false, [(1, [1])])]);
        const string Legend = "0 stands for (x => !x.Item2.Any()), 1 stands for (x => x.Item2.Any())";
        Assert.EndsWith($"Value is [0, 0] where {Legend}", result.Explain(0, 2)!.ToString());
    }

    [Fact]
    public void Lawful_extensions_pass()
    {
        Assert.Null(Laws.CheckMonoid(new Gcd(), 1, 2, 6, 9));
        Assert.Null(Laws.CheckMonoid(new Xor(), 1, 2, 3));
        Assert.Null(Laws.CheckMonoid(new Times(), 2, 3));
        Assert.Null(Laws.CheckRefinementInterface(new Flow(), -1, 1, 2));
        Assert.Null(Laws.CheckCanonicalForm(new Sorted()));
        Assert.Null(Laws.CheckCanonicalForm(new Monotone()));
    }

    [Fact]
    public void A_broken_law_gets_a_smallest_counterexample()
    {
        Assert.Equal("zero: 1 + 0 = 2", $"{Laws.CheckMonoid(new Broken((a, b) => a + b + 1), 1, 2)}");
        Assert.Equal("commutativity: 1 + 2 = 1, but 2 + 1 = 2", $"{Laws.CheckMonoid(new Broken((a, b) => a == 0 ? b : a), 1, 2)}");
        Assert.Equal("associativity: (1 + 1) + 2 = 2, but 1 + (1 + 2) = 0", $"{Laws.CheckMonoid(new Broken((a, b) => Math.Abs(a - b)), 1, 2)}");
        Assert.Equal("cancellation", Laws.CheckMonoid(new Broken(Math.Max), 1, 2)!.Law);
        Assert.StartsWith("coherence: with [1 outside the block]", $"{Laws.CheckRefinementInterface(new Forgetful(), 1, 2)}");
        Assert.Equal("functoriality", Laws.CheckCanonicalForm(new Least())!.Law);
    }

    private static Algebra Monoid(Func<BigInteger, BigInteger, BigInteger> add, int zero, params int[] samples) =>
        new("N", 1, (a, b) => new(add(a.Real, b.Real)), new(zero), [.. samples.Select(sample => new Amount(sample))]);

    private static void Agrees<T>(Shape value)
        where T : IFunctorState<T>
    {
        var shape = new Shape.Product([Label, value]);
        Gen.Int.Select(seed => new RandomSystem(shape, seed)).ForAll(40, random =>
        {
            var states = random.States.Select(state => (T)Generator.RandomModels.ToObject(shape, state, typeof(T))).ToList();
            var system = T.Model.Encode(states, new()).System;
            foreach (var algorithm in Copar.Algorithms)
            {
                var (blocks, run) = Copar.Refine(system, algorithm, threads: 2, refiner: T.Model.Refiner);
                Assert.Equal(random.Blocks, blocks);
                Assert.Equal(1, run.Attempts);
                Assert.Equal(random.Blocks, Copar.Refine(system, algorithm, hashMask: 1, refiner: T.Model.Refiner).Blocks);
            }

            var result = T.Model.Minimize(states, null);
            int[] identity = [.. Enumerable.Range(0, result.BlockCount)];
            Assert.Equal(
                identity.Select(block => Naive.Signature(shape, random.States[Array.IndexOf(random.Blocks, block)], random.Blocks)),
                result.Quotient.Select(state => Naive.Signature(shape, Generator.RandomModels.FromObject(shape, state!, successor => (int)successor), identity)));
            var other = Array.IndexOf(random.Blocks, result.BlockCount - 1);
            Assert.Equal(Naive.Levels(shape, random.States).FindIndex(level => level[0] != level[other]), result.Explain(0, other)?.Depth ?? -1);
        });
    }

    [Monoid("Times")]
    internal readonly struct Times : ICancellativeMonoid<BigInteger>
    {
        public BigInteger Zero => 1;

        public BigInteger Add(BigInteger left, BigInteger right) => left * right;
    }

    [Monoid("Xor")]
    internal readonly struct Xor : IGroup<int>
    {
        public int Zero => 0;

        public int Add(int left, int right) => left ^ right;

        public int Negate(int value) => value;
    }

    [BasicFunctor("Flow")]
    internal readonly struct Flow : IRefinementInterface<int, (int Outside, int Inside), (int, int, int)>
    {
        public (int Outside, int Inside) Init(ReadOnlySpan<int> labels) => (0, labels.ToArray().Sum());

        public ((int Outside, int Inside) Splitter, (int, int, int) Split, (int Outside, int Inside) Remainder) Update(ReadOnlySpan<int> labels, (int Outside, int Inside) weight)
        {
            var (cut, rest) = (labels.ToArray().Sum(), weight.Inside - labels.ToArray().Sum());
            return ((weight.Outside + rest, cut), (weight.Outside, rest, cut), (weight.Outside + cut, rest));
        }
    }

    [BasicFunctor("Sorted")]
    internal readonly struct Sorted : ICanonicalForm<List<long>>
    {
        public void Canonicalize(List<long> value) => value.Sort();
    }

    [BasicFunctor("Family", Zippable = false)]
    internal readonly struct Family : ICanonicalForm<List<List<long>>>
    {
        public void Canonicalize(List<List<long>> value)
        {
            var sets = value.Select(set => set.Distinct().Order().ToList()).DistinctBy(set => string.Join(' ', set)).OrderBy(set => string.Join(' ', set), StringComparer.Ordinal).ToList();
            value.Clear();
            value.AddRange(sets);
        }
    }

    private readonly struct Broken(Func<int, int, int> add) : ICancellativeMonoid<int>
    {
        public int Zero => 0;

        public int Add(int left, int right) => add(left, right);
    }

    /// <summary>Does not take the splitter off the rest.</summary>
    private readonly struct Forgetful : IRefinementInterface<int, int, (int, int)>
    {
        public int Init(ReadOnlySpan<int> labels) => labels.Length;

        public (int Splitter, (int, int) Split, int Remainder) Update(ReadOnlySpan<int> labels, int weight) => (labels.Length, (weight - labels.Length, labels.Length), weight);
    }

    /// <summary>Gives the order of the numbers a meaning.</summary>
    private readonly struct Least : ICanonicalForm<List<long>>
    {
        public void Canonicalize(List<long> value)
        {
            var least = value.DefaultIfEmpty().Min();
            value.RemoveAll(element => element != least);
        }
    }

    [Functor("2 x Gcd^(2 x X)")]
    private sealed partial record Divisors(bool Flag, ((bool, int), long)[] Value);

    [Functor("2 x Times^(P X)", Decompose = true)]
    private sealed partial record Products(bool Flag, (int[], BigInteger)[] Value);

    [Functor("2 x P Xor^X", Decompose = true)]
    private sealed partial record Parities(bool Flag, (int, int)[][] Value);

    [Functor("2 x Flow X")]
    private sealed partial record Flows(bool Flag, (int, int)[] Value);

    [Functor("2 x P Flow(2 x X)", Decompose = true)]
    private sealed partial record LabelledFlows(bool Flag, ((bool, int), int)[][] Value);

    [Functor("2 x Sorted(X x P X)")]
    private sealed partial record Unordered(bool Flag, (int, int[])[] Value);

    [Functor("2 x Family Sorted X", Decompose = true)]
    private sealed partial record Families(bool Flag, int[][][] Value);
}
