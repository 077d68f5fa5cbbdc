namespace FunctorGen;

/// <summary>The way to find the blocks. All give the same result.</summary>
public enum Algorithm
{
    /// <summary>Starts with signatures, and hands over to the refinement interfaces before they can become quadratic.</summary>
    Auto,

    /// <summary>Splits by hashes of whole states. Usually the fastest, but quadratic in the number of successors of one state.</summary>
    Signatures,

    /// <summary>Splits by the edges into one block at a time, in O((m + n) log n) steps on any input.</summary>
    RefinementInterfaces,
}
