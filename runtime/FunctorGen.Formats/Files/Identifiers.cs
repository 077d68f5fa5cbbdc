using System.Text.RegularExpressions;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Files;

/// <summary>Replaces the names that a format cannot hold by identifiers.</summary>
internal static partial class Identifiers
{
    private const int MostListed = 5;
    private const int ShortStem = 100;

    public static bool IsIdentifier(string name) => name is [not (>= '0' and <= '9'), ..] && !OtherCharacters().IsMatch(name);

    /// <summary>The names, in their order and still distinct. Those that have changed are reported.</summary>
    /// <param name="names">Distinct names.</param>
    /// <param name="isLegal">Whether the format takes a name.</param>
    /// <param name="what">What they are names of.</param>
    /// <param name="warn">Hears the changes.</param>
    public static string[] Legalize(IReadOnlyList<string> names, Func<string, bool> isLegal, string what, Action<string> warn)
    {
        var taken = new HashSet<string>(names);
        var nextSuffix = new Dictionary<string, int>();
        var renamed = new Dictionary<string, string>();
        foreach (var name in names.Where(name => !isLegal(name)).Order(StringComparer.Ordinal))
        {
            var stem = OtherCharacters().Replace(name, "_").Trim('_');
            var fitsWithSuffix = stem.Length <= ShortStem || isLegal($"_{stem}_{int.MaxValue}");
            stem = fitsWithSuffix ? stem : stem[..ShortStem];
            stem = IsIdentifier(stem) && isLegal(stem) ? stem : "_" + stem;
            var fresh = stem;
            while (!taken.Add(fresh))
            {
                fresh = $"{stem}_{nextSuffix[stem] = nextSuffix.GetValueOrDefault(stem, 1) + 1}";
            }

            renamed[name] = fresh;
        }

        if (renamed.Count > 0)
        {
            var listed = renamed.Take(MostListed).Select(pair => $"{TextPosition.Quote(pair.Key)} to {TextPosition.Quote(pair.Value)}");
            var more = renamed.Count > MostListed ? $", and {renamed.Count - MostListed} more in the same way" : "";
            warn($"{what} that the format cannot hold are renamed: {string.Join(", ", listed)}{more}");
        }

        return [.. names.Select(name => renamed.GetValueOrDefault(name, name))];
    }

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex OtherCharacters();
}
