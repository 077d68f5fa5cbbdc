using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;

namespace FunctorGen.Formats.Umb;

/// <summary>
/// Puts actions and rewards on choices or on branches. Storm reads those of a chain from its choices, and PRISM from
/// its branches, so they go where the input had them.
/// </summary>
internal sealed class UmbPlacement(MarkovFile file, UmbRows rows, Destination destination)
{
    private readonly MarkovSystem _model = file.Model;

    private Observations Table => _model.Observations;

    /// <summary>The observations whose actions go on each choice and on each branch.</summary>
    public (int[] OfChoices, int[] OfBranches) Actions()
    {
        if (_model.IsChain && file.HasActionsOnChoices)
        {
            var known = new int?[Table.Count];
            var actions = rows.ForBranches((_, step) => known[~step.Observation] ??= Table.Without(step.Observation, FactKind.Reward));
            if (rows.SharedByChoices(actions, Observations.None) is { } shared)
            {
                return (shared, []);
            }
        }

        return (rows.Choices.Span.ToArray(), rows.ForBranches((_, step) => step.Observation));
    }

    /// <summary>The rewards of transitions. Both tools read those of an MDP from its choices, so they go there if they can.</summary>
    public (string Entities, int[] Ids) Rewards(int structure)
    {
        var rewards = rows.ForBranches((choice, step) =>
            Table.RewardOf(_model.HasStepLabels ? step.Observation : rows.Choices[choice], structure));
        if (_model.IsChain && !Table.Rewards[structure].IsOfChoices)
        {
            return (UmbNames.Branches, rewards);
        }

        var name = Table.RewardName(structure);
        if (rows.SharedByChoices(rewards, ofEmpty: 0) is not { } shared)
        {
            if (!_model.IsChain)
            {
                destination.Warn($"'{name}' rewards single branches of a choice, which PRISM 4.10 passes over; a .tra file gets their mean");
            }

            return (UmbNames.Branches, rewards);
        }

        if (_model.IsChain && file.Format != FileFormat.Umb && shared.AsSpan().ContainsAnyExcept(0))
        {
            destination.Warn($"'{name}' rewards the choices of a chain, which Storm reads and PRISM 4.10 passes over; for PRISM write a .tra file");
        }

        return (UmbNames.Choices, shared);
    }

    /// <summary>Those that differed only in their weights have been added up, so an action or a reward keeps the rest apart.</summary>
    public void WarnOfParallels()
    {
        var options = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (first, second) in rows.Parallels())
        {
            var differInActions = Table.ActionOf(first.Observation) != Table.ActionOf(second.Observation);
            options.Add(differInActions ? "--ignore-actions" : "--ignore-rewards");
        }

        if (options.Count > 0)
        {
            destination.Warn(
                $"two branches of a choice have one target, which Storm refuses; with {string.Join(" and ", options)} they become one");
        }
    }
}
