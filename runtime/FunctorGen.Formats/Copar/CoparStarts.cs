using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Copar;

/// <summary>The initial states that a comment lists.</summary>
/// <param name="Names">Their names in the file.</param>
/// <param name="Weights">The ids of their probabilities, if the start is a distribution.</param>
/// <param name="Offset">Where the comment is.</param>
internal sealed record CoparStarts(string[] Names, int[]? Weights, long Offset)
{
    private const string With = " with ";

    /// <summary>Null if there is no such comment.</summary>
    public static CoparStarts? Of(CoparComments comments, NumberTable numbers)
    {
        if (comments.Initial is not var (text, offset))
        {
            return null;
        }

        var names = comments.Titles.DistinctBy(pair => pair.Value).ToDictionary(pair => pair.Value, pair => pair.Key);
        var entries = Entries(text, names).ToList();
        var weights = entries.ConvertAll(entry => names.ContainsKey(entry) ? null : WeightOf(entry, numbers));
        var isWeighted = entries.Count > 0 && !weights.Contains(null);
        var titles = entries.Select(entry => isWeighted ? entry[..entry.LastIndexOf(With, StringComparison.Ordinal)] : entry);
        return new(
            [.. titles.Select(title => names.GetValueOrDefault(title, title.Trim()))],
            isWeighted ? [.. weights.OfType<int>()] : null,
            offset);
    }

    /// <summary>Whether all were found. A person may write such a comment too, so a name that is not found is no error.</summary>
    public bool AreFound(long[] states, InputText text, ReadContext context)
    {
        var missing = Array.IndexOf(states, -1);
        if (missing >= 0)
        {
            context.Warn(text, Offset, $"there is no state {TextPosition.Quote(Names[missing])}, so the first state counts as the initial one");
        }

        return missing < 0;
    }

    /// <summary>The state of each name among some, or -1.</summary>
    public long[] FindIn(StateNames names)
    {
        var states = new Dictionary<int, long>();
        var codes = Array.ConvertAll(Names, names.CodeOf);
        foreach (var code in codes.OfType<int>())
        {
            states[code] = -1;
        }

        for (var state = 0; state < names.Count; state++)
        {
            if (states.ContainsKey(names.CodeOf(state)))
            {
                states[names.CodeOf(state)] = state;
            }
        }

        return Array.ConvertAll(codes, code => code is { } known ? states[known] : -1);
    }

    /// <summary>A state's own name may hold commas, so the longest one that fits is taken.</summary>
    private static IEnumerable<string> Entries(string text, Dictionary<string, string> titles)
    {
        var pieces = text.Length == 0 ? [] : text.Split(", ");
        var mostPieces = titles.Keys.Select(title => title.Split(", ").Length).DefaultIfEmpty(1).Max();
        for (var at = 0; at < pieces.Length;)
        {
            var count = Math.Min(mostPieces, pieces.Length - at);
            while (count > 1 && !titles.ContainsKey(string.Join(", ", pieces, at, count)))
            {
                count--;
            }

            yield return string.Join(", ", pieces, at, count);
            at += count;
        }
    }

    private static int? WeightOf(string entry, NumberTable numbers)
    {
        var mark = entry.LastIndexOf(With, StringComparison.Ordinal);
        if (mark < 0)
        {
            return null;
        }

        try
        {
            var text = Encoding.UTF8.GetBytes(entry[(mark + With.Length)..].Trim());
            return new NumberReader(numbers, tolerance: 0).Read(FileFunctors.Probability, text).Id;
        }
        catch (NumberException)
        {
            return null;
        }
    }
}
