using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace FunctorGen.Tests.RealCode;

/// <summary>Compares the objects of Microsoft.OpenApi by reflection. It shares nothing with the adapter or the engine.</summary>
internal sealed class SchemaJudge
{
    private static readonly string[] Ignored = ["Title", "Description", "Example", "Examples", "ExternalDocs", "Comment"];

    private static readonly PropertyInfo[] Properties =
        [.. typeof(OpenApiSchema).GetProperties().Where(property => !Ignored.Contains(property.Name))];

    private readonly HashSet<(OpenApiSchema, OpenApiSchema)> _assumed = [];

    public static bool AreAlike(IOpenApiSchema left, IOpenApiSchema right) => new SchemaJudge().Agree(left, right);

    private bool Agree(object? left, object? right) => (left, right) switch
    {
        (OpenApiSchemaReference reference, _) => Agree(reference.Target, right),
        (_, OpenApiSchemaReference reference) => Agree(left, reference.Target),
        (OpenApiSchema first, OpenApiSchema second) =>
            !_assumed.Add((first, second)) || Properties.All(property => Agree(property.GetValue(first), property.GetValue(second))),
        (JsonNode first, JsonNode second) => JsonNode.DeepEquals(first, second),
        (ISet<string> first, ISet<string> second) => first.SetEquals(second),
        (IDictionary first, IDictionary second) =>
            first.Count == second.Count
            && first.Keys.Cast<object>().All(key => second.Contains(key) && Agree(first[key], second[key])),
        (IList first, IList second) =>
            first.Count == second.Count && Enumerable.Range(0, first.Count).All(index => Agree(first[index], second[index])),
        _ => Equals(left, right),
    };
}
