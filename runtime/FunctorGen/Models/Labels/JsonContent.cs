using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FunctorGen.Models;

/// <summary>Gives JSON one text for each content. Properties count in any order, and a number as it was written.</summary>
internal static class JsonContent
{
    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = int.MaxValue };

    /// <summary>Asks by name, so that a program with no JSON does not load its assembly.</summary>
    public static bool IsJson(Type type) =>
        type.Namespace is "System.Text.Json" or "System.Text.Json.Nodes" && IsElementOrNode(type);

    public static string TextOf(object json)
    {
        using var document = json is JsonNode node ? JsonDocument.Parse(node.ToJsonString(), AnyDepth) : null;
        var text = new StringBuilder();
        var pending = new Stack<object>([document?.RootElement ?? json]);
        while (pending.TryPop(out var next))
        {
            if (next is JsonElement element)
            {
                Open(element, text, pending);
            }
            else
            {
                text.Append(next);
            }
        }

        return text.ToString();
    }

    /// <summary>A node can be changed and has one parent, so a quotient gets one of its own.</summary>
    public static object Unshared(object json) => json is JsonNode node ? node.DeepClone() : json;

    /// <exception cref="FormatException">The text is no JSON.</exception>
    public static object? Parse(string text, Type type)
    {
        try
        {
            return type == typeof(JsonElement) ? JsonDocument.Parse(text, AnyDepth).RootElement : JsonNode.Parse(text, documentOptions: AnyDepth);
        }
        catch (JsonException fault)
        {
            throw new FormatException(fault.Message, fault);
        }
    }

    private static bool IsElementOrNode(Type type) => type == typeof(JsonElement) || type.IsAssignableTo(typeof(JsonNode));

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    /// <summary>Writes a plain value, or the start of another whose parts it pushes, the last first.</summary>
    private static void Open(JsonElement element, StringBuilder text, Stack<object> pending)
    {
        List<(string Name, JsonElement Value)>? parts = element.ValueKind switch
        {
            JsonValueKind.Object =>
                [.. element.EnumerateObject().OrderBy(part => part.Name, StringComparer.Ordinal).Select(part => ($"{Quoted(part.Name)}:", part.Value))],
            JsonValueKind.Array => [.. element.EnumerateArray().Select(item => ("", item))],
            _ => null,
        };
        if (parts is null)
        {
            text.Append(element.ValueKind switch
            {
                JsonValueKind.Undefined => "",
                JsonValueKind.String => Quoted(element.GetString()!),
                _ => element.GetRawText(),
            });
            return;
        }

        var isObject = element.ValueKind == JsonValueKind.Object;
        text.Append(isObject ? '{' : '[');
        pending.Push(isObject ? "}" : "]");
        for (var place = parts.Count - 1; place >= 0; place--)
        {
            pending.Push(parts[place].Value);
            pending.Push(place == 0 ? parts[place].Name : $",{parts[place].Name}");
        }
    }
}
