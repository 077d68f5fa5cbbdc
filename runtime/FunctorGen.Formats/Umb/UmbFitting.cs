using System.Runtime.InteropServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;

namespace FunctorGen.Formats.Umb;

/// <summary>Fits a system to what UMB can say, and to what PRISM makes of it.</summary>
internal sealed class UmbFitting(SystemFile original, Fitting fitting)
{
    private readonly MarkovFitting _fit = new(original, fitting);

    public MarkovFile Fit()
    {
        if (Refusal() is { } refusal)
        {
            throw new ConversionException(refusal);
        }

        _fit.ExpectKnownKind();
        _fit.Rename(_ => true, name => name is not ("" or StormWords.NoAction), name => name.Length > 0);
        if (_fit.Model.IsChain)
        {
            // The file could keep them apart, but PRISM would add up their rewards, or give them to other transitions.
            _fit.MergeRewardedParallels("PRISM");
        }

        _fit.MergePlainParallels();
        var stored = _fit.Model;
        var isExact = _fit.File.HasFractions || fitting.IsExact;
        if (!isExact)
        {
            RoundToDoubles();
        }
        else if (!fitting.IsExact && original.Format != FileFormat.Umb)
        {
            fitting.Warn("it keeps the fractions of the input, which PRISM reads only with -exact");
        }

        return _fit.File with { HasFractions = isExact, Unrounded = stored };
    }

    private string? Refusal()
    {
        var (model, table) = (_fit.Model, _fit.Model.Observations);
        if (model.StateCount == 0)
        {
            return "a UMB file has at least one state";
        }

        if (table.Rewards.Select(structure => structure.Name).OfType<string>().GroupBy(name => name).Any(same => same.Count() > 1))
        {
            return "two reward structures have one name";
        }

        if (!model.IsChain && model.HasStepLabels && model.AnyStep(step => HasAction(step.Observation)) && model.Any(choice => HasAction(choice.Observation)))
        {
            return "both choices and their transitions have actions";
        }

        var states = Enumerable.Range(0, _fit.File.ModelKind == MarkovKind.Automaton ? model.StateCount : 0);
        return states.Any(IsHybrid) ? "in UMB a state with an exit rate has its timed choice and no other" : null;

        bool HasAction(int observation) => table.ActionOf(observation) is not null;

        bool IsHybrid(int state)
        {
            var (all, timed) = (0, 0);
            foreach (var choice in model.ChoicesOf(state))
            {
                all++;
                timed += table.Find(choice.Observation, FactKind.Timed) is null ? 0 : 1;
            }

            var hasRate = table.Find(model.ObservationOf(state), FactKind.ExitRate) is not null;
            return hasRate ? (all, timed) != (1, 1) : timed > 0;
        }
    }

    /// <summary>Takes each number through its double, as the reader will.</summary>
    private void RoundToDoubles()
    {
        var numbers = _fit.Model.Observations.Numbers;
        var doubles = new StoredDoubles(numbers);
        var ids = new DoubleIds(numbers, null, FileFunctors.Real);
        if (_fit.File.ModelKind != MarkovKind.Ctmc)
        {
            _fit.Round(ReadBack);
            return;
        }

        var recovery = new RateRecovery(numbers, null);
        var reader = recovery.NewReader();
        new MarkovLines(_fit.File).ForEachChoice((_, _, _, steps) => RatesOf(steps));
        recovery.Settle();
        _fit.Round(ReadBack, steps => RatesOf(CollectionsMarshal.AsSpan(steps)));

        int ReadBack(int id) => id >= 0 ? id : ids.Of(doubles.Of(id));

        int[] RatesOf(ReadOnlySpan<Step> steps)
        {
            var exitRate = doubles.ExitRate(steps);
            return Array.ConvertAll(steps.ToArray(), step => reader.RateOf(StoredDoubles.Probability(doubles.Of(step.Weight), exitRate), exitRate));
        }
    }
}
