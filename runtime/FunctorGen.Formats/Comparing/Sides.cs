using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Comparing;

/// <summary>An initial state, with the id of its probability if the start is a distribution.</summary>
internal readonly record struct Start(int State, int? Weight = null);

/// <summary>How two starts differ.</summary>
/// <param name="Reason">What is to be said beyond why the two states differ.</param>
/// <param name="State">An initial state that the other side does not match.</param>
/// <param name="Rival">An initial state of the other side that differs from it, if there is one.</param>
internal sealed record Mismatch(string? Reason, int State, int? Rival);

/// <summary>Two starts in one system. Each is a set of states, or a distribution if any has a weight.</summary>
internal sealed record Sides(EncodedSystem System, Func<int, string> NameOf, Start[] Left, Start[] Right)
{
    /// <summary>The file that says in which terms a difference is told.</summary>
    public required SystemFile Origin { get; init; }

    /// <summary>If the system joins two files: their names, and the first state of the second.</summary>
    public (string First, string Second, int Boundary)? Files { get; init; }

    private bool IsWeighted => Left.Concat(Right).Any(start => start.Weight is not null);

    /// <summary>Null if the starts are equivalent.</summary>
    public Mismatch? FindMismatch(Partition partition) => Unmatched(Left, Right, partition) ?? Unmatched(Right, Left, partition);

    /// <summary>For sides that differ as wholes, in their traces. The states only name them.</summary>
    public Mismatch OfWholeSides() => (Left, Right) switch
    {
        ([var first], [var second]) => new(null, first.State, second.State),
        ([var first, ..], [var second, ..]) => new("Each side starts at all its initial states, and is named after the first.", first.State, second.State),
        _ => new("One side has no initial state.", Left.Concat(Right).First().State, null),
    };

    private Mismatch? Unmatched(Start[] own, Start[] other, Partition partition)
    {
        var blockOf = partition.BlockOf;
        var ownShares = SharesOfBlocks(own, blockOf);
        var otherShares = SharesOfBlocks(other, blockOf);
        foreach (var (state, _) in own)
        {
            var ownShare = ownShares[blockOf[state]];
            var otherShare = otherShares.GetValueOrDefault(blockOf[state]);
            if (ownShare != otherShare)
            {
                var rival = Array.FindIndex(other, start => blockOf[start.State] != blockOf[state]);
                return new(Reason(state, ownShare, otherShare), state, rival < 0 ? null : other[rival].State);
            }
        }

        return null;
    }

    /// <summary>The id of the probability of starting in each block. In a set, each block that is there has 1.</summary>
    private Dictionary<int, int> SharesOfBlocks(Start[] side, int[] blockOf)
    {
        var isWeighted = IsWeighted;
        return side
            .GroupBy(start => blockOf[start.State], start => start.Weight ?? 1)
            .ToDictionary(block => block.Key, block => isWeighted ? ExactSum.Of(System.Schema.Numbers, [.. block]) : 1);
    }

    private string? Reason(int state, int ownShare, int otherShare)
    {
        if (IsWeighted)
        {
            var own = NumberText.Of(System.Schema.Numbers, ownShare);
            var other = NumberText.Of(System.Schema.Numbers, otherShare);
            return $"The states like {NameOf(state)} start with probability {own} there, and {other} in the other file.";
        }

        return Left.Length == 1 && Right.Length == 1 ? null : $"The other file has no initial state like {NameOf(state)}.";
    }
}
