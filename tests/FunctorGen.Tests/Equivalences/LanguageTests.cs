using CsCheck;

namespace FunctorGen.Tests.Equivalences;

public sealed partial class LanguageTests
{
    private const int MostStates = 6;

    private static readonly MinimizeOptions Language = new() { Equivalence = Equivalence.Language };

    /// <summary>Two states of so few, and a missing one, differ on a word this short if they differ at all. The shortest come first.</summary>
    private static readonly string[] Words =
        [.. Enumerable.Range(1, (2 << MostStates) - 1).Select(number => Convert.ToString(number, 2)[1..])];

    [Fact]
    public void A_dictionary_agrees_with_the_accepted_words() => Check(
        states => Sparse.Minimize(states.Select(state => new Sparse(state.Accepts, Entries(state.Next))), Language),
        state => new(state.Accepts, [.. "01".Select(letter => state.Next.TryGetValue(letter, out var next) ? next : (int?)null)]));

    [Fact]
    public void A_table_with_gaps_agrees_with_the_accepted_words() => Check(states => Table.Minimize(states, Language), state => state);

    [Fact]
    public void A_total_automaton_keeps_its_sink()
    {
        var result = Total.Minimize([new(false, [1, 2]), new(true, [2, 3]), new(false, [3, 3]), new(false, [2, 2])], Language);
        Assert.Equal([[1, 2], [2, 2], [2, 2]], result.Quotient.Select(state => state.Next));
        Assert.Equal("state 0 and state 2 differ on the word 0: only state 0 accepts it", result.Explain(0, 2)!.ToString());
    }

    [Fact]
    public void A_nondeterministic_automaton_is_taken()
    {
        var run = Tool.ToolRun.Piped("{f,n} x P({a,b} x X)\np: (n, {(a, p), (b, p), (b, q)})\nq: (f, {})\nr: (n, {(a, r), (b, q), (b, p)})\n", "refine", "-", "-e", "language");
        Assert.Equal("Block 0: p, r\nBlock 1: q\n", run.Output);
    }

    [Fact]
    public void The_name_of_an_output_may_say_that_it_accepts() => Assert.Equal(
        "Block 0: p, q\nBlock 1: dead\n",
        Tool.ToolRun.Piped("{f,n} x P({a} x X)\np: (f, {(a, dead)})\nq: (f, {})\ndead: (n, {})\n", "refine", "-", "-e", "language").Output);

    private static Dictionary<char, int> Entries(int?[] next) =>
        next.Index().Where(entry => entry.Item is not null).ToDictionary(entry => "01"[entry.Index], entry => entry.Item!.Value);

    private static bool Accepts(IReadOnlyList<Table> states, int start, string word) =>
        word.Aggregate((int?)start, (state, letter) => state is { } known ? states[known].Next[letter - '0'] : null) is { } end && states[end].Accepts;

    private static string LanguageOf(IReadOnlyList<Table> states, int start) => string.Join(',', Words.Where(word => Accepts(states, start, word)).Select(word => $"<{word}>"));

    private static void Check<T>(Func<Table[], Minimization<T>> minimize, Func<T, Table> read) => Gen.Int.ForAll(200, seed =>
    {
        var random = new Random(seed);
        var size = random.Next(1, MostStates + 1);
        int? Next() => random.Next(4) == 0 ? null : random.Next(size);
        Table[] states = [.. Enumerable.Range(0, size).Select(_ => new Table(random.Next(4) == 0, [Next(), Next()]))];
        var languages = states.Select((_, state) => LanguageOf(states, state)).ToList();
        var distinct = languages.Distinct().ToList();
        var result = minimize(states);
        var quotient = result.Quotient.Select(read).ToList();

        Assert.Equal(languages.Select(language => distinct.IndexOf(language)), states.Select((_, state) => result.BlockOf(state)));
        Assert.Equal(distinct, quotient.Select((_, block) => LanguageOf(quotient, block)));
        Assert.DoesNotContain(distinct.IndexOf(""), quotient.SelectMany(state => state.Next));
        foreach (var state in Enumerable.Range(0, size).Where(state => languages[state] != languages[0]))
        {
            bool Differs(string word) => Accepts(states, state, word) != Accepts(states, 0, word);
            var explanation = result.Explain(state, 0)!;
            var word = string.Concat(explanation.Word!);
            Assert.Equal((true, Words.First(Differs).Length), (Differs(word), word.Length));
            Assert.Equal(Accepts(states, 0, word), explanation.Formula.Kind == FormulaKind.Not);
        }
    });

    [Functor("2 x P(N x X)")]
    private sealed partial record Sparse(bool Accepts, Dictionary<char, int> Next);

    [Functor("2 x (1 + X)^2")]
    private sealed partial record Table(bool Accepts, int?[] Next);

    [Functor("2 x X^2")]
    private sealed partial record Total(bool Accepts, int[] Next);
}
