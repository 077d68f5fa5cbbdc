namespace FunctorGen.Formats.Dot;

/// <summary>What the attributes of nodes and edges show besides their labels. Any attribute may mean something, unless it is known to be layout.</summary>
internal static class Looks
{
    /// <summary>Stands for the two ways to draw a double circle.</summary>
    public const string Accepting = "accepting";

    private static readonly HashSet<string> Layout =
    [
        "label", "pos", "lp", "xlp", "head_lp", "tail_lp", "rects", "width", "height", "margin", "fixedsize", "fontname", "fontsize", "group", "id", "key",
        "weight", "constraint", "minlen", "len", "headport", "tailport", "samehead", "sametail", "labelangle", "labeldistance", "labelloc", "lhead", "ltail",
        "pin", "rank", "ordering", "sortv", "_draw_", "_ldraw_", "_hdraw_", "_tdraw_",
    ];

    public static bool Accepts(AttributeSets sets, int set) =>
        string.Equals(sets.Find(set, "shape"u8)?.Text, "doublecircle", StringComparison.OrdinalIgnoreCase) || sets.Find(set, "peripheries"u8)?.Text == "2";

    /// <summary>The looks in which some sets differ. A double circle counts even if all have it, since another file may not.</summary>
    public static List<string> Differing(AttributeSets sets, IEnumerable<int> used)
    {
        var values = new Dictionary<string, (string Value, int Count)>();
        var setCount = 0;
        foreach (var set in used.Distinct())
        {
            setCount++;
            foreach (var (name, value) in Of(sets, set))
            {
                var (first, count) = values.GetValueOrDefault(name, (value, 0));
                values[name] = (first, count + (value == first ? 1 : 0));
            }
        }

        return [.. values.Where(look => look.Value.Count < setCount || look.Key == Accepting).Select(look => look.Key).Order(StringComparer.Ordinal)];
    }

    /// <summary>A text with those looks of a set that count, as in <c>off [color=red]</c>. Two pairs of a text and looks never give the same.</summary>
    public static string After(string text, AttributeSets sets, int set, string counted)
    {
        if (counted.Length == 0)
        {
            return text;
        }

        var looks = Of(sets, set).Where(look => Counts(look.Name, counted))
            .Select(look => look.Name == Accepting ? Accepting : $"{look.Name}={Token.Name(look.Value)}");
        var listed = string.Join(", ", looks);
        var plain = text.Replace("[", "[[", StringComparison.Ordinal);
        return listed.Length == 0 ? plain : $"{plain} [{listed}]".TrimStart();
    }

    public static bool Counts(string name, string counted) => $" {counted} ".Contains($" {name} ", StringComparison.Ordinal);

    /// <summary>Circles and ellipses are the usual states, and an empty value is none.</summary>
    private static IEnumerable<(string Name, string Value)> Of(AttributeSets sets, int set)
    {
        var looks = sets.All(set)
            .Where(look => !Layout.Contains(look.Key) && look.Value.Text.Length > 0)
            .Where(look => (look.Key, look.Value.Text.ToLowerInvariant()) is not (("shape", "circle" or "ellipse" or "oval" or "doublecircle")
            or ("peripheries", "1" or "2")))
            .Select(look => (look.Key == Accepting ? $"\"{Accepting}\"" : look.Key, look.Value.Text));
        return Accepts(sets, set) ? looks.Prepend((Accepting, "")) : looks;
    }
}
