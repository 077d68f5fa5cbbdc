using System.Globalization;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Tests.Generator;

/// <summary>Each source marks with ⟦ and ⟧ the characters that its only problem must stand on.</summary>
public class DiagnosticTests
{
    [Theory]
    [InlineData("FG0001", "{(0, {a1: 0.5, b1: 0.5}), (0, {a2: 0.5, b2: 0.5})} from {(0, {a1: 0.5, b2: 0.5}), (0, {a2: 0.5, b1: 0.5})}", """[Functor("2 x ⟦P(N x D X)⟧")] partial record S(bool B, (int, (int, double)[])[] C);""")]
    [InlineData("FG0001", "X = P Y1; Y1 = P X", """[Functor("⟦P P X⟧")] partial record S(int[][] C);""")]
    [InlineData("FG0002", "found ')'", """[Functor("\u0050\t\x28X x\n⟦)⟧")] partial record S(int[] C);""")]
    [InlineData("FG0002", "found '*'", "[Functor(@\"{a\"\"b}\n  ⟦*⟧ X\")] partial record S(int C);")]
    [InlineData("FG0003", "did you mean 'List'?", "[Functor(\"\"\"\n    2 x\n    ⟦Lsit⟧ X\n    \"\"\")] partial record S(bool B, int[] C);")]
    [InlineData("FG0002", "the functor ends", """[Functor("2 x⟦"⟧)] partial record S(bool B);""")]
    [InlineData("FG0002", "the functor ends", """[Functor(⟦null!⟧)] partial record S(bool B);""")]
    [InlineData("FG0003", "did you mean '(Z, max)'?", """[Functor("⟦(Z, mx)⟧^X")] partial record S((int, int)[] C);""")]
    [InlineData("FG0003", "no known functor", """[Functor(⟦"P " + "Y"⟧)] partial record S(int[] C);""")]
    [InlineData("FG0004", "bool, an integer, or an enum of 2 values", """[Functor("2 x X")] partial record S(double ⟦B⟧, int C);""")]
    [InlineData("FG0004", "In 'Moves.To'", """[Functor("P(N x X)")] partial record S(Move[] Moves); record Move(int Label, double ⟦To⟧);""")]
    [InlineData("FG0004", "int[] is compared by reference", """[Functor("N")] partial record S(Tag ⟦T⟧); record Tag(int[] Parts);""")]
    [InlineData("FG0004", "ImmutableArray<int> is compared by reference", """[Functor("N")] partial record S(ImmutableArray<int> ⟦T⟧);""")]
    [InlineData("FG0004", "S is a state", """[Functor("N")] partial record S((int, S) ⟦T⟧);""")]
    [InlineData("FG0004", "an int index", """[Functor("P X")] partial record struct S(S[] ⟦Next⟧);""")]
    [InlineData("FG0004", "a dictionary to weights", """[Functor("D X")] partial record S(int[] ⟦Next⟧);""")]
    [InlineData("FG0004", "under the other letters", """[Functor("N^2")] partial record S(string A, Guid ⟦B⟧);""")]
    [InlineData("FG0005", "needs 2 members, but S has 1: B", """[Functor("2 x ⟦P X⟧")] partial record S(bool B);""")]
    [InlineData("FG0005", "has 3: B, Note, C", """[Functor("2 x X")] partial record S(bool B, string ⟦Note⟧, int C);""")]
    [InlineData("FG0005", "has 2: C, Extra", """[Functor("X")] partial record S(int C) : Base; record Base { public int ⟦Extra⟧ { get; init; } }""")]
    [InlineData("FG0005", "3 derived types", """[Functor("1 + X + N")] abstract partial record ⟦S⟧; record A : S; record B(S Next) : S;""")]
    [InlineData("FG0006", "second [StateKey]", """[Functor("X")] partial record S([property: StateKey] int A, [property: StateKey] int ⟦B⟧, int C);""")]
    [InlineData("FG0006", "not compared by value", """[Functor("X")] partial record S([property: StateKey] int[] ⟦A⟧, S C);""")]
    [InlineData("FG0006", "has the type long", """[Functor("X")] partial record S([property: StateKey] long A, int ⟦C⟧);""")]
    [InlineData("FG0007", "no value named 'c'", """[Functor("{a,c}")] partial record S(E ⟦C⟧); enum E { A, B }""")]
    [InlineData("FG0007", "it has 2 values, not 3", """[Functor("X^3")] partial record S(Dictionary<E, int> ⟦C⟧); enum E { A, B, Alias = B }""")]
    [InlineData("FG0008", "string cannot be a weight", """[Functor("R^X")] partial record S(Edge[] C); record Edge(int To, string ⟦Rate⟧);""")]
    [InlineData("FG0009", "'Outer' must be partial", """class ⟦Outer⟧ { [Functor("X")] partial record S(int C); }""")]
    [InlineData("FG0010", "ref struct", """[Functor("X")] ref partial struct ⟦S⟧ { public int C { get; set; } }""")]
    [InlineData("FG0010", "uses the name Minimize", """[Functor("X")] partial record ⟦S⟧(int Minimize);""")]
    [InlineData("FG0010", "must be a sum", """[Functor("X")] abstract partial record ⟦S⟧(int C);""")]
    [InlineData("FG0010", "not accessible", """[Functor("1 + 1")] abstract partial record S; record A : S; class Other { private record ⟦B⟧ : S; }""")]
    [InlineData("FG0010", "a quotient must make one", """[Functor("P X")] partial record S(IOrderedEnumerable<int> ⟦C⟧);""")]
    [InlineData("FG0011", "keeps no order", """[Functor("List X")] partial record S(ImmutableHashSet<int> ⟦C⟧);""")]
    [InlineData("FG0012", "perhaps as [Functor(\"P(N x X)\")]", """[Functor] partial record S([property: StateKey] string Id, HashSet<(string, string)> ⟦C⟧);""")]
    [InlineData("FG0012", "could be a state", """[Functor] partial record S(Dictionary<char, int> ⟦C⟧);""")]
    [InlineData("FG0012", "holds itself", """[Functor] partial record S(Loop C); record Loop(Loop[] ⟦Inner⟧);""")]
    [InlineData("FG0013", "levels deep", """[Functor("P X")] partial record S(Loop C); class Loop { public Loop ⟦Inner⟧ = null!; }""")]
    [InlineData("FG0013", "levels deep", """[Functor] partial record S(Grow<S> C); record Grow<T>(Grow<T[]> ⟦A⟧, Grow<T[]> B);""")]
    [InlineData("FG0015", "'_secret' is not public", """[Functor("X")] partial class S(int next, int secret) { public int Next { get; } = next; private readonly int ⟦_secret⟧ = secret; public int Twice => 2 * _secret; }""")]
    [InlineData("FG0003", "did you mean 'Gcd'?", """[Functor("⟦Gdc⟧^X")] partial record S((int, int)[] C); [Monoid("Gcd")] struct G : IMonoid<int> { public int Zero => 0; public int Add(int a, int b) => a; }""")]
    [InlineData("FG0008", "which needs int", """[Functor("Gcd^X")] partial record S((int, long)[] ⟦C⟧); [Monoid("Gcd")] struct G : IMonoid<int> { public int Zero => 0; public int Add(int a, int b) => a; }""")]
    [InlineData("FG0016", "is built in", """[BasicFunctor("P")] struct ⟦F⟧ : ICanonicalForm<List<long>> { public void Canonicalize(List<long> value) { } }""")]
    [InlineData("FG0016", "no instance fields", """[Functor("M^X")] partial record S((int, int)[] C); [Monoid("M")] struct ⟦G⟧() : IMonoid<int> { public int Zero { get; } = 1; public int Add(int a, int b) => a; }""")]
    public void The_problem_stands_where_it_is_marked(string id, string message, string marked)
    {
        var problem = Assert.Single(new Compiled(marked.Replace("⟦", "").Replace("⟧", "")).Problems);
        Assert.Equal(id, problem.Id);
        Assert.Contains(message, problem.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal((marked.IndexOf('⟦'), marked.IndexOf('⟧') - 1), (problem.Location.SourceSpan.Start, problem.Location.SourceSpan.End));
    }

    [Theory]
    [InlineData("N x List X", "partial record S(int Value, List<S> Children);")]
    [InlineData("2 x P X", "partial record S([property: StateKey] string Name, bool Done, HashSet<string> Next);")]
    [InlineData("R^(X) x (1 + X)", "partial record S([property: StateKey] Id Name, Dictionary<Id, double> Rates, Id? Fallback); record struct Id(int Value);")]
    [InlineData("N x P(N x X)", "partial record S(Colour Colour, Dictionary<char, S> Next); enum Colour { Red, Blue }")]
    [InlineData("Z^(X) x Q x N", "partial class S { public Dictionary<S, long> Next { get; } = []; public decimal Cost; public Guid Tag { get; set; } }")]
    [InlineData("1 + N + X x X", "abstract partial record S; record Nil : S; record Leaf(string Text) : S; record Fork(S Left, S Right) : S;")]
    public void The_functor_is_inferred(string functor, string declaration) =>
        Assert.Equal($"The inferred functor is '{functor}'", Assert.Single(new Compiled($"[Functor] {declaration}").AllDiagnostics).GetMessage(CultureInfo.InvariantCulture));

    [Fact]
    public void Every_wrong_member_is_reported_at_once() =>
        Assert.Equal(["FG0004", "FG0008"], new Compiled("""[Functor("2 x Z^X")] partial record S(string A, (int, float)[] B);""").Problems.Select(problem => problem.Id));

    [Fact]
    public void A_bad_type_leaves_the_others_and_its_callers_compiling()
    {
        var compiled = new Compiled("""
            [Functor("P Y")] partial record Bad(int[] Next);
            [Functor("P X")] partial record Unresolved(Missing Next);
            [Functor("P X")] partial record Good(int[] Next);
            class Caller { int Both() => Bad.Minimize([]).BlockCount + Good.Minimize([]).BlockCount; }
            """);
        Assert.Equal(["FG0003", "CS0246"], compiled.Problems.Select(problem => problem.Id));
        Assert.Single(compiled.Output.SyntaxTrees, tree => tree.ToString().Contains("IKernel"));
    }

    [Fact]
    public void A_second_attribute_is_only_the_compilers_error() => Assert.Equal(
        ["CS0579"], new Compiled("""[Functor("X")] partial record S(int Next); [Functor("X")] partial record S;""").Problems.Select(problem => problem.Id));

    [Fact]
    public void A_functor_nested_beyond_reason_is_a_diagnostic() => Assert.Equal(
        "FG0013", Assert.Single(new Compiled($"""[Functor("{new string('(', 50_000)}X")] partial record S(int Next);""").Problems).Id);

    [Fact]
    public void Warnings_obey_pragmas_and_settings()
    {
        const string Source = """[Functor("P P X")] partial record S(int[][] Next);""";
        Assert.Empty(new Compiled($"#pragma warning disable FG0001\n{Source}").Problems);
        var raised = new Compiled(Source).Analyze(Compiled.Options.WithSpecificDiagnosticOptions([KeyValuePair.Create("FG0001", ReportDiagnostic.Error)]));
        Assert.Equal(DiagnosticSeverity.Error, Assert.Single(raised, diagnostic => diagnostic.Id == "FG0001").Severity);
    }
}
