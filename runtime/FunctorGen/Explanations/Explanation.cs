using FunctorGen.Explanations;
using FunctorGen.Language;

namespace FunctorGen;

/// <summary>Why two states differ: a formula of the least possible depth that holds in the first and not in the second.</summary>
public sealed class Explanation
{
    private const int MostCharacters = 1500;
    private const int MostLetters = 40;

    private readonly Functor _functor;
    private readonly (string First, string Second) _names;
    private readonly Formula? _ending;

    internal Explanation(Formula formula, Functor functor, string first, string second)
    {
        (Formula, _functor, _names) = (formula, functor, (first, second));
        if (functor.IsPolynomial)
        {
            (Word, _ending) = Words.Read(formula);
        }
    }

    /// <summary>The formula, which speaks of a state.</summary>
    public Formula Formula { get; }

    /// <summary>How many steps of behaviour it takes to tell the two apart.</summary>
    public int Depth => Formula.Depth;

    /// <summary>For a system without sets, bags or weights, a shortest word that tells the two apart. Otherwise null.</summary>
    public IReadOnlyList<string>? Word { get; }

    /// <summary>Writes the explanation in full, however long it is.</summary>
    public void WriteTo(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        foreach (var piece in Pieces(int.MaxValue))
        {
            writer.Write(piece);
        }
    }

    /// <summary>
    /// The explanation in words, cut short if it would flood a terminal. Labelled transition systems get
    /// Hennessy-Milner logic as mCRL2 writes it.
    /// </summary>
    public override string ToString()
    {
        var length = 0;
        var text = string.Concat(Pieces(MostLetters).TakeWhile(piece => (length += piece.Length) - piece.Length <= MostCharacters));
        return text.Length <= MostCharacters ? text : $"{text[..MostCharacters]}… (cut short; the depth is {Depth})";
    }

    private IEnumerable<string> Pieces(int mostLetters)
    {
        if (Word is not { } word)
        {
            return new FormulaText(Formula, _functor.IsTransitionSystem).Pieces().Prepend($"This holds in {_names.First} and not in {_names.Second}:\n");
        }

        var place = word.Count == 0 ? "at once" : $"on the word {string.Join(' ', Shortened(word, mostLetters))}";
        var ending = new FormulaText(_ending!, false).Pieces();
        return [$"{_names.First} and {_names.Second} differ ", place, ": ", .. ending];
    }

    /// <summary>A long word keeps its two ends.</summary>
    private static IEnumerable<string> Shortened(IReadOnlyList<string> word, int mostLetters)
    {
        if (word.Count <= mostLetters)
        {
            return word;
        }

        var half = mostLetters / 2;
        return [.. word.Take(half), $"… ({word.Count - mostLetters} more) …", .. word.Skip(word.Count - half)];
    }
}
