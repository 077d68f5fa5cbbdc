using FunctorGen.Formats.Comparing;
using FunctorGen.Reductions;

namespace FunctorGen.Formats;

/// <summary>Whether two states, or the starts of two systems, behave alike, and if not, why.</summary>
public sealed class Comparison
{
    private readonly Sides _sides;
    private readonly Mismatch? _mismatch;

    internal Comparison(Sides sides, Refinement refinement)
    {
        (_sides, Refinement) = (sides, refinement);
        _mismatch = refinement.Reduction.Holds switch
        {
            null => sides.FindMismatch(refinement.Partition),
            true => null,
            false => sides.OfWholeSides(),
        };
    }

    /// <summary>Whether they behave alike.</summary>
    public bool AreEquivalent => _mismatch is null;

    /// <summary>
    /// Why a state of one side differs from one of the other, worked out on first use.
    /// Null if they are equivalent, or if they differ only in which states are initial.
    /// </summary>
    public Explanation? Explanation =>
        field ??= _mismatch is { Rival: { } rival } ? Explain(_mismatch.State, rival) : null;

    /// <summary>What had to be renamed, rounded or moved in one of two files before they could be compared.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal Refinement Refinement { get; }

    internal Sides Sides => _sides;

    /// <summary>Null if there are no two states to tell apart, or if they differ in a way that only their equivalence can put.</summary>
    private Contrast? Contrast =>
        field ??= _mismatch is { Rival: { } rival } ? Refinement.Reduction.ContrastOf(_mismatch.State, rival, _sides.NameOf) : null;

    private INarrator? Narrator => field ??= Contrast is { } contrast ? _sides.Origin.NarratorFor(contrast.System) : null;

    private CancellationToken Cancellation => Refinement.Run.Team.Cancellation;

    /// <summary>The verdict and its reason, cut short if that would flood a terminal.</summary>
    public override string ToString() => string.Join('\n', Lines(isFull: false).Concat(Notes));

    /// <param name="isFull">Whether nothing is left out.</param>
    /// <param name="ifCut">A line to end with if something is.</param>
    internal IEnumerable<string> Lines(bool isFull, string? ifCut = null) =>
        AreEquivalent ? ["equivalent"] : Reason(isFull, ifCut).Prepend(WhatWasChecked()).Prepend("not equivalent");

    /// <summary>A coarser equivalence, or other letters, might hold.</summary>
    private string WhatWasChecked()
    {
        var relation = Refinement.Equivalence switch
        {
            Equivalence.Language => "language equivalence",
            Equivalence.Divergence => "divergence-preserving branching bisimilarity",
            Equivalence.Trace => "trace equivalence",
            Equivalence.WeakTrace => "weak trace equivalence",
            Equivalence.WeakDivergence => "divergence-preserving weak bisimilarity",
            var other => $"{other.ToString().ToLowerInvariant()} bisimilarity",
        };
        return _sides.Origin.Letters is { } letters ? $"Checked: {relation}, with {letters}." : $"Checked: {relation}.";
    }

    private IEnumerable<string> Reason(bool isFull, string? ifCut)
    {
        foreach (var line in Lead())
        {
            yield return line;
        }

        if (Explanation is not { } explanation)
        {
            yield break;
        }

        if (!isFull && Narrator is { SaysAll: true } && explanation.Word is not null)
        {
            if (explanation.IsWordCut && ifCut is not null)
            {
                yield return ifCut;
            }

            yield break;
        }

        // After a path in words, a formula has to be short to be of any help.
        const int MostAfterPath = 300;
        var (text, isCut) = isFull ? (InFull(explanation), false) : explanation.Abridged(Narrator is { SaysAll: false } ? MostAfterPath : null);
        yield return text;
        if (isCut && ifCut is not null)
        {
            yield return ifCut;
        }
    }

    private List<string> Lead()
    {
        if (_mismatch is null)
        {
            return [];
        }

        List<string> lines = _mismatch.Reason is { } reason ? [reason] : [];
        if (Narrator is not { } narrator || Contrast is not { } contrast)
        {
            return lines;
        }

        var nameOf = _sides.Files is null ? state => $"state {contrast.NameOf(state)}" : contrast.NameOf;
        lines.AddRange(contrast.Preface is { } preface ? [preface] : []);
        lines.AddRange(narrator.PathToDifference(contrast.First, contrast.Second, nameOf, Cancellation));
        if (_sides.Files is var (first, second, boundary))
        {
            var ofBothFiles = contrast.System == _sides.System ? narrator : _sides.Origin.NarratorFor(_sides.System)!;
            lines.AddRange(ofBothFiles.OneSided(boundary, first, second));
        }

        return lines;
    }

    private Explanation Explain(int first, int second) => Narrator is { } narrator
        ? (Contrast! with { System = narrator.Readable, Preface = null }).Explain(Cancellation)
        : Refinement.Reduction.Explain(first, second, _sides.NameOf, Cancellation);

    private static string InFull(Explanation explanation)
    {
        using var text = new StringWriter();
        explanation.WriteTo(text);
        return text.ToString();
    }
}
