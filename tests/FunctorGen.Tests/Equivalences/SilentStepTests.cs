using CsCheck;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Equivalences;

public sealed partial class SilentStepTests
{
    private const string Tau = Transitions.Tau;

    private enum Move
    {
        Work,
        Wait,
        Pay,
    }

    [Theory]
    [InlineData(Equivalence.Branching, 1)]
    [InlineData(Equivalence.Branching, 3)]
    [InlineData(Equivalence.Divergence, 1)]
    [InlineData(Equivalence.Divergence, 3)]
    [InlineData(Equivalence.Weak, 3)]
    public void Blocks_quotients_and_formulas_agree_with_the_definition(Equivalence equivalence, int colours) => Gen.Int.ForAll(150, seed =>
    {
        var system = Transitions.Random(seed, colours, Tau, Tau, "a", seed % 2 == 0 ? "a" : "b");
        var result =
            Coloured.Minimize(system.States.Select(state => new Coloured(system.Steps[state], system.Colours[state])), new() { Equivalence = equivalence });
        Check(system, equivalence, result, state => (state.Colour, state.Steps));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Weak_bisimilarity_agrees_with_the_definition(int threads) => Gen.Int.ForAll(
        150,
        seed =>
        {
            var system = Transitions.Random(seed, 1, Tau, Tau, "a", seed % 2 == 0 ? "a" : "b");
            var options = new MinimizeOptions { Equivalence = Equivalence.Weak, MaxDegreeOfParallelism = threads };
            Check(system, Equivalence.Weak, Plain.Minimize(system.Steps.Select(steps => new Plain(steps)), options), state => (0, state.Steps));
        },
        (ulong)threads);

    [Theory]
    [InlineData(Equivalence.Branching)]
    [InlineData(Equivalence.Divergence)]
    [InlineData(Equivalence.Weak)]
    public void Stuttering_agrees_with_the_definition(Equivalence equivalence) => Gen.Int.ForAll(100, seed =>
    {
        var system = Transitions.Random(seed, 3, Tau);
        var states = system.States.Select(state => new Kripke([system.Colours[state]], [.. system.After(state, Tau)]));
        var result = Kripke.Minimize(states, new() { Equivalence = equivalence });
        Check(system, equivalence, result, state => (state.Facts[0], [.. state.Next.Select(next => (Tau, next))]));
    });

    [Fact]
    public void Each_label_is_asked_about_once_as_the_users_own_value()
    {
        List<object?> asked = [];
        Worker[] workers = [new([(Move.Work, 1), (Move.Wait, 1)]), new([(Move.Pay, 2), (Move.Wait, 1)]), new([])];
        var result = Worker.Minimize(workers, new() { Equivalence = Equivalence.Branching, IsSilent = IsSilent });

        Assert.Equal([(Move.Pay, 1)], result.Quotient[0].Steps);
        Assert.EndsWith("<tau*.Pay>true", result.Explain(0, 2)!.ToString());
        Assert.Equal([Move.Work, Move.Wait, Move.Pay], asked);

        bool IsSilent(object? label)
        {
            asked.Add(label);
            return label is not Move.Pay;
        }
    }

    [Fact]
    public void Under_strong_bisimilarity_silent_labels_count_as_one()
    {
        Plain[] states = [new([("log", 2)]), new([("retry", 2)]), new([])];
        var result = Plain.Minimize(states, new() { IsSilent = label => label is "log" or "retry" });
        Assert.Equal((2, "log"), (result.BlockCount, result.Quotient[0].Steps[0].Action));
    }

    [Fact]
    public void Two_systems_are_compared()
    {
        Plain[] slow = [new([(Tau, 1)]), new([("a", 0), (Tau, 0)])], quick = [new([("a", 0)])];
        Assert.Null(Bisimulation.Compare(slow, quick, new() { Equivalence = Equivalence.Branching }));
        Assert.EndsWith("\ndiverges", Bisimulation.Compare(slow, quick, new() { Equivalence = Equivalence.Divergence })!.ToString());
    }

    [Fact]
    public void A_functor_that_does_not_fit_is_told_what_would()
    {
        var misfit = Assert.Throws<InvalidSystemException>(() => Counted.Minimize([], new() { Equivalence = Equivalence.Weak }));
        Assert.Contains("P(N x X), a CTMC", misfit.Message);
    }

    [Theory]
    [InlineData(Equivalence.Branching)]
    [InlineData(Equivalence.Weak)]
    public void Progress_is_reported_and_can_cancel(Equivalence equivalence)
    {
        Plain[] states = [new([(Tau, 1), ("b", 2)]), new([("a", 2)]), new([]), new([(Tau, 2)])];
        using var stop = new CancellationTokenSource();
        List<MinimizeProgress> heard = [];
        Plain.Minimize(states, new() { Equivalence = equivalence, Progress = new Listener(heard.Add) });

        Assert.Equal((4, 3, true), (heard[^1].StateCount, heard[^1].BlockCount, heard[^1].IsComplete));
        var options = new MinimizeOptions { Equivalence = equivalence, Progress = new Listener(_ => stop.Cancel()), CancellationToken = stop.Token };
        Assert.Throws<OperationCanceledException>(() => Plain.Minimize([.. states, new([("c", 0)]), new([("c", 1)])], options));
    }

    /// <summary>From the documented meaning of the formula's public members.</summary>
    private static bool Holds(Formula formula, Transitions system, int state, Dictionary<(Formula, int), bool> known)
    {
        bool Of(int operand, int other) => Holds(formula.Operands[operand], system, other, known);
        if (known.TryGetValue((formula, state), out var holds))
        {
            return holds;
        }

        return known[(formula, state)] = formula.Kind switch
        {
            FormulaKind.True => true,
            FormulaKind.Not => !Of(0, state),
            FormulaKind.And => formula.Operands.All(operand => Holds(operand, system, state, known)),
            FormulaKind.Step or FormulaKind.Part or FormulaKind.Exists => Of(0, state),
            FormulaKind.Constant => formula.Value == $"{system.Colours[state]}",
            FormulaKind.WeakStep => system.Weakly(state, formula.Value ?? Tau).Any(next => Of(0, next)),
            FormulaKind.Diverges => system.Diverges(state, other => Of(0, other)),
            FormulaKind.Until => (formula.Value is null && Of(1, state))
                || system.Silently(state, other => Of(0, other)).Any(middle => system.After(middle, formula.Value ?? Tau).Any(next => Of(1, next))),
            _ => throw new InvalidOperationException($"{formula.Kind} has no meaning here."),
        };
    }

    private static void Check<T>(Transitions system, Equivalence equivalence, Minimization<T> result, Func<T, (int Colour, (string, int)[] Steps)> read)
    {
        var blocks = system.Blocks(equivalence);
        Assert.Equal(blocks, system.States.Select(state => result.BlockOf(state)));

        var quotient = new Transitions([.. result.Quotient.Select(state => read(state).Colour)], [.. result.Quotient.Select(state => read(state).Steps)]);
        Assert.Equal(quotient.States, system.Beside(quotient).Blocks(equivalence).Skip(blocks.Length));
        Assert.True(equivalence == Equivalence.Divergence || quotient.States.All(block => !quotient.After(block, Tau).Contains(block)));

        foreach (var (block, index) in equivalence == Equivalence.Weak ? quotient.States.SelectMany(block => quotient.Steps[block].Select((_, index) => (block, index))) : [])
        {
            // No step of a weak quotient can be spared.
            var less =
                quotient with { Steps = [.. quotient.States.Select(state => quotient.Steps[state].Where((_, at) => (state, at) != (block, index)).ToArray())] };
            var (action, target) = quotient.Steps[block][index];
            Assert.DoesNotContain(target, less.WeakAnswers(block, action, less.Colours[target]));
        }

        var known = new Dictionary<(Formula, int), bool>();
        foreach (var (first, second) in system.States.SelectMany(state => new[] { (state, 0), (state / 2, state), (state, Math.Max(0, state - 1)) }))
        {
            var explanation = result.Explain(first, second);
            Assert.Equal(blocks[first] == blocks[second], explanation is null);
            foreach (var state in explanation is null ? [] : system.States.Where(state => blocks[state] == blocks[first] || blocks[state] == blocks[second]))
            {
                Assert.True(
                    blocks[state] == blocks[first] == Holds(explanation!.Formula, system, state, known), $"{explanation} is wrong in {state} of\n{system}");
            }
        }
    }

    [Functor("B X")]
    private sealed partial record Counted(int[] Next);

    [Functor("P(N x X)")]
    private sealed partial record Plain((string Action, int Target)[] Steps);

    [Functor("P(N x X) x N")]
    private sealed partial record Coloured((string Action, int Target)[] Steps, int Colour);

    [Functor("P N x P X")]
    private sealed partial record Kripke(int[] Facts, int[] Next);

    [Functor("P({Work,Wait,Pay} x X)")]
    private sealed partial record Worker((Move Move, int Target)[] Steps);

    private sealed class Listener(Action<MinimizeProgress> hear) : IProgress<MinimizeProgress>
    {
        public void Report(MinimizeProgress value) => hear(value);
    }
}
