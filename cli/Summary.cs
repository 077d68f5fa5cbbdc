using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Systems;

namespace FunctorGen.Tool;

/// <summary>What <c>minimize</c> tells a person at its end.</summary>
internal static class Summary
{
    /// <summary>Past this size, a quotient is not refined again to see what an option would gain.</summary>
    private const int MostWordsTried = 20_000_000;

    public static string Sizes(SystemFile input, SystemFile quotient, TimeSpan time)
    {
        var states = FormattableString.Invariant($"{input.System.StateCount:N0} → {quotient.System.StateCount:N0} states");
        var transitions = FormattableString.Invariant($"{input.TransitionCount:N0} → {quotient.TransitionCount:N0} transitions");
        return FormattableString.Invariant($"{states}, {transitions}, {time.TotalSeconds:F1} s");
    }

    /// <summary>The options that would merge more.</summary>
    public static IEnumerable<string> Hints(StateSpace space, MinimizeOptions options)
    {
        var quotient = space.File;
        var isSmall = quotient.System.WordCount <= MostWordsTried;
        var distinctions = quotient.Distinctions.ToList();
        var hasGained = false;
        foreach (var distinction in distinctions)
        {
            if (!isSmall)
            {
                yield return $"{distinction.What} may keep states apart; {distinction.Option} leaves them out.";
            }
            else if (BlocksOf(distinction.Without(quotient.System)) is var blocks && blocks < quotient.System.StateCount)
            {
                hasGained = true;
                yield return FormattableString.Invariant($"{distinction.What} keep states apart: {distinction.Option} leaves {blocks:N0} states.");
            }
        }

        if (isSmall && !hasGained && distinctions.Count > 1)
        {
            var blocks = BlocksOf(distinctions.Aggregate(quotient.System, (system, distinction) => distinction.Without(system)));
            var flags = string.Join(' ', distinctions.Select(distinction => distinction.Option));
            if (blocks < quotient.System.StateCount)
            {
                yield return FormattableString.Invariant($"{flags} leaves {blocks:N0} states.");
            }
        }

        int BlocksOf(EncodedSystem system) => space.With(quotient with { System = system }).Minimize(options with { Progress = null }).BlockCount;
    }
}
