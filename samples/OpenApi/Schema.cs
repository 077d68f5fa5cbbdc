using FunctorGen;

namespace Samples.OpenApi;

/// <summary>A JSON schema as a state: what it says itself, and the schemas that it holds or refers to.</summary>
[Functor("N x P(N x X)")]
public sealed partial class Schema
{
    /// <summary>Its name among the document's components, or null if it is written in place.</summary>
    [FunctorIgnore]
    public string? Name { get; init; }

    /// <summary>All but its subschemas, as canonical JSON.</summary>
    public string Keywords { get; set; } = "";

    /// <summary>By their paths, such as <c>items</c>, <c>allOf/0</c> or <c>properties/id</c>.</summary>
    public Dictionary<string, Schema> Subschemas { get; } = [];
}
