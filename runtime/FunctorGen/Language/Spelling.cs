namespace FunctorGen.Language;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private static readonly Dictionary<string, string> Synonyms = new (string Meant, string Written)[]
    {
        ("P", "Pow Powerset Set HashSet Pf"),
        ("B", "Bag Multiset"),
        ("D", "Dist Distribution Prob"),
        ("List", "Seq Sequence Array L"),
        ("N", "Nat Natural Naturals Label String"),
        ("Z", "Int Integer Integers Long"),
        ("Q", "Rat Rational Fraction"),
        ("R", "Real Reals Double Float"),
        ("C", "Complex"),
        ("2", "Bool Boolean"),
        ("X", "State Id"),
        ("(N, max)", "Max Tropical"),
        ("(Z, min)", "Min"),
        ("(Word, or)", "Word Or"),
        ("(Word, and)", "And"),
    }.SelectMany(row => row.Written.Split(' ').Select(written => (written, row.Meant)))
        .ToDictionary(pair => pair.written, pair => pair.Meant, StringComparer.OrdinalIgnoreCase);

    /// <summary>The candidate nearest to <paramref name="written"/>, or null if none is near.</summary>
    public static string? Nearest(string written, IReadOnlyCollection<string> candidates)
    {
        if (Synonyms.TryGetValue(written, out var meant) && candidates.Contains(meant))
        {
            return meant;
        }

        var allowed = Math.Min(3, (written.Length + 1) / 3);
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - written.Length) <= allowed)
            .Select(candidate => (candidate, Distance: Distance(written.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(pair => pair.Distance <= allowed && pair.Distance < pair.candidate.Length)
            .OrderBy(pair => pair.Distance)
            .Select(pair => pair.candidate)
            .FirstOrDefault();
    }

    /// <summary>Edit distance, in which swapping two neighbours is one edit.</summary>
    private static int Distance(string left, string right)
    {
        var edits = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[left.Length, right.Length];
    }
}
