using FunctorGen.Formats.Output;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>The steps that fit a Markov model to what a format can say. Each changes it only where it must, and says so.</summary>
internal sealed class MarkovFitting(SystemFile original, Fitting fitting)
{
    public MarkovFile File { get; private set; } = MarkovConversion.From(original);

    public MarkovSystem Model => File.Model;

    /// <summary>For a format that says which kind of chain it holds.</summary>
    public void ExpectKnownKind()
    {
        if (File.IsNearlyDtmc)
        {
            throw new ConversionException(
                "the input does not say whether it is a DTMC or a CTMC, and its weights add up to nearly 1; " +
                "for a DTMC give a --tolerance such as 1e-4, and for a CTMC --machine ctmc");
        }
    }

    /// <summary>For a format in which the transitions of an MDP have no actions of their own.</summary>
    public void ExpectActionsOnChoices()
    {
        var model = Model;
        if (!model.IsChain && model.HasStepLabels && model.AnyStep(step => model.Observations.ActionOf(step.Observation) is not null))
        {
            throw new ConversionException("the format has actions only for whole choices, and single transitions have them here; ignore the actions");
        }
    }

    public void Rename(Func<string, bool> isLabel, Func<string, bool> isAction, Func<string, bool> isRewardName)
    {
        var table = Model.Observations;
        var labels = Identifiers.Legalize(table.Labels.All, name => name != "init" && isLabel(name), "labels", fitting.Warn);
        var actions = Identifiers.Legalize(table.Actions.All, isAction, "actions", fitting.Warn);
        string[] names = [.. table.Rewards.Select(structure => structure.Name).OfType<string>().Distinct()];
        var legal = Identifiers.Legalize(names, isRewardName, "reward structures", fitting.Warn);
        var rewards = table.Rewards.Select(structure => structure.Name is { } name ? legal[Array.IndexOf(names, name)] : null);
        File = File.With(Model.With(table.Renamed(labels, actions, rewards)));
    }

    /// <summary>For a format in which a reward belongs to a whole choice.</summary>
    public void RewardWholeChoices()
    {
        if (Rewarding.VariesWithinChoices(Model))
        {
            fitting.Warn("the format has rewards only for whole choices, so each gets the expected reward of its transitions");
            File = File.With(Rewarding.Averaged(Model));
        }

        File = File.With(Rewarding.OnChoicesIfAlike(Model));
    }

    /// <summary>For a format that names a transition by its ends: makes one of those with the same ends, if any of them has a reward.</summary>
    public void MergeRewardedParallels(string cause = "the format")
    {
        var model = Model;
        if (!model.HasStepLabels || model.Observations.Rewards.Count == 0)
        {
            return;
        }

        var (hasMerged, hasLostActions) = (false, false);
        File = File.With(model.Rewritten(hasStepLabels: true, (observation, steps) =>
        {
            var parallels = steps.GroupBy(step => step.Target).ToList();
            steps.Clear();
            foreach (var group in parallels)
            {
                var mustMerge = group.Count() > 1 && group.Any(step => Rewarding.RewardsOf(model.Observations, step.Observation).Length > 0);
                hasMerged |= mustMerge;
                hasLostActions |= mustMerge && group.DistinctBy(step => model.Observations.ActionOf(step.Observation)).Count() > 1;
                steps.AddRange(mustMerge ? [Merged(model.Observations, [.. group])] : group);
            }

            return observation;
        }));
        if (hasMerged)
        {
            var lost = hasLostActions ? ", and with no action where theirs differ" : "";
            fitting.Warn($"{cause} has one reward for two states, so transitions between the same two become one, with their expected reward{lost}");
        }
    }

    /// <summary>For a format that takes no transition twice: adds up those that differ only in their weights.</summary>
    public void MergePlainParallels()
    {
        var model = Model;
        if (!HasParallels(model))
        {
            return;
        }

        File = File.With(model.Rewritten(model.HasStepLabels, (observation, steps) =>
        {
            var parallels = steps.GroupBy(step => (step.Observation, step.Target)).ToList();
            steps.Clear();
            steps.AddRange(parallels.Select(group => Merged(model.Observations, [.. group])));
            return observation;
        }));
    }

    /// <summary>Unless fractions may stay, replaces each number by what its decimal reads back as.</summary>
    public void RoundToDecimals()
    {
        File = File with { HasFractions = File.HasFractions || fitting.IsExact };
        var table = Model.Observations;
        var texts = new WeightTexts(table.Numbers, File.HasFractions);
        var rounded = Enumerable.Range(0, File.HasFractions ? 0 : table.Numbers.Count)
            .Select(index => ~index)
            .Where(id => table.Numbers.FormOf(id) == NumberForm.Rational && texts.IsInRange(id) && texts.ReadBack(id) != id)
            .ToDictionary(id => id, texts.ReadBack);
        if (rounded.Count > 0)
        {
            Round(id => rounded.GetValueOrDefault(id, id));
        }
    }

    /// <summary>Replaces each number by what it reads back as.</summary>
    /// <param name="readBack">That number.</param>
    /// <param name="readWeightsBack">The same for the weights of a choice, if they depend on each other.</param>
    public void Round(Func<int, int> readBack, Func<List<Step>, int[]>? readWeightsBack = null)
    {
        var (model, table) = (Model, Model.Observations);
        var known = new int?[table.Count];
        int? example = null;
        File = File.With(model.Rewritten(model.HasStepLabels, RoundChoice, RoundFacts));
        if (example is { } exact)
        {
            fitting.Warn($"{NumberText.Abridged(table.Numbers.Rational(exact))} and its like are rounded to doubles; --exact writes fractions");
        }

        int Noted(int id, int rounded)
        {
            example ??= id == rounded ? null : id;
            return rounded;
        }

        Fact RoundFact(Fact fact) => new(fact.Kind, fact.Index, Noted(fact.Number, readBack(fact.Number)));

        int RoundFacts(int id) => known[~id] ??= table.Of(Array.ConvertAll(table[id].ToArray(), RoundFact));

        int RoundChoice(int observation, List<Step> steps)
        {
            var weights = readWeightsBack?.Invoke(steps);
            for (var index = 0; index < steps.Count; index++)
            {
                var (own, target, weight) = steps[index];
                steps[index] = new(RoundFacts(own), target, Noted(weight, weights?[index] ?? readBack(weight)));
            }

            return RoundFacts(observation);
        }
    }

    private static bool HasParallels(MarkovSystem model)
    {
        // For each state, the position of the last choice that entered it. No choice is at 0.
        var enteredBy = new int[model.StateCount];
        return model.Any(choice =>
        {
            for (var index = 0; index < choice.Count; index++)
            {
                ref var last = ref enteredBy[model.StepOf(choice, index).Target];
                if (last == choice.At)
                {
                    return true;
                }

                last = choice.At;
            }

            return false;
        });
    }

    private static Step Merged(Observations table, Step[] parallel)
    {
        int[] rests = [.. parallel.Select(step => table.Without(step.Observation, FactKind.Reward)).Distinct()];
        var observation = table.With(rests is [var shared] ? shared : Observations.None, Rewarding.Mean(table, parallel));
        return new(observation, parallel[0].Target, ExactSum.Of(table.Numbers, Array.ConvertAll(parallel, step => step.Weight)));
    }
}
