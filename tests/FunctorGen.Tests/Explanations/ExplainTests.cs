using FunctorGen.Explanations;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Explanations;

public partial class ExplainTests
{
    [Fact]
    public void Each_formula_tells_its_states_apart_at_the_least_depth()
    {
        var deepest = 0;
        RandomSystem.All.ForAll(300, random =>
        {
            var (system, levels, evaluator) = (Copar.Read(random.ToString()).System, Naive.Levels(random.Shape, random.States), new Evaluator(random));
            var pairs = Enumerable.Range(0, random.States.Length).SelectMany(_ => Enumerable.Range(0, random.States.Length), (a, b) => (a, b, Depth: levels.FindIndex(level => level[a] != level[b])));
            foreach (var (a, b, depth) in pairs.Where(pair => pair.Depth > 0).GroupBy(pair => pair.Depth).SelectMany(alike => new[] { alike.First(), alike.Last() }))
            {
                var explanation = Explainer.Explain(system, a, b, state => $"s{state}");
                Assert.Equal((true, false, depth), (evaluator.Holds(explanation.Formula, a), evaluator.Holds(explanation.Formula, b), explanation.Depth));
                Assert.Contains($"s{a} and ", explanation.ToString());
                deepest = Math.Max(deepest, depth);
            }
        });
        Assert.InRange(deepest, 4, 100);
    }

    [Fact]
    public void The_word_of_an_automaton_is_accepted_from_just_one_state() => CsCheck.Gen.Int.ForAll(30, seed =>
    {
        var random = new Random(seed);
        Dfa[] states = [.. Enumerable.Range(0, 40).Select(state => new Dfa(state == 39, [random.Next(40), (state + 1) % 40]))];
        var explanation = Dfa.Minimize(states).Explain(states[0], states[1])!;
        bool Accepts(int start) => states[explanation.Word!.Aggregate(start, (state, letter) => states[state].Next[letter == "a" ? 0 : 1])].Accepting;
        Assert.NotEqual(Accepts(0), Accepts(1));
        Assert.Equal(explanation.Depth - 1, explanation.Word!.Count);
    });

    [Fact]
    public void The_word_of_an_automaton_with_dictionaries_is_a_shortest() => CsCheck.Gen.Int.ForAll(300, seed =>
    {
        var random = new Random(seed);
        Dictionary<char, int> Steps() => "ab".Where(_ => random.Next(12) > 0).ToDictionary(letter => letter, _ => random.Next(10));
        PartialDfa[] states = [.. Enumerable.Range(0, 10).Select(_ => new PartialDfa(random.Next(6) == 0, Steps()))];
        bool? Run(int state, string word)
        {
            foreach (var letter in word)
            {
                if (!states[state].Next.TryGetValue(letter, out state))
                {
                    return null;
                }
            }

            return states[state].Accepting;
        }

        if (PartialDfa.Minimize(states).Explain(0, 1) is { } explanation)
        {
            var word = string.Concat(explanation.Word!);
            Assert.NotEqual(Run(0, word), Run(1, word));
            for (List<string> shorter = [""]; shorter[0].Length < word.Length; shorter = [.. shorter.SelectMany(w => new[] { w + 'a', w + 'b' })])
            {
                Assert.All(shorter, other => Assert.Equal(Run(0, other), Run(1, other)));
            }
        }
    });

    [Fact]
    public void Tracked_signatures_give_the_levels_of_the_definition() => RandomSystem.All.ForAll(600, random =>
    {
        var (system, expected) = (Copar.Read(random.ToString()).System, Naive.Levels(random.Shape, random.States));
        int Parting(int a, int b) => expected.FindIndex(level => level[a] != level[b]);
        var states = Enumerable.Range(0, random.States.Length);
        var pairs = states.SelectMany(_ => states, (a, b) => (a, b)).Where(pair => Parting(pair.a, pair.b) > 0).ToList();
        if (pairs.Count > 0)
        {
            var (first, second) = pairs.MaxBy(pair => Parting(pair.a, pair.b));
            foreach (var (wide, patience) in new[] { (0, 0), (4, 1) })
            {
                var levels = new Levels(system, first, second, wide, patience, default);
                Assert.All(pairs, pair => Assert.Equal(Parting(pair.a, pair.b), levels.Parting(pair.a, pair.b)));
            }
        }
    });

