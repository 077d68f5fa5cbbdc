using FunctorGen.Explanations;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Tests.Explanations;

public partial class CSharpTextTests
{
    private enum Signal
    {
        Stop,
        Go,
    }

    [Fact]
    public void A_list_is_indexed()
    {
        Kind number = new("int", []), text = new("string", []);
        Kind a = new("struct", [new("id", number), new("name", text)]), b = new("struct", [new("id", number), new("name", number)]);
        Assert.Equal("Fields[1].Type.Name is \"string\", not \"int\"", Why(Kind.Minimize([a, b])));
        Assert.Equal("Fields.Count() is 2, not 1", Why(Kind.Minimize([a, new("struct", [new("id", number)])])));
    }

    [Fact]
    public void A_nullable_is_null_or_not()
    {
        Link one = new('a', null), two = new('a', one), other = new('a', new('\'', null));
        Assert.Equal("Next is not null", Why(Link.Minimize([two, one])));
        Assert.Equal("Next is null", Why(Link.Minimize([one, two])));
        Assert.Equal(@"Next.Label is 'a', not '\''", Why(Link.Minimize([two, other])));
    }

    [Fact]
    public void A_dictionary_is_indexed_by_key_and_gives_a_word()
    {
        Trie end = new(true, []), deadEnd = new(false, []);
        Trie Via(Trie last) => new(false, new() { ['b'] = end, ['a'] = new(false, new() { ['c'] = last }) });
        var result = Trie.Minimize([Via(end), Via(deadEnd), deadEnd]);
        Assert.Equal("Next['a'].Next['c'].IsEnd is true, not false", Why(result));
        Assert.Equal(["a", "c"], result.Explain(0, 1)!.Word!);
        Assert.EndsWith(": Next['b'] exists", result.Explain(0, 2)!.ToString());
        Assert.EndsWith(": Next['b'] does not exist", result.Explain(2, 0)!.ToString());
        Assert.Equal(["b"], result.Explain(2, 0)!.Word!);
    }

    [Fact]
    public void A_bare_dictionary_is_a_path_too() => Assert.Equal(
        "On[\"pay\"].On[\"ship\\n\"] exists",
        Why(Stage.Minimize([new(new() { ["pay"] = 2 }), new(new() { ["pay"] = 3 }), new(new() { ["ship\n"] = 3 }), new([])])));

    [Fact]
    public void A_key_may_be_a_tuple() => Assert.Equal(
        "Next[(Signal.Go, \"x\")].Item1 is 1, not 2",
        Why(Mealy.Minimize([new(new() { [(Signal.Go, "x")] = (1, 0) }), new(new() { [(Signal.Go, "x")] = (2, 0) })])));

    [Fact]
    public void Cases_have_the_names_of_their_types()
    {
        Term one = new Number(1), two = new Number(2);
        Assert.Equal("this is Number, not Negation", Why(Term.Minimize([one, new Negation(one)])));
        Assert.Equal(
            "((this as Negation).Operand as Number).Value is 1, not 2", Why(Term.Minimize([new Negation(one), new Negation(two)])));
    }

    [Fact]
    public void Letters_are_written_as_the_type_has_them()
    {
        Light Lit(Signal shown, int next) => new(shown, new() { ['a'] = 0, ['b'] = next });
        Assert.Equal(
            "Next['b'].Shown is Signal.Stop, not Signal.Go",
            Why(Light.Minimize([Lit(Signal.Stop, 0), Lit(Signal.Stop, 2), Lit(Signal.Go, 0)])));
        Assert.Equal("Right.Mark is false, not true", Why(Fork.Minimize([new(false, 0, 0), new(false, 0, 2), new(true, 0, 0)])));
    }

    [Fact]
    public void Wrappers_and_tuples_stay_in_the_path() => Assert.Equal(
        "Pair.Item2.Inner is 1, not -1",
        Why(Wrapped.Minimize([new((0, new(1))), new((0, new(-1)))])));

    [Fact]
    public void A_list_of_pairs_is_searched_by_its_label() => Assert.Equal(
        "Steps.Single(x => x.Letter == 'a').Target.Accepts is false, not true",
        Why(Nfa.Minimize([new(false, [('a', 0)]), new(false, [('a', 2)]), new(true, [])])));

    [Fact]
    public void A_repeated_label_gives_a_condition_and_no_word()
    {
        var result = Nfa.Minimize([new(false, [('a', 0), ('a', 2)]), new(false, [('a', 0), ('a', 1)]), new(true, [])]);
        Assert.Equal("Steps.Any(x => x.Target.Accepts is true)", Why(result));
        Assert.Equal("!Steps.Any()", Why(Nfa.Minimize([new(true, []), new(true, [('a', 0), ('a', 1)])])));
        Assert.Null(result.Explain(0, 1)!.Word);
    }

