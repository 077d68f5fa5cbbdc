using System.Collections.Immutable;
using System.Text;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Conforming;

public partial class ConformanceTests
{
    private const string Late = "des (0,3,3)\n(0,a,1)\n(1,b,2)\n(1,c,2)\n";
    private const string Early = "des (0,4,4)\n(0,a,1)\n(0,a,3)\n(1,b,2)\n(3,c,2)\n";

    private enum Key
    {
        Left,
        Right,
    }

    [Fact]
    public void States_that_never_repeat_are_told_of_equality_and_a_comparer_helps()
    {
        static IEnumerable<(string, Stack)> Steps(Stack state) => state.Items.Count == 1 ? [("push", new([0, 1]))] : [("pop", new([0]))];
        var toggle = TransitionSystem.Of<bool, string>(false, isFull => [(isFull ? "pop" : "push", !isFull)]);
        var options = new MinimizeOptions { MaxStates = 100 };

        var growing = TransitionSystem.Of<Stack, string>(new Stack([0]), Steps);
        var error = Assert.Throws<InvalidSystemException>(() => Bisimulation.Compare(growing, toggle, options));
        Assert.Matches("In the left system: .*MaxStates.*by reference.*comparer", error.Message);

        var byItems = EqualityComparer<Stack>.Create((left, right) => left!.Items.SequenceEqual(right!.Items), state => state.Items.Count);
        Assert.Null(Bisimulation.Compare(TransitionSystem.Of<Stack, string>(new Stack([0]), Steps, byItems), toggle, options));
    }

    [Fact]
    public void An_exponential_search_ends_at_its_limit_shows_progress_and_can_be_cancelled()
    {
        const int Length = 18;
        var lines = Enumerable.Range(1, Length - 1).Select(state => $"{state} {state + 1} a\n{state} {state + 1} b\n");
        var space = Load($"0 0 a\n0 0 b\n0 1 a\n{string.Concat(lines)}{Length}\n");
        var options = new MinimizeOptions { Equivalence = Equivalence.Language, MaxStates = 1000 };
        Assert.Matches(@"MaxStates.* 1000\. It has met \d+ sets", Assert.Throws<ModelFileException>(() => space.Determinize(options)).Message);

        using var stop = new CancellationTokenSource();
        var watched = options with { MaxStates = int.MaxValue, CancellationToken = stop.Token, Progress = new Listener(stop.Cancel) };
        Assert.Throws<OperationCanceledException>(() => space.Minimize(watched));
    }

    [Fact]
    public void The_word_of_an_automaton_is_given_in_its_own_labels()
    {
        Walker[] walkers = [new(false, [(Key.Right, 1)]), new(true, []), new(false, [(Key.Right, 3)]), new(false, [])];
        Assert.Equal([Key.Right], Walker.Minimize(walkers).Explain(0, 2)!.Labels!);
        Assert.Equal([Key.Right], Walker.Minimize(walkers, new() { Equivalence = Equivalence.Language }).Explain(0, 2)!.Labels!);
    }

    [Fact]
    public void What_does_not_fit_is_told_what_would()
    {
        var (walker, steps) = (TransitionSystem.From<Walker, Key>([new(true, [])]), TransitionSystem.Of<int, Key>(0, _ => []));
        Assert.Contains("Language for an automaton", Assert.Throws<InvalidSystemException>(() => Conformance.Check(walker, steps, Preorder.Trace)).Message);
        Assert.Contains("WeakTrace fits", Assert.Throws<InvalidSystemException>(() => Conformance.Check(walker, steps, Preorder.Language)).Message);
        Assert.Contains("needs an automaton", Compare(Late, Early, "-p", "language").Error);
        Assert.Contains("trace, weak-trace or language", ToolRun.Piped(Late, "minimize", "-", "--deterministic").Error);
    }

