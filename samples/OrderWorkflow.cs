using System.Text.Json;
using FunctorGen;

namespace Samples;

/// <summary>An order workflow from JSON, which has grown a second copy of its shipping steps.</summary>
public static partial class OrderWorkflow
{
    private const string Json = """
        [
          { "name": "cart", "on": { "card": "paid", "invoice": "billed" } },
          { "name": "paid", "on": { "pack": "packed", "cancel": "refunded" } },
          { "name": "billed", "on": { "pack": "boxed", "cancel": "refunded" } },
          { "name": "packed", "on": { "ship": "delivered" } },
          { "name": "boxed", "on": { "ship": "delivered" } },
          { "name": "delivered", "outcome": "sold", "on": {} },
          { "name": "refunded", "outcome": "lost", "on": {} }
        ]
        """;

    [Functor("N x P(N x X)")]
    public partial record Stage([property: StateKey] string Name, string Outcome = "open", Dictionary<string, string> On = null!);

    public static void Run(TextWriter output)
    {
        var result = Stage.Minimize(JsonSerializer.Deserialize<Stage[]>(Json, JsonSerializerOptions.Web)!);
        foreach (var block in result.Blocks.Where(block => block.Count > 1))
        {
            output.WriteLine($"// Duplicates: {string.Join(" = ", block.Select(step => step.Name))}");
        }

        output.Write(result.ToDot());
    }
}
