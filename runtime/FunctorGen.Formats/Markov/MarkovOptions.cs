namespace FunctorGen.Formats.Markov;

/// <summary>The options that choose what tells the states of a Markov model apart.</summary>
internal static class MarkovOptions
{
    private const string OnlyHere = "choosing labels, rewards and actions applies only to PRISM's and Storm's files";

    public static IReadOnlyList<FormatOption> All { get; } =
    [
        new("--labels", "PRISM and Storm: only these labels tell states apart. [default: all but init]")
        {
            ValueName = "a,b",
            Set = (options, text) => options with
            {
                Labels = text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            },
            Misplaced = options => options.Labels is null ? null : OnlyHere,
        },
        new("--ignore-rewards", "PRISM and Storm: leave rewards out.")
        {
            Set = (options, _) => options with { IgnoreRewards = true },
            Misplaced = options => options.IgnoreRewards ? OnlyHere : null,
        },
        new("--ignore-actions", "PRISM and Storm: leave the names of actions out.")
        {
            Set = (options, _) => options with { IgnoreActions = true },
            Misplaced = options => options.IgnoreActions ? OnlyHere : null,
        },
    ];
}
