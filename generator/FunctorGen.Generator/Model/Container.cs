namespace FunctorGen.Generator.Model;

internal enum ContainerKind
{
    Sequence,
    Set,
    Dictionary,
}

/// <summary>A type of collection.</summary>
/// <param name="Kind">What it does with equal items.</param>
/// <param name="Creation">
/// A format for the expression that makes one: {0} is an array of the items, or a <c>Dictionary</c> of them, and {1} a comparer or null.
/// </param>
internal sealed record Container(ContainerKind Kind, string Creation);
