using System.Text.Encodings.Web;
using System.Text.Json;
using FunctorGen.Formats;

namespace FunctorGen.Tool.Commands;

/// <summary>What <c>compare --json</c> prints.</summary>
internal static class VerdictJson
{
    private const string Holding = "{\"holds\": true}";

    public static string Of(Counterexample<string>? counterexample)
    {
        if (counterexample is null)
        {
            return Holding;
        }

        var offers = counterexample.Kind == CounterexampleKind.Refusal ? $", \"offers\": {Listed(counterexample.Offers)}" : "";
        return $"{{\"holds\": false, \"kind\": {Quoted(OptionValues.Dashed(counterexample.Kind))}, \"trace\": {Listed(counterexample.Trace)}{offers}}}";
    }

    /// <param name="comparison">The answer.</param>
    /// <param name="lines">Its text, which starts with the verdict.</param>
    public static string Of(Comparison comparison, IEnumerable<string> lines)
    {
        if (comparison.AreEquivalent)
        {
            return Holding;
        }

        var trace = comparison.Explanation?.Word is { } word ? $", \"trace\": {Listed(word)}" : "";
        return $"{{\"holds\": false, \"explanation\": {Quoted(string.Join('\n', lines.Skip(1)))}{trace}}}";
    }

    private static string Listed(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Quoted))}]";

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
