using FunctorGen.Explanations;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen;

/// <summary>
/// Why two states differ: a formula that holds in the first and not in the second, and that says the same of equivalent states.
/// Under strong bisimilarity it has the least possible depth. Under weak bisimilarity of a Markov chain it speaks of the quotient.
/// </summary>
public sealed class Explanation
{
    private const int MostCharacters = 1500;
    private const int MostLetters = 40;

    private readonly Schema _schema;
    private readonly (string First, string Second) _names;
    private readonly Formula? _ending;
    private Func<Functor, int, object?>? _valueOf;

    internal Explanation(Formula formula, Schema schema, bool isDeterministic, string first, string second)
    {
        (Formula, _schema, _names) = (formula, schema, (first, second));
        if (isDeterministic)
        {
            (Letters, _ending) = Words.Read(formula);
        }
    }

    /// <summary>The formula, which speaks of a state.</summary>
    public Formula Formula { get; }

    /// <summary>How many steps of behaviour it takes to tell the two apart.</summary>
    public int Depth => Formula.Depth;

    /// <summary>
    /// A shortest word that tells the two apart, if the system is deterministic up to there: no successor is in a bag or
    /// has a weight, and those in a set or dictionary have labels that do not repeat. The equivalences of traces and languages always have one.
    /// Otherwise null.
    /// </summary>
    public IReadOnlyList<string>? Word => field ??= Letters?.Select(letter => letter.Text).ToArray();

    /// <summary>The <see cref="Word"/> in the user's own label objects, so that a test can replay it. A letter that is a member's name stays a text.</summary>
    public IReadOnlyList<object?>? Labels =>
        field ??= Letters?.Select(letter => letter.Node is { } node && _valueOf is not null ? _valueOf(node, letter.Id) : letter.Text).ToArray();

    /// <summary>A line that comes first.</summary>
    internal string? Preface { get; init; }

    internal bool IsWordCut => Word?.Count > MostLetters;

    private IReadOnlyList<Letter>? Letters { get; init; }

    private bool IsModal { get; init; }

    /// <summary>For two languages: what becomes of the word.</summary>
    private string? Verdict { get; init; }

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
    /// The explanation in the members of the C# type, or in words for a file, cut short if it would flood a terminal.
    /// A bare set of transitions gets Hennessy-Milner logic as mCRL2 writes it.
    /// </summary>
    public override string ToString() => Abridged().Text;

    internal static Explanation OfModalFormula(Formula formula, Schema schema, string first, string second) =>
        new(formula, schema, isDeterministic: false, first, second) { IsModal = true };

    internal static Explanation OfWord(Formula formula, Schema schema, (string First, string Second) names, Letter[] word, string verdict) =>
        new(formula, schema, isDeterministic: false, names.First, names.Second) { Letters = word, Verdict = verdict };

    /// <summary>Says what the ids of constants stand for, unless that has been said.</summary>
    internal Explanation WithValues(Func<Functor, int, object?> valueOf)
    {
        _valueOf ??= valueOf;
        return this;
    }

    internal (string Text, bool IsCut) Abridged(int? mostCharacters = null)
    {
        var (most, length) = (mostCharacters ?? MostCharacters, 0);
        var text = string.Concat(Pieces(MostLetters).TakeWhile(piece => (length += piece.Length) - piece.Length <= most));
        return text.Length <= most ? (text, IsWordCut) : ($"{text[..most]}… (cut short; the depth is {Depth})", true);
    }

    private IEnumerable<string> Pieces(int mostLetters) => Preface is null ? Reason(mostLetters) : Reason(mostLetters).Prepend(Preface + "\n");

    private IEnumerable<string> OutputText(Formula step) =>
        _schema.Syntax is null ? new PlainText(step, false).Pieces() : new CSharpText(step, _schema).Pieces();

    private IEnumerable<string> Reason(int mostLetters)
    {
        if (Verdict is not null)
        {
            var letters = Word!.Count == 0 ? "the empty word" : $"the word {string.Join(' ', Shortened(Word, mostLetters))}";
            return [$"{_names.First} and {_names.Second} differ on ", letters, $": {Verdict}"];
        }

        var functor = _schema.Root;
        var asHennessyMilner = functor.IsTransitionSystem && _schema.Syntax?[0]?.IsDictionary != true;
        var holds = $"This holds in {_names.First} and not in {_names.Second}:\n";
        if (IsModal)
        {
            return new ModalText(Formula, OutputText).Pieces().Prepend(holds);
        }

        if (_schema.Syntax is not null && !asHennessyMilner)
        {
            var code = new CSharpText(Formula, _schema).Pieces();
            return Word is null
                ? code.Prepend(holds)
                : Shortened([.. code], mostLetters).Prepend($"{_names.First} and {_names.Second} differ: ");
        }

        if (Word is not { } word || !functor.IsPolynomial)
        {
            return new PlainText(Formula, asHennessyMilner).Pieces().Prepend(holds);
        }

        var place = word.Count == 0 ? "at once" : $"on the word {string.Join(' ', Shortened(word, mostLetters))}";
        var ending = new PlainText(_ending!, false).Pieces();
        return [$"{_names.First} and {_names.Second} differ ", place, ": ", .. ending];
    }

    /// <summary>A long word or path keeps its two ends.</summary>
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
