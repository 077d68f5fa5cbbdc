using FunctorGen;

namespace Samples;

/// <summary>
/// Merging duplicate recursive schemas: two services describe one tree of comments under other names, and one unrolls it a level.
/// A generator of clients should write one class for them all.
/// </summary>
public static partial class Schemas
{
    [Functor]
    public partial class Schema(string name, string kind)
    {
        [FunctorIgnore]
        public string Name { get; } = name;

        public string Kind { get; } = kind;

        public Dictionary<string, Schema> Properties { get; } = [];
    }

    public static void Run(TextWriter output)
    {
        Schema text = new("Text", "string"), number = new("Number", "integer");
        Schema comment = new("Comment", "object"), post = new("Post", "object"), reply = new("Reply", "object"), vote = new("Vote", "object");
        Define(comment, text, comment);
        Define(post, text, reply);
        Define(reply, text, reply);
        Define(vote, number, comment);

        var result = Schema.Minimize([comment, post, vote]);
        foreach (var block in result.Blocks.Where(block => block[0].Kind == "object"))
        {
            output.WriteLine($"One class for {string.Join(", ", block.Select(schema => schema.Name))}");
        }

        output.WriteLine(result.Explain(comment, vote));
    }

    private static void Define(Schema schema, Schema body, Schema answer)
    {
        schema.Properties["body"] = body;
        schema.Properties["answer"] = answer;
    }
}
