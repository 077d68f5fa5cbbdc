namespace FunctorGen.Tests.Engine;

/// <summary>
/// A random model that is like an explored one: deep, with few edges back, and with copies of each state that list their steps in other orders
/// and split their weights. It finds its own blocks by the definition.
/// </summary>
internal sealed class ExploredModel
{
    public static readonly string[] Functors = ["P(N x X)", "N x P(N x X)", "N x R^X", "N x R^(N x X)", "N x P(N x R^X)", "N x P(N x R^(N x X))"];

    private const int Copies = 3;

    private readonly string _functor;
    private readonly Random _random;
    private readonly (int Output, Choice[] Choices)[] _states;

    /// <param name="functor">One of <see cref="Functors"/>.</param>
    /// <param name="seed">Also decides the size, the share of edges back, and whether some edges cancel.</param>
    public ExploredModel(string functor, int seed)
    {
        (_functor, _random) = (functor, new(seed));
        var count = _random.Next(10, 120);
        var backShare = new[] { 0, 0.02, 0.3 }[seed % 3];
        var hasIdleEdges = IsWeighted && seed % 5 == 0;
        var originals = Enumerable.Range(0, count).Select(state => Original(state, count, backShare)).ToArray();
        _states = [.. Enumerable.Range(0, Copies * count).Select(state => CopyOf(originals[state % count], count, hasIdleEdges))];
    }

    private bool IsWeighted => _functor.Contains("R^", StringComparison.Ordinal);

    private bool IsChain => !_functor.Contains('P', StringComparison.Ordinal);

    private bool HasStepLabels => _functor.Contains("R^(", StringComparison.Ordinal);

    public override string ToString() => Copar.Lines(_functor, _states.Length, state =>
    {
        var (output, choices) = _states[state];
        var moves = IsChain
            ? Sum(choices[0])
            : Braced(choices.Select(choice => $"({choice.Label}, {(IsWeighted ? Sum(choice) : $"s{choice.Steps[0].Target}")})"));
        return _functor[0] == 'N' ? $"({output}, {moves})" : moves;
    });

    public int[] Blocks()
    {
        var blocks = new int[_states.Length];
        for (var before = 0; ; before = blocks.Max() + 1)
        {
            var numbers = new Dictionary<string, int>();
            var signatures = Signatures(blocks);
            blocks = Array.ConvertAll(signatures, signature => numbers.TryAdd(signature, numbers.Count) ? numbers.Count - 1 : numbers[signature]);
            if (numbers.Count == before)
            {
                return blocks;
            }
        }
    }

    /// <summary>Texts that are equal exactly for the states that are alike under some blocks.</summary>
    public string[] Signatures(int[] blocks) =>
        Array.ConvertAll(_states, state => $"{state.Output} {Braced(state.Choices.Select(choice => Signature(choice, blocks)).Distinct().Order())}");

    private static string Braced(IEnumerable<string> parts) => $"{{{string.Join(", ", parts)}}}";

    private static string Signature(Choice choice, int[] blocks)
    {
        var totals = choice.Steps.GroupBy(step => (step.Label, blocks[step.Target]), (key, steps) => (key, Total: steps.Sum(step => step.Weight)));
        return $"{choice.Label}{Braced(totals.Where(total => total.Total != 0).Order().Select(total => $"{total}"))}";
    }

    private string Sum(Choice choice) =>
        Braced(choice.Steps.Select(step => $"{(HasStepLabels ? $"({step.Label}, s{step.Target})" : $"s{step.Target}")}: {step.Weight}/6"));

    private (int, Choice[]) Original(int state, int count, double backShare)
    {
        Step NewStep()
        {
            var target = _random.NextDouble() < backShare ? _random.Next(count) : Math.Max(0, state - _random.Next(1, 4));
            return new(HasStepLabels ? _random.Next(2) : 0, target, IsWeighted ? 2 * _random.Next(1, 3) : 1);
        }

        Choice NewChoice() => new(IsChain ? 0 : _random.Next(5) / 4, [.. Enumerable.Range(0, IsWeighted ? _random.Next(1, 3) : 1).Select(_ => NewStep())]);
        var output = _functor[0] == 'N' && _random.Next(12) == 0 ? 1 : 0;
        return (output, state == 0 ? (IsChain ? [new(0, [])] : []) : [.. Enumerable.Range(0, IsChain ? 1 : _random.Next(1, 4)).Select(_ => NewChoice())]);
    }

    private (int, Choice[]) CopyOf((int Output, Choice[] Choices) original, int count, bool hasIdleEdges)
    {
        Step ToAnyCopy(Step step) => step with { Target = step.Target + (count * _random.Next(Copies)) };
        Step[] Split(Step step) => IsWeighted && _random.Next(6) == 0 ? [step with { Weight = 1 }, step with { Weight = step.Weight - 1 }] : [step];
        Step[] Idle(int target) => !hasIdleEdges || _random.Next(4) > 0 ? [] : count % 2 == 0 ? [new(0, target, 0)] : [new(0, target, 1), new(0, target, -1)];
        var repeated = original.Choices.Take(!IsChain && _random.Next(4) == 0 ? 1 : 0);
        var choices = original.Choices.Concat(repeated)
            .Select(choice => choice with { Steps = [.. choice.Steps.SelectMany(Split).Concat(Idle(_random.Next(count))).Select(ToAnyCopy)] })
            .ToArray();
        _random.Shuffle(choices);
        return (original.Output, choices);
    }

    private readonly record struct Step(int Label, int Target, int Weight);

    private sealed record Choice(int Label, Step[] Steps);
}
