using FunctorGen.Formats.Comparing;

namespace FunctorGen.Formats;

/// <summary>Whether two states, or the starts of two systems, behave alike, and if not, why.</summary>
public sealed class Comparison
{
    private readonly Sides _sides;
    private readonly Mismatch? _mismatch;

    internal Comparison(Sides sides, Refinement refinement)
    {
        (_sides, Refinement) = (sides, refinement);
        _mismatch = sides.FindMismatch(refinement.Partition);
    }

    /// <summary>Whether they behave alike.</summary>
    public bool AreEquivalent => _mismatch is null;

    /// <summary>
    /// Why a state of one side differs from one of the other, worked out on first use.
    /// Null if they are equivalent, or if they differ only in which states are initial.
    /// </summary>
    public Explanation? Explanation =>
        field ??= _mismatch is { Rival: { } rival } ? Refinement.Explain(_mismatch.State, rival, _sides.NameOf) : null;

    internal Refinement Refinement { get; }

    /// <summary>The verdict and its reason, cut short if that would flood a terminal.</summary>
    public override string ToString() => string.Join('\n', Lines(isFull: false));

    internal IEnumerable<string> Lines(bool isFull)
    {
        yield return AreEquivalent ? "equivalent" : "not equivalent";
        if (_mismatch?.Reason is { } reason)
        {
            yield return reason;
        }

        if (Explanation is { } explanation)
        {
            yield return isFull ? InFull(explanation) : explanation.ToString();
        }
    }

    private static string InFull(Explanation explanation)
    {
        using var text = new StringWriter();
        explanation.WriteTo(text);
        return text.ToString();
    }
}
