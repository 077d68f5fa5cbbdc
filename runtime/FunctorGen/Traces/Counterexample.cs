using System.Globalization;

namespace FunctorGen;

/// <summary>What an implementation does that its specification does not allow.</summary>
public enum CounterexampleKind
{
    /// <summary>It has the trace, or accepts the word.</summary>
    Trace,

    /// <summary>After the trace it can rest with too little on offer.</summary>
    Refusal,

    /// <summary>After the trace it can step silently for ever.</summary>
    Divergence,
}

/// <summary>A shortest run of an implementation that its specification does not allow, counted in the labels of its trace.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed class Counterexample<TLabel>
{
    private readonly bool _isWord;

    internal Counterexample(CounterexampleKind kind, TLabel[] trace, TLabel[] offers, bool isWord) =>
        (Kind, Trace, Offers, _isWord) = (kind, Array.AsReadOnly(trace), Array.AsReadOnly(offers), isWord);

    /// <summary>What goes wrong.</summary>
    public CounterexampleKind Kind { get; }

    /// <summary>The labels from the start on. Where the preorder sees through silent steps, those are left out.</summary>
    public IReadOnlyList<TLabel> Trace { get; }

    /// <summary>For a refusal, the labels that the implementation offers where it rests. Otherwise there are none.</summary>
    public IReadOnlyList<TLabel> Offers { get; }

    /// <summary>The counterexample in a sentence. A long trace keeps its two ends.</summary>
    public override string ToString() => Sentence(mostLabels: 40);

    internal string Sentence(int mostLabels)
    {
        var trace = Listed(Trace, mostLabels);
        var when = Trace.Count == 0 ? "At the start" : $"After {trace}";
        return Kind switch
        {
            CounterexampleKind.Divergence => $"{when} the implementation can step silently for ever, and the specification cannot.",
            CounterexampleKind.Refusal when Offers.Count == 0 => $"{when} the implementation can come to a deadlock, and the specification cannot.",
            CounterexampleKind.Refusal =>
                $"{when} the implementation can rest with only {Listed(Offers, mostLabels)} on offer, and the specification cannot rest with that or less.",
            _ when _isWord => $"The implementation accepts {(Trace.Count == 0 ? "the empty word" : $"the word {trace}")}, and the specification does not.",
            _ => $"The implementation has the trace {trace}, and the specification does not.",
        };
    }

    internal Counterexample<TOther> Select<TOther>(Func<TLabel, TOther> convert) => new(Kind, [.. Trace.Select(convert)], [.. Offers.Select(convert)], _isWord);

    private static string Listed(IReadOnlyList<TLabel> labels, int most)
    {
        var texts = labels.Select(label => label is null ? "null" : Convert.ToString(label, CultureInfo.InvariantCulture)).ToList();
        var shown = texts.Count <= most ? texts : [.. texts[..(most / 2)], $"… ({texts.Count - most} more) …", .. texts[^(most / 2)..]];
        return $"[{string.Join(", ", shown)}]";
    }
}
