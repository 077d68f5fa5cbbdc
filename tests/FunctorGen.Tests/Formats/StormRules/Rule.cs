using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FunctorGen.Tests.Formats.StormRules;

/// <summary>The steps that the strict readers share. A broken rule is an <see cref="InvalidDataException"/>.</summary>
internal static class Rule
{
    public static void Require([DoesNotReturnIf(false)] bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidDataException(rule);
        }
    }

    /// <summary>The groups of a pattern that must match the whole line.</summary>
    public static string[] Parts(string line, string pattern)
    {
        var match = Regex.Match(line, $@"\A(?:{pattern})\z");
        Require(match.Success, $"the line '{line}' has the form {pattern}");
        return [.. match.Groups.Values.Skip(1).Select(group => group.Value)];
    }

    public static string[] Lines(string text)
    {
        Require(text.EndsWith('\n'), "a file is not empty, and its last line ends");
        return text[..^1].Split('\n');
    }

    public static int Index(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A number that C's strtod reads whole.</summary>
    public static double Real(string text)
    {
        Require(Regex.IsMatch(text, @"\A-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z"), $"'{text}' is a decimal");
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    public static void Ascend<T>(IReadOnlyList<T> keys, string what)
        where T : IComparable<T> =>
        Require(keys.Zip(keys.Skip(1)).All(pair => pair.First.CompareTo(pair.Second) < 0), $"{what} ascend and do not repeat");

    public static void AddUp(IEnumerable<double> weights, double total) =>
        Require(Math.Abs(weights.Sum() - total) <= 1e-9 * total, $"the weights of a choice add up to {total}");
}
