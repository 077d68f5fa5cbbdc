using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

internal static class Distributions
{
    /// <summary>Whether the weights of every choice could be probabilities, as a reader judges that.</summary>
    public static bool AllAddUp(MarkovSystem model) => !model.Any(choice =>
    {
        var total = default(ProbabilityTotal);
        for (var index = 0; index < choice.Count; index++)
        {
            var size = model.Observations.Numbers.ToDouble(model.StepOf(choice, index).Weight);
            total.Add(new(0, size, size));
        }

        return !total.IsOne;
    });
}
