namespace FunctorGen.Reductions;

/// <summary>A question about the traces of some states, which is far cheaper to answer than finding all blocks.</summary>
/// <param name="Left">The states at which one side starts.</param>
/// <param name="Right">Those of the other side, or null to ask for the least deterministic system with the traces of the left.</param>
/// <param name="Preorder">Asks whether the left stays within the right, and not whether the two are equivalent.</param>
internal sealed record TraceQuestion(int[] Left, int[]? Right, Preorder? Preorder = null)
{
    /// <summary>A limit on the work, for an answer that is wanted only if it is cheap.</summary>
    public long MostWork { get; init; } = long.MaxValue;
}