    [Theory]
    [InlineData("-p", "weak-failures", 1, """{"holds": false, "kind": "refusal", "trace": ["a"], "offers": ["?"]}""")]
    [InlineData("-p", "trace-ac", 0, """{"holds": true}""")]
    [InlineData("-e", "trace", 0, """{"holds": true}""")]
    [InlineData("-e", "strong", 1, """{"holds": false, "explanation": "Checked: strong""")]
    public void The_tool_answers_in_JSON(string option, string relation, int status, string start)
    {
        var run = Compare(Early, Late, option, relation, "--json");
        Assert.Equal(status, run.Status);
        Assert.StartsWith(start, run.Output.Replace("[\"b\"]", "[\"?\"]").Replace("[\"c\"]", "[\"?\"]"));
    }

    [Fact]
    public void The_tool_says_when_only_the_traces_agree()
    {
        Assert.Contains("equivalent under -e trace", Compare(Early, Late).Error);
        Assert.DoesNotContain("traces agree", Compare(Early, Late.Replace('c', 'd')).Error);
    }

    [Theory]
    [InlineData("<eps>")]
    [InlineData("@0@")]
    public void Epsilon_is_no_letter(string epsilon) =>
        Assert.Equal(0, Compare($"0\t1\t{epsilon}\t{epsilon}\n1\t2\ta\ta\n2\n", "0\t1\ta\ta\n1\n", "-e", "language").Status);

    [Fact]
    public void Several_automata_in_a_file_are_not_their_union()
    {
        const string Two = "0 1 a\n1\n--\n0 1 b\n1\n", Union = "0 1 a\n0 1 b\n1\n";
        Assert.Equal(1, Compare(Two, Union, "-e", "language", "--format", "att").Status);
        Assert.Contains("several automata", Compare(Two, Union, "-p", "language", "--format", "att").Error);
    }

    [Fact]
    public void A_file_is_checked_and_made_deterministic()
    {
        Assert.Equal(CounterexampleKind.Refusal, Load(Early).Check(Load(Late), Preorder.FailuresDivergence)!.Kind);
        Assert.Null(Load(Late).Check(Load(Early), Preorder.FailuresDivergence));
        Assert.True(Load(Early).Determinize(new() { Equivalence = Equivalence.Trace }).Compare(Load(Late)).AreEquivalent);
    }

    [Theory]
    [InlineData("digraph g { __start0 -> p; r [shape=doublecircle]; p -> q [label=a]; p -> r [label=a]; q -> r [label=b]; }")]
    [InlineData("2 x P({a,b} x X)\np: (0, {(a, q), (a, r)})\nq: (0, {(b, r)})\nr: (1, {})\n")]
    [InlineData("0 1 a\n0 2 a\n1 2 b\n2\n")]
    public void Two_sets_with_one_accepting_state_stay_apart_in_the_file(string automaton)
    {
        var deterministic = ToolRun.Piped(automaton, "minimize", "-", "-e", "language", "--deterministic").Output;
        Assert.Equal(3, Load(deterministic).StateCount);
        Assert.Equal(0, Compare(automaton, deterministic, "-e", "language").Status);
    }

    [Fact]
    public void Automata_with_tables_of_letters_are_included_in_each_other()
    {
        const string EndsInA =
            "2 x X^{a,b}\np: (0, {a: q, b: p})\nq: (1, {a: q, b: p})\n", HasAnA = "2 x X^{a,b}\np: (0, {a: q, b: p})\nq: (1, {a: q, b: q})\n";
        Assert.Null(Load(EndsInA).Check(Load(HasAnA), Preorder.Language));
        Assert.Equal(["a", "b"], Load(HasAnA).Check(Load(EndsInA), Preorder.Language)!.Trace);
    }

    private static StateSpace Load(string text) => StateSpace.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static ToolRun Compare(string first, string second, params string[] options)
    {
        using var folder = new Folder();
        File.WriteAllText(folder["first"], first);
        File.WriteAllText(folder["second"], second);
        return ToolRun.Of(["compare", folder["first"], folder["second"], .. options]);
    }

    private sealed record Stack(ImmutableList<int> Items);

    [Functor("2 x P(N x X)")]
    private sealed partial record Walker(bool IsHome, (Key Key, int Target)[] Next);

    private sealed class Listener(Action hear) : IProgress<MinimizeProgress>
    {
        public void Report(MinimizeProgress value) => hear();
    }
}
