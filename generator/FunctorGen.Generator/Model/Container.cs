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
/// A format for the expression that makes one. {0} is an array of the items, or a <c>Dictionary</c> of them.
/// {1} is an equality comparer or null, and {2} the original's <c>KeyComparers</c> or null.
/// </param>
/// <param name="Item">The full name of the type of its items.</param>
/// <param name="Key">That of its keys, or of its items if it is no dictionary.</param>
internal sealed record Container(ContainerKind Kind, string Creation, string Item, string Key)
{
    /// <summary>The full name of the type of a dictionary's values.</summary>
    public string? Value { get; init; }

    /// <summary>Whether nothing is known of what its class does with the items, so that the result needs checking.</summary>
    public bool IsCustom { get; init; }

    /// <summary>The class that <see cref="Creation"/> makes, if the original may be of another, which a quotient then keeps.</summary>
    public string? UsualClass { get; init; }

    /// <summary>The fields of the members that its class adds to the items, which a quotient copies from the original.</summary>
    public EquatableArray<string> OwnFields { get; init; } = [];

    public bool MayHaveComparer => Kind != ContainerKind.Sequence;
}
