using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Umb;

/// <summary>The names of entries, and the words of the index.</summary>
internal static class UmbNames
{
    public const string Index = Tars.Index;
    public const string StateToChoices = "state-to-choices.bin";
    public const string ChoiceToBranches = "choice-to-branches.bin";
    public const string Targets = "branch-to-target.bin";
    public const string Probabilities = "branch-to-probability.bin";
    public const string ExitRates = "state-to-exit-rate.bin";
    public const string Initial = "state-is-initial.bin";
    public const string Markovian = "state-is-markovian.bin";
    public const string ValuationFolder = "valuations/states";
    public const string Valuations = $"{ValuationFolder}/valuations.bin";
    public const string ValuationClasses = $"{ValuationFolder}/valuation-to-class.bin";

    public const string States = "states";
    public const string Choices = "choices";
    public const string Branches = "branches";
    public const string Labels = "aps";
    public const string Rewards = "rewards";
    public const string Discrete = "discrete";
    public const string Stochastic = "stochastic";
    public const string Urgent = "urgent-stochastic";

    /// <summary>The id that Storm gives a reward structure without a name.</summary>
    public const string StormDefault = "default";

    public static string ActionFolder(string entities) => $"actions/{entities}";

    public static string Annotation(string group, string id, string entities) => Values($"annotations/{group}/{id}/{entities}");

    public static string Values(string folder) => $"{folder}/values.bin";

    public static string Strings(string folder) => $"{folder}/strings.bin";

    public static string StringMapping(string folder) => $"{folder}/string-mapping.bin";
}
