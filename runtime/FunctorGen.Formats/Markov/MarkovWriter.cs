using FunctorGen.Formats.Output;

namespace FunctorGen.Formats.Markov;

/// <summary>What the writers of PRISM's and Storm's explicit files share: the lines of transitions and rewards.</summary>
internal abstract class MarkovWriter(MarkovModel model)
{
    protected MarkovModel Model { get; } = model;

    protected Func<int, string> TextOf { get; } = model.NumberTexts();

    protected IEnumerable<Transition> Transitions => Enumerable.Range(0, Model.Transitions.Count).Select(index => Model.Transitions[index]);

    /// <summary>A name as one field of a line.</summary>
    protected static string Field(string name) => name.Contains('"') || name.Contains('\n') ? throw new ConversionException($"the name '{name}' has a quote or a line break")
        : name.Length == 0 || name.AsSpan().ContainsAny(" \t[") || !(char.IsLetter(name[0]) || name[0] == '_') ? $"\"{name}\""
        : name;

    protected string Ends(Transition transition) => Model.IsChain ? $"{transition.Source} {transition.Target}" : $"{transition.Source} {transition.Choice} {transition.Target}";

    protected string ActionField(Transition transition) => transition.Action == 0 ? "" : $" {Field(Model.Actions[transition.Action])}";

    protected List<string> StateRewardLines(RewardStructure structure) => [.. structure.OfStates!.OrderBy(reward => reward.Key).Select(reward => $"{reward.Key} {TextOf(reward.Value)}")];

    /// <summary>These files name a transition by its ends, so two with the same ends must have the same reward.</summary>
    protected List<string> TransitionRewardLines(RewardStructure structure) =>
    [
        .. Transitions.Select((transition, index) => (Ends: Ends(transition), Reward: structure.OfTransitions!.GetValueOrDefault(index))).Distinct().GroupBy(line => line.Ends)
            .Select(same => same.Count() == 1 ? same.Single() : throw new ConversionException(
                $"the transitions '{same.Key}' of the quotient have different rewards, and the format has room for one; ignore the rewards, or write CoPaR's format"))
            .Where(line => line.Reward != 0).Select(line => $"{line.Ends} {TextOf(line.Reward)}"),
    ];
}
