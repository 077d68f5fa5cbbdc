namespace FunctorGen.Tests.Judge;

/// <summary>How a member gets its value.</summary>
internal enum Filling
{
    /// <summary>It keeps what its declaration gives it, until the judge changes it.</summary>
    None,
    ObjectInitializer,
    Constructor,

    /// <summary>It is a parameter of the primary constructor, and is not declared otherwise.</summary>
    Parameter,
}

/// <summary>
/// A way to declare and use a member. <c>$T</c> is its type, <c>$M</c> its name, <c>$f</c> its field and <c>$p</c> its
/// parameter. A field that is marked or proved to be no data has <see cref="Fields.NoData"/> in its name.
/// </summary>
internal sealed record MemberKind(string Name, string Storage, Filling Filling, string Uses = "")
{
    /// <summary>What is filled.</summary>
    public string Target { get; init; } = "$M";

    /// <summary>Its value, if it is not drawn with any.</summary>
    public Value? Value { get; init; }

    /// <summary>An interface that its type implements.</summary>
    public string? Interface { get; init; }

    public string Support { get; init; } = "";

    public bool NeedsClass { get; init; }

    public bool HoldsData => !Storage.Contains(Fields.NoData);
}
