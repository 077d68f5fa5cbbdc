using System.Text;

namespace FunctorGen.Formats.Att;

/// <summary>What an arc has besides its ends. All of it together is one label.</summary>
/// <param name="Input">Its first symbol.</param>
/// <param name="Output">Its second, which in an acceptor is the same.</param>
/// <param name="Weight">Null for the weight that changes nothing.</param>
internal sealed record Arc(string Input, string Output, string? Weight)
{
    public const string Epsilon = "ε";

    /// <summary>The one name of a symbol that tools spell differently.</summary>
    public static string SymbolOf(string written) => written switch
    {
        "@0@" or "<eps>" or "@_EPSILON_SYMBOL_@" => Epsilon,
        "@_SPACE_@" => " ",
        _ => written,
    };

    public static string Written(string symbol) => symbol switch
    {
        Epsilon => "@0@",
        " " => "@_SPACE_@",
        _ => symbol,
    };

    /// <summary>Undoes <see cref="ToString"/>.</summary>
    public static Arc Parse(string text)
    {
        StringBuilder[] parts = [new(), new(), new()];
        var part = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (part < 2 && text[at] is ':' or '/')
            {
                part = text[at] == ':' ? 1 : 2;
                continue;
            }

            at += part < 2 && text[at] == '\\' && at + 1 < text.Length ? 1 : 0;
            parts[part].Append(text[at]);
        }

        return new($"{parts[0]}", $"{parts[parts[1].Length > 0 ? 1 : 0]}", parts[2].Length > 0 ? $"{parts[2]}" : null);
    }

    /// <summary>As in <c>a</c>, <c>a:b</c> and <c>a:b/0.5</c>. Two arcs have one text exactly when they are equal.</summary>
    public override string ToString() => Escaped(Input) + (Output == Input ? "" : $":{Escaped(Output)}") + (Weight is null ? "" : $"/{Weight}");

    private static string Escaped(string symbol) => symbol.Replace("\\", "\\\\").Replace(":", "\\:").Replace("/", "\\/");
}
