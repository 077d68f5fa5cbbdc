using System.Runtime.InteropServices;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>Moves rewards between choices and their transitions. All expected rewards stay as they are.</summary>
internal static class Rewarding
{
    /// <summary>Gives the rewards of each choice to all its transitions.</summary>
    public static MarkovSystem OnSteps(MarkovSystem model)
    {
        if (model.HasStepLabels)
        {
            return model;
        }

        var table = model.Observations;
        var parts = new Dictionary<int, (int Remainder, int Rewards)>();
        return model.Rewritten(hasStepLabels: true, (observation, steps) =>
        {
            if (!parts.TryGetValue(observation, out var part))
            {
                parts[observation] = part = (table.Without(observation, FactKind.Reward), table.Of(RewardsOf(table, observation)));
            }

            Observe(steps, _ => part.Rewards);
            return part.Remainder;
        });
    }

    /// <summary>Takes the observations off the transitions if none has anything that the others of its choice lack.</summary>
    public static MarkovSystem OnChoicesIfAlike(MarkovSystem model)
    {
        if (!model.HasStepLabels || model.Any(choice => Varies(model, choice, model.IsChain ? Observations.None : null)))
        {
            return model;
        }

        return model.Rewritten(hasStepLabels: false, (observation, steps) => Joined(model.Observations, observation, steps));
    }

    /// <summary>Whether the transitions of some choice differ in their rewards.</summary>
    public static bool VariesWithinChoices(MarkovSystem model)
    {
        var table = model.Observations;
        return model.HasStepLabels && table.Rewards.Count > 0 && model.Any(choice => Varies(model, choice, null) && Enumerable.Range(1, choice.Count - 1).Any(
            index => !RewardsOf(table, model.StepOf(choice, index).Observation).SequenceEqual(RewardsOf(table, model.StepOf(choice, 0).Observation))));
    }

    /// <summary>Gives all transitions of each choice its expected rewards.</summary>
    public static MarkovSystem Averaged(MarkovSystem model) => OnChoicesIfAlike(model.Rewritten(hasStepLabels: true, (observation, steps) =>
    {
        var table = model.Observations;
        var mean = Mean(table, CollectionsMarshal.AsSpan(steps));
        Observe(steps, own => table.With(table.Without(own, FactKind.Reward), mean));
        return observation;
    }));

    /// <summary>The rewards of some transitions, averaged by their weights.</summary>
    public static Fact[] Mean(Observations table, ReadOnlySpan<Step> steps)
    {
        var numbers = table.Numbers;
        var all = steps.ToArray();
        var total = ExactSum.Of(numbers, Array.ConvertAll(all, step => step.Weight));
        int MeanOf(int structure) => total == 0 ? 0 : numbers.Quotient(
            ExactSum.Of(numbers, Array.ConvertAll(all, step => numbers.Product(step.Weight, table.RewardOf(step.Observation, structure)))), total);
        var means = Enumerable.Range(0, table.Rewards.Count).Select(structure => new Fact(FactKind.Reward, structure, MeanOf(structure)));
        return [.. means.Where(mean => mean.Number != 0)];
    }

    public static Fact[] RewardsOf(Observations table, int id) => Array.FindAll(table[id].ToArray(), fact => fact.Kind == FactKind.Reward);

    private static int Joined(Observations table, int observation, List<Step> steps) =>
        steps is [{ Observation: not Observations.None and var shared }, ..] ? table.With(observation, table[shared].ToArray()) : observation;

    /// <summary>Whether a transition has another observation than the expected one, or than the first.</summary>
    private static bool Varies(MarkovSystem model, Choice choice, int? expected)
    {
        for (var index = 0; index < choice.Count; index++)
        {
            if (model.StepOf(choice, index).Observation != (expected ?? model.StepOf(choice, 0).Observation))
            {
                return true;
            }
        }

        return false;
    }

    private static void Observe(List<Step> steps, Func<int, int> change)
    {
        foreach (ref var step in CollectionsMarshal.AsSpan(steps))
        {
            step.Observation = change(step.Observation);
        }
    }
}
