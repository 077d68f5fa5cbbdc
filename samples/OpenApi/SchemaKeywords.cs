using System.Text.Json.Nodes;

namespace Samples.OpenApi;

/// <summary>What the keywords of a schema hold. One that is not listed counts as it is written, so none goes unseen.</summary>
internal static class SchemaKeywords
{
    /// <summary>These are for human readers, and are the only ones that are ignored.</summary>
    public static bool IsIgnored(string keyword) =>
        keyword is "title" or "description" or "example" or "examples" or "externalDocs" or "$comment";

    /// <summary>Microsoft.OpenApi writes the keywords that it does not know into an object, <c>unrecognizedKeywords</c>.</summary>
    public static bool HoldsSchemas(string keyword) =>
        keyword is "items" or "prefixItems" or "contains" or "unevaluatedItems"
            or "additionalProperties" or "propertyNames" or "unevaluatedProperties"
            or "allOf" or "anyOf" or "oneOf" or "not" or "if" or "then" or "else" or "contentSchema" or "unrecognizedKeywords";

    public static bool HoldsSchemasByName(string keyword) =>
        keyword is "properties" or "patternProperties" or "dependentSchemas" or "$defs";

    /// <summary>A copy with its properties in order.</summary>
    /// <exception cref="NotSupportedException">It has a reference, whose text could mean different things in two places.</exception>
    public static JsonNode? Canonical(JsonNode? value) => value switch
    {
        JsonObject members => new JsonObject(members.OrderBy(member => member.Key, StringComparer.Ordinal).Select(Canonical)),
        JsonArray items => new JsonArray([.. items.Select(Canonical)]),
        _ => value?.DeepClone(),
    };

    private static KeyValuePair<string, JsonNode?> Canonical(KeyValuePair<string, JsonNode?> member) =>
        member.Key is "$ref" or "$id" or "$dynamicRef" or "$recursiveRef" or "defaultMapping"
            ? throw new NotSupportedException($"A schema has {member.Key} where it cannot be followed.")
            : new(member.Key, Canonical(member.Value));
}