    [Theory]
    [InlineData("P X", "s{0}")]
    [InlineData("P(N x X)", "(7, s{0})")]
    [InlineData("R^X", "s{0}: 0.5")]
    public void States_that_step_to_nearly_all_of_a_chain_are_explained(string functor, string step)
    {
        const int Length = 20_000;
        string Steps(IEnumerable<int> targets) => $"{{{string.Join(", ", targets.Select(target => string.Format(null, step, target)))}}}";
        string AllBut(int left) => Steps(Enumerable.Range(0, Length).Where(target => target != left));
        var system = Copar.Read(Copar.Lines(functor, Length + 2, state => state switch
        {
            0 => "{}",
            < Length => Steps([state - 1]),
            _ => AllBut(state - 2),
        })).System;
        Assert.Equal(Length, Explainer.Explain(system, Length, Length + 1, state => $"s{state}").Depth);
    }

    [Theory]
    [InlineData("2 x X", "(1, s0)", "(0, s{0})")]
    [InlineData("P(N x X)", "{}", "{{(7, s{0})}}")]
    [InlineData("P X", "{}", "{{s{0}}}")]
    [InlineData("R^X", "{}", "{{s{0}: 0.5}}")]
    public void A_deep_explanation_allocates_little_for_each_step(string functor, string end, string step)
    {
        const int Depth = 50_000;
        var system = Copar.Read(Copar.Lines(functor, Depth + 1, state => state == 0 ? end : string.Format(null, step, state - 1))).System;
        var before = GC.GetAllocatedBytesForCurrentThread();
        Explainer.Explain(system, Depth, Depth - 1, state => $"s{state}");
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Depth, 0, 3000);
    }

    [Fact]
    public void Equivalent_states_need_no_explanation() => Assert.Null(Dfa.Minimize([new(false, [0, 1]), new(false, [1, 1])]).Explain(0, 1));

    [Theory]
    [InlineData("2 x X", "(1, s0)", "(0, s{0})", "differ on the word next next")]
    [InlineData("P(N x X)", "{}", "{{(7, s{0})}}", "<7><7><7>")]
    [InlineData("R^X", "{}", "{{s{0}: 0.5}}", "it has the total 0.5 (not 0)")]
    public void A_depth_of_100000_neither_overflows_nor_floods(string functor, string end, string step, string start)
    {
        const int Depth = 100_000;
        var system = Copar.Read(Copar.Lines(functor, Depth + 1, state => state == 0 ? end : string.Format(null, step, state - 1))).System;
        var explanation = Explainer.Explain(system, Depth, Depth - 1, state => $"s{state}");
        using var whole = new StringWriter();
        explanation.WriteTo(whole);
        Assert.Equal(Depth, explanation.Depth);
        Assert.Contains(start, explanation.ToString());
        Assert.InRange(explanation.ToString().Length, 1, 2000);
        Assert.InRange(whole.ToString().Length, 3 * Depth, 100 * Depth);
    }

    [Fact]
    public void Shared_subformulas_are_written_once()
    {
        // Each level has two states that need both formulas of the level below, so without sharing the text would double each time.
        var system = Copar.Read(Copar.Lines("P(N x X)", 120, state => (state / 3, state % 3) switch
        {
            (0, var kind) => $"{{({kind}, s0)}}",
            var (level, kind) => $"{{(9, s{(3 * level) - 3 + kind}), (9, s{(3 * level) - 3 + ((kind + 1) % 3)})}}",
        })).System;
        using var whole = new StringWriter();
        Explainer.Explain(system, 117, 118, state => $"s{state}").WriteTo(whole);
        Assert.Contains("\nwhere f1 = <9>", whole.ToString());
        Assert.InRange(whole.ToString().Length, 1, 20_000);
    }

    [Functor("2 x X^{a,b}")]
    private sealed partial record Dfa(bool Accepting, int[] Next);

    [Functor("2 x P(N x X)")]
    private sealed partial record PartialDfa(bool Accepting, Dictionary<char, int> Next);
}
