namespace FunctorGen.Tests.Judge;

/// <summary>The type of a member or an item, with expressions for two different instances.</summary>
internal sealed record Value(string Name, string Type, string First, string Second)
{
    /// <summary>An expression for an array with which to fill a collection.</summary>
    public string Items { get; init; } = $"new {Type}[] {{ {First}, {Second} }}";

    /// <summary>The declarations that the type needs.</summary>
    public string Support { get; init; } = "";

    /// <summary>Whether the design leaves it open to warn of this type, or to refuse it.</summary>
    public bool MayBeRefused { get; init; }
}