    [Fact]
    public void Bags_and_weights_are_counted()
    {
        Assert.Equal(
            "Kids.Count(x => x.Name is \"a\") is 2, not 1",
            Why(Heap.Minimize([new("r", [2, 2]), new("r", [2, 3]), new("a", []), new("b", [])])));
        Assert.Equal(
            "Next.Where(x => x.Key.Up is true) has the total 2 (not 3)",
            Why(Rates.Minimize([new(false, new() { [2] = 2, [0] = 2 }), new(false, new() { [2] = 3, [0] = 1 }), new(true, [])])));
    }

    [Fact]
    public void A_path_passes_from_one_type_of_state_to_another_in_silence()
    {
        var sorts = FunctorParser.Parse("List X + N", []).Children;
        var schema = new Schema(new Functor(FunctorKind.Sum, 0, 0, sorts) { IsSumOfSorts = true }.Numbered()) { Syntax = new NodeSyntax?[4] };
        (schema.MemberNames[1], schema.MemberNames[3]) = ("Books", "Pages");
        var system = new EncodedSystem(schema, [0, 1, 2, 0, 1, 3, 1, 70, 1, 80], [0, 3, 6, 8, 10], 4, 3);
        var explanation = Explainer.Explain(system, 0, 1, state => $"s{state}");
        Assert.Equal("s0 and s1 differ: Books[0].Pages is 70, not 80", explanation.ToString());
        Assert.Equal(["0"], explanation.Word!);
    }

    [Fact]
    public void A_large_formula_names_its_shared_steps()
    {
        List<(char, int)> StepsOf(int level, int kind) =>
            level == 0 ? [((char)('a' + kind), 0)] : [('z', (3 * level) - 3 + kind), ('z', (3 * level) - 3 + ((kind + 1) % 3))];
        var states = Enumerable.Range(0, 120).Select(state => new Nfa(false, StepsOf(state / 3, state % 3)));
        using var whole = new StringWriter();
        Nfa.Minimize(states).Explain(117, 118)!.WriteTo(whole);
        Assert.Contains("f1(x.Target)", whole.ToString());
        Assert.Matches(@"\nwhere f1\(x\) = !?x\.Steps\.Any\(x => ", whole.ToString());
        Assert.InRange(whole.ToString().Length, 1, 40_000);
    }

    [Fact]
    public void A_long_path_keeps_its_two_ends()
    {
        Fork[] chain = [.. Enumerable.Range(0, 1000).Select(state => new Fork(state == 999, state, Math.Min(state + 1, 999)))];
        Assert.Matches(@"^Right\.Right.{50,200}more.{50,200}\.Mark is false, not true$", Why(Fork.Minimize(chain)));
    }

    /// <summary>The text about the first two states, without their names.</summary>
    private static string Why<T>(Minimization<T> result) => result.Explain(0, 1)!.ToString().Split(':', 2)[1].Trim();

    [Functor]
    private sealed partial record Kind(string Name, List<Field> Fields);

    private sealed record Field(string Name, Kind Type);

    [Functor]
    private sealed partial record Link(char Label, Link? Next);

    [Functor]
    private sealed partial record Trie(bool IsEnd, Dictionary<char, Trie> Next);

    [Functor("P(N x X)")]
    private sealed partial record Stage(Dictionary<string, int> On);

    [Functor("P(N x (N x X))")]
    private sealed partial record Mealy(Dictionary<(Signal, string), (int, int)> Next);

    [Functor("N + X")]
    private abstract partial record Term;

    private sealed record Number(int Value) : Term;

    private sealed record Negation(Term Operand) : Term;

    [Functor("2 x X^{a,b}")]
    private sealed partial record Light(Signal Shown, Dictionary<char, int> Next);

    [Functor("2 x X^2")]
    private sealed partial record Fork(bool Mark, int Left, int Right);

    [Functor("X x (1 + Z)")]
    private sealed partial record Wrapped((int, Box?) Pair);

    private sealed record Box(int Inner);

    [Functor("2 x P(N x X)")]
    private sealed partial record Nfa(bool Accepts, List<(char Letter, int Target)> Steps);

    [Functor("N x B X")]
    private sealed partial record Heap(string Name, List<int> Kids);

    [Functor("2 x R^X")]
    private sealed partial record Rates(bool Up, Dictionary<int, double> Next);
}
