using System.Globalization;

namespace FunctorGen.Tests.Generator;

/// <summary>
/// A catalogue of awkward user code. Each entry compiles without a warning, and then its check must hold.
/// <c>Q</c> minimizes its arguments, which are all equivalent, and gives the one state of the quotient.
/// </summary>
public class UserCodeTests
{
    private const string Harness = """
        public static partial class Check
        {
            static T Q<T>(params T[] states) where T : global::FunctorGen.Models.IFunctorState<T> => global::System.Linq.Enumerable.Single(T.Model.Minimize(states, null).Quotient);
        }
        """;

    private static readonly Dictionary<string, (string Declarations, string Check)> Entries = new()
    {
        ["nested in a class, a struct, an interface and a generic type"] = (
            """partial class A { public partial struct B { public partial interface C { public partial record D<T> { [Functor("N x X")] public partial record S(T Label, int Next); } } } }""",
            """Q<A.B.C.D<string>.S>(new("a", 1), new("a", 0)) == new A.B.C.D<string>.S("a", 0)"""),
        ["private and nested"] = (
            """partial class Check { private enum E { A, B } private record Move(E Label, int To); [Functor("P(2 x X)")] private partial record S(Move[] Moves); }""",
            "Q(new S([new(E.B, 1), new(E.B, 0)]), new S([new(E.B, 0)])).Moves is [{ Label: E.B, To: 0 }]"),
        ["a generic record with a generic key and a generic sum"] = (
            """[Functor("N + X")] partial record S<TKey, item2>([property: StateKey] TKey Id, Either<item2, TKey> Value) where TKey : notnull; abstract record Either<L, R> { public record Left(L Value) : Either<L, R>; } record Right<A, B>(B Value) : Either<A, B>;""",
            "Q<S<long, char>>(new(5, new Right<char, long>(6)), new(6, new Right<char, long>(6))).Value == new Right<char, long>(5)"),
        ["one name in two namespaces, at two arities and in two cases"] = (
            """namespace A { [Functor("X")] partial record Node(int N); [Functor("X")] partial record NODE(int N); [Functor("X")] partial record Node<T>(int N); } namespace B { [Functor("X")] partial record Node(int N); }""",
            "Q(new A.Node(0)).N + Q(new A.NODE(0)).N + Q(new A.Node<int>(0)).N + Q(new B.Node(0)).N == 0"),
        ["keywords as names"] = (
            """namespace @namespace { [Functor("{int,new} x X")] partial record @record([property: StateKey] string @this, @enum @class, string @var); enum @enum { @int, @new } }""",
            """Q(new @namespace.@record("a", @namespace.@enum.@new, "a")).@class == @namespace.@enum.@new"""),
        ["names that the generated code uses"] = (
            """namespace My.System { class Collections; } namespace My { class FunctorGen; class Kernel; [Functor("X x X x P X")] partial record Model(int state, int decoder, int[] items); } class Cell; class Powerset;""",
            "Q(new My.Model(0, 0, [0, 0])).items is [0]"),
        ["quotes, markup and line breaks in the functor"] = (
            "[Functor(\"{a\\\"b,<c&>,d\\\\}\\r\\n x X\")] partial record S(string Name, int Next);",
            """Q(new S("<c&>", 0)).Name == "<c&>" """),
        ["several partial declarations"] = (
            """[Functor("2 x X")] partial class S { public bool Flag { get; init; } } partial class S { public int Next { get; init; } public static int Minimize(int other) => other; }""",
            "Q(new S { Flag = true }).Flag"),
        ["nullable off"] = (
            "#nullable disable\n[Functor(\"N x (1 + X)\")] partial record S(string Label, S Next);\n#nullable enable",
            """Q(new S("a", null)).Next is null"""),
        ["nullable labels and optional successors"] = (
            """[Functor("N x N x (X + 1) x (1 + X)")] partial record struct S(string? Label, int? Size, int? Next, long? Other);""",
            "Q(new S(null, null, 1, null), new S(null, null, 0, null)) == new S(null, null, 0, null)"),
        ["init, required and defaults"] = (
            """[Functor("N x P X x N")] partial record S(int Label = 3) { public required List<int> Next { get; init; } public int Size { get; init; } = 7; [FunctorIgnore] public required string Note { get; init; } }""",
            """Q(new S(4) { Next = [0], Size = 0, Note = "x" }) is { Label: 4, Next: [0], Size: 0, Note: "x" }"""),
        ["get-only, private and readonly members"] = (
            """[Functor("P X x N x N")] partial class S { public List<S> Next { get; } = []; public int Size { get; private set; } public readonly int Fixed; [FunctorIgnore] private int _visits; public int Visits() => _visits; public S Loop() { Next.Add(this); Size = _visits = 2; return this; } public S() => Fixed = 1; }""",
            "Q(new S().Loop()) is { Size: 2, Fixed: 1 } q && q.Next[0] == q && q.Visits() == 2"),
        ["a list behind a read-only property"] = (
            """[Functor("P X")] partial class S(string id) { private readonly List<string> _next = []; [StateKey] public string Id => id; public IReadOnlyList<string> Next => _next; public int Degree => _next.Count; public S To(string other) { _next.Add(other); return this; } }""",
            """Q(new S("a").To("a").To("b"), new S("b").To("b")) is { Id: "a", Next: ["a"], Degree: 1 }"""),
        ["no constructor that fits"] = (
            """[Functor("P X")] partial class S(int first, int second) { public int[] Next { get; } = [first, second]; }""",
            "Q(new S(0, 1), new S(1, 1)).Next is [0]"),
        ["overridden, hidden and obsolete members"] = (
            """abstract class Base { public abstract int Size { get; init; } public virtual int Next { get; set; } public int Tag { get; set; } } [Functor("N x X x N x N x N")] partial class S : Base { public override int Size { get; init; } public override int Next => base.Next; public new string Tag { get; set; } = ""; [Obsolete("gone", true)] public int Old { get; set; } }""",
            """Q(((Func<S>)(() => { var s = new S { Size = 2, Tag = "t" }; ((Base)s).Tag = 9; return s; }))()) is { Size: 2, Tag: "t" } q && ((Base)q).Tag == 9"""),
        ["members of a base before a sum, and a cycle through it"] = (
            """[Functor("List N x (1 + X)")] abstract partial class S { [StateKey] public int Id { get; init; } public int[] Tags { get; init; } = []; [FunctorIgnore] public string? Note { get; init; } } sealed class Stop : S; sealed class Go : S { public S Next { get; set; } = null!; public Go Loop() { Next = this; return this; } }""",
            """Q<S>(new Go { Id = 4, Tags = [1, 2], Note = "n" }.Loop()) is Go { Id: 4, Tags: [1, 2], Note: "n" } q && q.Next == q"""),
        ["a nullable sum, an interface and structs"] = (
            """[Functor("List(1 + N + X)")] partial record S(IStep?[] Steps); interface IStep; record struct Say(char Letter, [property: FunctorIgnore] int Line) : IStep; record struct Jump(int To) : IStep;""",
            "Q(new S([null, new Say('a', 7), new Jump(0)])).Steps is [null, Say('a', 7), Jump(0)]"),
        ["ignored members of merged entries"] = (
            """[Functor("R^(N x X)")] partial record S(Move[] Moves); record Move(string Action, int Target, [FunctorIgnore] string Note, double Rate);""",
            """Q(new S([new("a", 0, "first", 1), new("b", 0, "other", 1), new("a", 0, "second", 2)])).Moves is [("a", 0, "first", 3), ("b", 0, "other", 1)]"""),
        ["exponents as members, records, tuples and dictionaries"] = (
            """[Functor("X^2 x N^{a,b} x N^2 x N^{a,b} x N^{a,b} x N^2")] partial record S(List<int> A, Pair B, (int, int) C, SortedDictionary<char, int> D, IReadOnlyDictionary<string, int> E, Dictionary<bool, int> F); record Pair(int B, int A); [Functor("2 x X^{a,b}")] partial record T(bool Final, int OnA, int OnB);""",
            """Q(new S([0, 0], new(1, 2), (3, 4), new() { ['b'] = 6, ['a'] = 5 }, new Dictionary<string, int> { ["b"] = 8, ["a"] = 7 }, new() { [true] = 1, [false] = 0 })) is { B: (1, 2), C: (3, 4) } q && q.D['b'] + q.E["a"] + q.F[true] == 14 && Q(new T(true, 0, 0)).Final"""),
        ["weights and constants of every type"] = (
            """[Functor("Z x Q x R x C x (Word, or)^X x (Word, and)^X x N^X x (R, min)^X")] partial record S(Int128 A, decimal B, float C, System.Numerics.Complex D, (byte, Bits)[] E, (uint, long)[] F, KeyValuePair<int, byte>[] G, Tuple<int, double>[] H); [Flags] enum Bits { A = 1, B = 2 }""",
            "Q(new S(Int128.MinValue, 1e-28m, 0.1f, new(1, -2), [(0, Bits.A), (0, Bits.B)], [(0, -2), (0, -3)], [new(0, 1), new(0, 2)], [new(0, double.NegativeInfinity)])) is { B: 1e-28m, C: 0.1f, D.Imaginary: -2, E: [(0, Bits.A | Bits.B)], F: [(0, -4)], G: [(0, 3)], H: [(0, double.NegativeInfinity)] } q && q.A == Int128.MinValue"),
        ["collections of the user's"] = (
            """[Functor("List N x List N x N^X")] partial record S(Adder A, Taker B, Rates C); class Adder : List<int>; class Taker(IEnumerable<int> items) : Queue<int>(items); class Rates : Dictionary<int, int>;""",
            "Q(new S([1, 2], new([3]), new() { [0] = 4 })) is { A: [1, 2] } q && q.B.Peek() + q.C[0] == 7"),
        ["a keyed model from System.Text.Json"] = (
            """[Functor("2 x P(N x X)")] partial class S { [StateKey, System.Text.Json.Serialization.JsonPropertyName("id")] public required string Id { get; init; } public bool Final { get; set; } public Dictionary<string, string> On { get; set; } = []; }""",
            """"Q(System.Text.Json.JsonSerializer.Deserialize<S[]>("""[{"id": "a", "On": {"go": "b"}}, {"id": "b", "On": {"go": "a"}}]""")!).On["go"] == "a" """"),
    };

    public static TheoryData<string> Names => [.. Entries.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_works(string name) => Holds(Entries[name].Declarations, Entries[name].Check);

    [Fact]
    public void Every_collection_of_the_framework_comes_back_in_order()
    {
        string[] sequences = ["IEnumerable", "ICollection", "IList", "IReadOnlyCollection", "ImmutableArray", "ImmutableList", "IImmutableList", "ImmutableQueue", "ImmutableStack", "System.Collections.ObjectModel.Collection", "System.Collections.ObjectModel.ObservableCollection", "System.Collections.ObjectModel.ReadOnlyCollection"];
        string[] sets = ["HashSet", "SortedSet", "ImmutableHashSet", "IImmutableSet", "ImmutableSortedSet", "System.Collections.Frozen.FrozenSet"];
        (string Functor, string Type, string Value)[] cases =
        [
            .. sequences.Select(type => ("List N", $"{type}<int>", "[1, 2, 3]")),
            .. sets.Select(type => ("P N", $"{type}<int>", "[1, 2, 3]")),
            ("List N", "Stack<int>", "new([1, 2, 3])"), ("List N", "LinkedList<int>", "new([1, 2])"), ("List N", "Queue<int>", "new([1, 2, 3])"), ("List N", "string", "\"abc\""),
            ("P N", "ISet<int>", "new HashSet<int> { 1 }"), ("P N", "IReadOnlySet<int>", "new HashSet<int> { 1 }"),
            ("R^X", "ImmutableDictionary<int, double>", "ImmutableDictionary<int, double>.Empty.Add(0, 1)"),
            ("R^X", "ImmutableSortedDictionary<int, double>", "ImmutableSortedDictionary<int, double>.Empty.Add(0, 1)"),
            ("R^X", "System.Collections.Frozen.FrozenDictionary<int, double>", "System.Collections.Frozen.FrozenDictionary.ToFrozenDictionary([KeyValuePair.Create(0, 1.0)])"),
            ("R^X", "System.Collections.Concurrent.ConcurrentDictionary<int, double>", "new() { [0] = 1 }"),
            ("R^X", "SortedList<int, double>", "new() { [0] = 1 }"), ("R^X", "IDictionary<int, double>", "new Dictionary<int, double> { [0] = 1 }"),
        ];
        Holds(
            string.Concat(cases.Select((test, i) => $"[Functor(\"{test.Functor}\")] partial record S{i}({test.Type} Items);\n")),
            string.Join(" && ", cases.Select((test, i) => $"new S{i}({test.Value}) is var s{i} && Q(s{i}).Items.SequenceEqual(s{i}.Items)")));
    }

    [Fact]
    public void A_set_that_would_lose_part_of_a_bag_refuses() => Holds(
        "#pragma warning disable FG0011\n[Functor(\"B X\")] partial record S(HashSet<int> Next);",
        "((Func<bool>)(() => { try { Q(new S([0, 1]), new S([1, 0])); return false; } catch (InvalidSystemException e) { return e.Message.Contains(\"use a list\"); } }))()");

    [Fact]
    public void Members_and_cases_from_another_assembly_are_used()
    {
        var library = new Compiled(
            """
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("User")]
            public record Entity([StateKey] string Id) { public int Rank { get; private set; } public bool Flag { get; init; } public int Twice => 2 * Rank; public void Raise() => Rank++; }
            public abstract record Step; public record Wait : Step; public record Move(string To, int Label) : Step { public int Cost { get; } = 1; }
            [Functor("X")] internal partial record Own(int Next);
            """,
            name: "Library");
        Holds(
            """[Functor("(1 + X x N x N) x N x 2")] partial record S(string Id, Step Step) : Entity(Id) { public S Raised() { Raise(); return this; } }""",
            """Q(new S("a", new Move("a", 5)) { Flag = true }.Raised()) is { Rank: 1, Flag: true, Step: Move("a", 5) } && Q(new Own(0)).Next == 0 && S.Minimize([new("a", new Wait()), new S("b", new Wait()).Raised()]).BlockCount == 2""",
            library);
    }

    [Fact]
    public void No_using_is_needed() => Holds(
        """[FunctorGen.Functor("B X")] partial record S(System.Collections.Generic.Stack<int> Next);""", "Q(new S(new())).Next.Count == 0", usings: "");

    [Theory]
    [InlineData("fi-FI")]
    [InlineData("tr-TR")]
    public void The_culture_of_the_build_changes_nothing(string culture)
    {
        const string Source = """[Functor("{idle,IN} x List X x Z^X")] partial record Item(Mode Index, int[] Items, (int, int)[] Inputs); enum Mode { IDLE, In }""";
        var (expected, before) = (Generated(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Assert.Equal(expected, Generated());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        static string Generated() => Assert.Single(new Compiled(Source).Driver.GetRunResult().GeneratedTrees).ToString();
    }

    private static void Holds(string declarations, string check, Compiled? library = null, string usings = Compiled.Usings)
    {
        var assembly = new Compiled($"{declarations}\n----\n{Harness} partial class Check {{ public static bool Run() => {check}; }}", library, usings).Load();
        Assert.True(assembly.GetType("Check")!.GetMethod("Run")!.CreateDelegate<Func<bool>>()());
    }
}
