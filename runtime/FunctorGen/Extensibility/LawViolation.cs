namespace FunctorGen;

/// <summary>A law that an extension breaks, with a smallest case among those tried.</summary>
public sealed class LawViolation
{
    internal LawViolation(string law, FormattableString counterexample) => (Law, Counterexample) = (law, FormattableString.Invariant(counterexample));

    /// <summary>The law's name, such as <c>associativity</c>.</summary>
    public string Law { get; }

    /// <summary>The values that break it, and what came out.</summary>
    public string Counterexample { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Law}: {Counterexample}";
}
