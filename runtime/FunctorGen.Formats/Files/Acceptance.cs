using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>
/// The outputs of an automaton. Those of <c>2</c> read 0 and 1. Where a final state may have a weight they are labels
/// with the same texts, and <c>1/</c> before the weight, so that the two kinds compare.
/// </summary>
internal static class Acceptance
{
    public const string No = "0";
    public const string Yes = "1";

    public static string With(string? weight) => weight is null ? Yes : $"{Yes}/{weight}";

    /// <summary>Null for an output without one.</summary>
    public static string? WeightOf(string output) => output.StartsWith(With(""), StringComparison.Ordinal) ? output[With("").Length..] : null;

    public static string InWords(string output) => output switch
    {
        No => "does not accept",
        Yes => "accepts",
        _ => $"accepts with the weight {WeightOf(output) ?? output}",
    };

    /// <summary>The id of the output that does not accept, if the outputs are labels.</summary>
    public static int? RejectionIn(EncodedSystem system)
    {
        var (schema, output) = (system.Schema, system.Schema.Root.Children[0]);
        if (output.Kind == FunctorKind.Finite)
        {
            return null;
        }

        var ids = Enumerable.Range(0, system.StateCount).Select(state => system[state][0]).Distinct();
        return ids.FirstOrDefault(id => schema.Show(output, id) == No, int.MaxValue);
    }
}
