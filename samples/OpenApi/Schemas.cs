using FunctorGen;
using Microsoft.OpenApi;

namespace Samples.OpenApi;

/// <summary>
/// Merging and comparing the schemas of an OpenAPI document. Teams have described one address and one tree of comments
/// under several names, and one unrolls the tree a level. A generator of clients should write one class for each.
/// </summary>
public static class Schemas
{
    public static string ForumJson
    {
        get
        {
            using var reader = new StreamReader(typeof(Schemas).Assembly.GetManifestResourceStream("forum.json")!);
            return reader.ReadToEnd();
        }
    }

    public static void Run(TextWriter output)
    {
        var schemas = Read(ForumJson);
        var result = Schema.Minimize(schemas.Values);
        foreach (var duplicates in schemas.Keys.GroupBy(name => result.BlockOf(schemas[name])))
        {
            output.WriteLine($"One class for {string.Join(", ", duplicates)}");
        }

        // A change reaches each schema that leads to it, on cycles too.
        var next = Read(ForumJson.Replace("\"maxLength\": 2000", "\"maxLength\": 500"));
        var comparer = Bisimulation.Comparer<Schema>();
        var changed = schemas.Keys.Where(name => !comparer.Equals(schemas[name], next[name]));
        output.WriteLine($"Shorter texts change {string.Join(", ", changed)}");
        output.WriteLine(Bisimulation.Compare([schemas["Comment"]], [next["Comment"]]));
    }

    private static Dictionary<string, Schema> Read(string json)
    {
        var (document, diagnostic) = OpenApiDocument.Parse(json, "json");

        // The reader leaves out what it reports, and schemas that differ only there would merge.
        return diagnostic?.Errors is [var error, ..] ? throw new InvalidDataException($"{error}") : SchemaGraph.Read(document!);
    }
}
