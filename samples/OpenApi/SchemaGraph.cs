using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace Samples.OpenApi;

/// <summary>Turns the schemas of an OpenAPI document into states. A reference is the same as what it refers to.</summary>
public sealed class SchemaGraph
{
    private const string ComponentPrefix = "#/components/schemas/";

    private readonly JsonObject _components;
    private readonly Dictionary<JsonNode, Schema> _schemas = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<JsonNode> _unread = [];

    private SchemaGraph(JsonObject components) => _components = components;

    /// <summary>The named schemas, with all that Microsoft.OpenApi would write of them.</summary>
    public static Dictionary<string, Schema> Read(OpenApiDocument document)
    {
        using var text = new StringWriter();
        document.SerializeAsV31(new OpenApiJsonWriter(text));
        return Read(text.ToString());
    }

    /// <summary>The named schemas of a document's own text, with the keywords that Microsoft.OpenApi drops as it reads.</summary>
    /// <exception cref="NotSupportedException">A reference is to anything but a named schema of this document.</exception>
    public static Dictionary<string, Schema> Read(string json)
    {
        var components = JsonNode.Parse(json)?["components"]?["schemas"]?.AsObject() ?? [];
        var graph = new SchemaGraph(components);
        var named = components.ToDictionary(component => component.Key, component => graph.SchemaOf(component.Value));
        while (graph._unread.TryDequeue(out var source))
        {
            graph.Fill(graph._schemas[source], source);
        }

        return named;
    }

    private static string? ReferenceIn(JsonNode? source) => (string?)(source as JsonObject)?["$ref"];

    private static bool IsOnlyReference(JsonNode? source) =>
        ReferenceIn(source) is not null && source!.AsObject().Count(member => !SchemaKeywords.IsIgnored(member.Key)) == 1;

    private static IEnumerable<JsonNode?> ItemsOf(JsonNode? source, string keyword) =>
        (source as JsonObject)?[keyword] as JsonArray ?? [];

    private JsonNode Target(string reference) =>
        reference.StartsWith(ComponentPrefix, StringComparison.Ordinal)
        && _components[reference[ComponentPrefix.Length..]] is { } target
            ? target
            : throw new NotSupportedException($"{reference} is no named schema of this document.");

    private string? NameOf(JsonNode source) => source.Parent == _components ? source.GetPropertyName() : null;

    private Schema SchemaOf(JsonNode? source)
    {
        for (var steps = 0; IsOnlyReference(source); steps++)
        {
            source = steps <= _components.Count
                ? Target(ReferenceIn(source)!)
                : throw new NotSupportedException($"{ReferenceIn(source)} leads only to itself.");
        }

        if (!_schemas.TryGetValue(source ?? throw new NotSupportedException("A schema is null."), out var schema))
        {
            _schemas[source] = schema = new() { Name = NameOf(source) };
            _unread.Enqueue(source);
        }

        return schema;
    }

    private void Fill(Schema schema, JsonNode source)
    {
        if (source is not JsonObject members)
        {
            schema.Keywords = source.ToJsonString();
            return;
        }

        JsonObject keywords = [];
        foreach (var (keyword, value) in members.Where(member => !SchemaKeywords.IsIgnored(member.Key)))
        {
            if (!AddSubschemas(schema, keyword, value))
            {
                keywords[keyword] = keyword == "required" && value is JsonArray names
                    ? new JsonArray([.. names.Select(name => name?.DeepClone()).OrderBy(name => $"{name}", StringComparer.Ordinal)])
                    : value?.DeepClone();
            }
        }

        schema.Keywords = SchemaKeywords.Canonical(keywords)!.ToJsonString();
        if (IsDiscriminated(source))
        {
            AddDiscriminatedNames(schema, members);
        }
    }

    /// <summary>Returns whether the keyword holds any.</summary>
    private bool AddSubschemas(Schema schema, string keyword, JsonNode? value)
    {
        var subschemas = value switch
        {
            JsonValue reference when keyword == "$ref" => [(keyword, Target((string)reference!))],
            JsonObject named when SchemaKeywords.HoldsSchemasByName(keyword) =>
                named.Select(entry => ($"{keyword}/{entry.Key}", entry.Value)),
            _ when !SchemaKeywords.HoldsSchemas(keyword) => [],
            JsonArray listed => listed.Select((item, index) => ($"{keyword}/{index}", item)),
            _ => [(keyword, value)],
        };
        var countBefore = schema.Subschemas.Count;
        foreach (var (path, source) in subschemas)
        {
            schema.Subschemas.Add(path, SchemaOf(source));
        }

        return schema.Subschemas.Count > countBefore;
    }

    /// <summary>Whether a schema has a discriminator, or inherits one.</summary>
    private bool IsDiscriminated(JsonNode source)
    {
        HashSet<JsonNode> seen = new(ReferenceEqualityComparer.Instance);
        bool Search(JsonNode? ancestor) => ancestor is JsonObject members && seen.Add(members)
            && (members.ContainsKey("discriminator")
                || ItemsOf(members, "allOf").Any(Search)
                || (ReferenceIn(members) is { } reference && Search(Target(reference))));
        return Search(source);
    }

    /// <summary>A discriminator's values are the names of schemas, so there the names count.</summary>
    private void AddDiscriminatedNames(Schema schema, JsonObject source)
    {
        var alternatives = ItemsOf(source, "oneOf").Concat(ItemsOf(source, "anyOf")).Select(ReferenceIn);
        schema.Keywords += new JsonArray([schema.Name, .. alternatives]).ToJsonString();
        foreach (var (value, target) in source["discriminator"]?["mapping"]?.AsObject() ?? [])
        {
            schema.Subschemas.Add($"discriminator/{value}", SchemaOf(_components[$"{target}"] ?? Target($"{target}")));
        }
    }
}
