using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>What a system's labels hold that we take for part of a letter, and the tools for automata do not.</summary>
/// <param name="HasWeights">Whether an arc has a weight.</param>
/// <param name="HasOutputs">Whether an arc's output differs from its input.</param>
/// <param name="Alphabet">The symbols on either side.</param>
internal sealed record LetterParts(bool HasWeights, bool HasOutputs, IReadOnlyCollection<string> Alphabet)
{
    private readonly bool _areNumbers = Alphabet.All(symbol => symbol.All(char.IsAsciiDigit));

    /// <summary>Of a file's own system, or of one that joins two.</summary>
    public static LetterParts Of(EncodedSystem system)
    {
        var table = system.Schema.Tables[AttFile.LabelNode];
        if (table is ArcTable own)
        {
            return new(own.HasWeights, own.HasOutputs, own.Symbols);
        }

        var arcs = table?.Values.OfType<string>().Select(Arc.Parse).ToList() ?? [];
        HashSet<string> alphabet = [.. arcs.Select(arc => arc.Input), .. arcs.Select(arc => arc.Output)];
        return new(arcs.Exists(arc => arc.Weight is not null), arcs.Exists(arc => arc.Input != arc.Output), alphabet);
    }

    /// <summary>Whether a symbol reads nothing. The number 0 does only where all symbols are numbers.</summary>
    public bool IsEpsilon(string symbol) => Symbols.IsEpsilon(symbol) || (symbol == Symbols.NumberedEpsilon && _areNumbers);

    /// <summary>Why a difference in letters may be none of languages, or null if it is one.</summary>
    public string? Caveat()
    {
        (bool Applies, string Clause)[] clauses =
        [
            (HasWeights, "weights count as part of the letters"),
            (HasOutputs, "output symbols count as part of the letters"),
            (Alphabet.Any(Symbols.IsFlag), "flag diacritics count as letters"),
            (Alphabet.Any(Symbols.IsWildcard), "the identity and unknown symbols match only themselves"),
        ];
        var applying = string.Join(", and ", clauses.Where(clause => clause.Applies).Select(clause => clause.Clause));
        return applying == "" ? null : $"{applying}, so automata that differ in these letters may still have one language";
    }
}
