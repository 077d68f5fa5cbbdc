using System.CommandLine;
using System.CommandLine.Parsing;

namespace FunctorGen.Tool;

/// <summary>Makes options whose values are checked, so that a wrong one gets a message that says what would do.</summary>
internal static class OptionValues
{
    /// <summary>An option that takes one of some words, in any case.</summary>
    /// <param name="name">The flag.</param>
    /// <param name="description">Its line of help.</param>
    /// <param name="choices">The words and their meanings.</param>
    /// <param name="synonyms">Further words, which no help lists.</param>
    /// <param name="aliases">Further flags.</param>
    public static Option<T> OneOf<T>(
        string name, string description, IEnumerable<(string Word, T Value)> choices, (string Word, T Value)[]? synonyms = null, params string[] aliases)
    {
        var words = choices.Select(choice => choice.Word).ToList();
        var known = choices.Concat(synonyms ?? []).ToList();

        // The widest list would push all descriptions of the help to the right.
        const int WidestList = 24;
        var list = string.Join('|', words);
        var isShort = list.Length <= WidestList;
        return new(name, aliases)
        {
            Description = isShort ? description : $"{description} One of: {string.Join(", ", words)}.",
            HelpName = isShort ? list : "NAME",
            CustomParser = Parse,
        };

        T? Parse(ArgumentResult given)
        {
            var index = known.FindIndex(choice => choice.Word.Equals(Text(given), StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? known[index].Value : Refuse<T>(given, $"{string.Join(", ", words[..^1])} or {words[^1]}");
        }
    }

    /// <summary>An option that takes a number.</summary>
    /// <param name="name">The flag.</param>
    /// <param name="description">Its line of help.</param>
    /// <param name="valueName">What the help calls the number.</param>
    /// <param name="parse">Gives null for a text that will not do.</param>
    /// <param name="expected">What would do.</param>
    public static Option<T?> Number<T>(string name, string description, string valueName, Func<string, T?> parse, string expected)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = given => parse(Text(given)) ?? Refuse<T?>(given, expected),
        };

    private static string Text(ArgumentResult given) => given.Tokens is [var only] ? only.Value : "";

    private static T? Refuse<T>(ArgumentResult given, string expected)
    {
        given.AddError($"{(given.Parent as OptionResult)?.Option.Name} needs {expected}, not '{Text(given)}'.");
        return default;
    }

    /// <summary>A name such as WeakTrace as the word weak-trace.</summary>
    public static string Dashed<T>(T value)
        where T : struct, Enum =>
        string.Concat(value.ToString().Select((letter, at) => char.IsUpper(letter) && at > 0 ? $"-{letter}" : $"{letter}")).ToLowerInvariant();
}
