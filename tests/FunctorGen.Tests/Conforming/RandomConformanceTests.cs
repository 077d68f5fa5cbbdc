using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Conforming;

public partial class RandomConformanceTests
{
    private const string Tau = Transitions.Tau;

    public static TheoryData<Preorder> Preorders => [.. Enum.GetValues<Preorder>()];

    [Theory]
    [MemberData(nameof(Preorders))]
    public void A_counterexample_is_true_and_shortest(Preorder preorder)
    {
        var verdicts = new HashSet<int?>();
        for (var seed = 0; seed < 300; seed++)
        {
            var specification = Transitions.Random(seed, 2, Tau, "a", "a", "b");
            var implementation = VariantOf(specification, new(seed));
            var (judge, start) = (new TraceSets(implementation.Beside(specification), preorder), implementation.Steps.Length);
            var options = new MinimizeOptions { IsSilent = preorder == Preorder.Language ? label => label is Tau : null };

            var said = Conformance.Check(SystemOf(implementation, preorder), SystemOf(specification, preorder), preorder, options);

            Assert.Equal(judge.Shortest(0, start), said?.Trace.Count);
            Assert.True(said is null || judge.IsTrue(0, start, said), $"{said} is untrue for seed {seed}.");
            verdicts.Add(said?.Trace.Count);
        }

        Assert.Superset(new HashSet<int?> { null, 1, 2, 3 }, verdicts);
    }

    [Theory]
    [InlineData(Equivalence.Trace, Preorder.Trace)]
    [InlineData(Equivalence.WeakTrace, Preorder.WeakTrace)]
    [InlineData(Equivalence.Language, Preorder.Language)]
    public void Blocks_quotients_and_words_agree_with_the_definition(Equivalence equivalence, Preorder preorder)
    {
        for (var seed = 0; seed < 80; seed++)
        {
            var system = Transitions.Random(seed, 2, Tau, "a", "a", "b");
            var options = new MinimizeOptions { Equivalence = equivalence, IsSilent = label => label is Tau };
            if (equivalence == Equivalence.Language)
            {
                Check(system, preorder, Nfa.Minimize(NfaOf(system), options), state => (state.Accepts ? 1 : 0, state.Steps));
            }
            else
            {
                Check(system, preorder, Plain.Minimize(system.Steps.Select(steps => new Plain(steps)), options), state => (0, state.Steps));
            }
        }
    }

    [Fact]
    public void Weak_divergence_is_weak_bisimilarity_once_cycles_are_marked()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var system = Transitions.Random(seed, 1, Tau, Tau, "a", "b");
            var result = Plain.Minimize(system.Steps.Select(steps => new Plain(steps)), new() { Equivalence = Equivalence.WeakDivergence });
            var both = system.Beside(new(new int[result.BlockCount], [.. result.Quotient.Select(state => state.Steps)]));
            bool IsOnCycle(int state) => both.After(state, Tau).Any(next => both.Silently(next, _ => true).Contains(state));
            var marked =
                both with { Steps = [.. both.States.Select(state => IsOnCycle(state) ? [.. both.Steps[state], ("cycle", state)] : both.Steps[state])] };

            Assert.Equal(marked.Blocks(Equivalence.Weak), system.States.Select(state => result.BlockOf(state)).Concat(Enumerable.Range(0, result.BlockCount)));
            Assert.All(system.States, state => Assert.Equal(result.BlockOf(state) == 0, result.Explain(0, state) is null));
        }
    }

    private static void Check<T>(Transitions system, Preorder preorder, Minimization<T> result, Func<T, (int Colour, (string, int)[] Steps)> read)
    {
        var quotient = new Transitions([.. result.Quotient.Select(state => read(state).Colour)], [.. result.Quotient.Select(state => read(state).Steps)]);
        var judge = new TraceSets(system.Beside(quotient), preorder);
        foreach (var state in system.States)
        {
            Assert.True(judge.AreAlike(state, system.Steps.Length + result.BlockOf(state)));
            foreach (var other in system.States.Take(state))
            {
                var word = result.Explain(state, other)?.Labels!.Cast<string>().ToList();
                var lengths = new[] { judge.Shortest(state, other), judge.Shortest(other, state) };
                Assert.Equal(lengths.Min(), word?.Count);
                Assert.True(word is null || judge.Has(state, word) != judge.Has(other, word));
            }
        }
    }

    private static Transitions VariantOf(Transitions system, Random random)
    {
        (string, int)[] Extra() => random.Next(12) == 0 ? [(random.GetItems([Tau, "a", "b"], 1)[0], random.Next(system.Steps.Length))] : [];
        return system with { Steps = [.. system.Steps.Select(steps => steps.Where(_ => random.Next(10) > 0).Concat(Extra()).ToArray())] };
    }

    private static IEnumerable<Nfa> NfaOf(Transitions system) => system.States.Select(state => new Nfa(system.Colours[state] != 0, system.Steps[state]));

    private static TransitionSystem<string> SystemOf(Transitions system, Preorder preorder) => preorder switch
    {
        Preorder.Language => TransitionSystem.From<Nfa, string>(NfaOf(system)),
        Preorder.WeakTrace => TransitionSystem.From<Plain, string>(system.Steps.Select(steps => new Plain(steps))),
        _ => TransitionSystem.Of<int, string>(0, state => system.Steps[state]),
    };

    [Functor("P(N x X)")]
    private sealed partial record Plain((string Action, int Target)[] Steps);

    [Functor("2 x P(N x X)")]
    private sealed partial record Nfa(bool Accepts, (string Action, int Target)[] Steps);
}
