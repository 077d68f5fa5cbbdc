namespace FunctorGen.Formats.Att;

/// <summary>What an arc has besides its ends. All of it together is one label.</summary>
/// <param name="Input">Its first symbol, as the file spells it.</param>
/// <param name="Output">Its second, which in an acceptor is the same.</param>
/// <param name="Weight">Null for the weight that changes nothing.</param>
internal sealed record Arc(string Input, string Output, string? Weight)
{
    /// <summary>Undoes <see cref="ToString"/>.</summary>
    public static Arc Parse(string text)
    {
        var inputEnd = EndOfSymbol(text, 0);
        var hasOutput = inputEnd < text.Length && text[inputEnd] == ':';
        var outputEnd = hasOutput ? EndOfSymbol(text, inputEnd + 1) : inputEnd;
        var input = SymbolOf(text[..inputEnd]);
        var output = hasOutput ? SymbolOf(text[(inputEnd + 1)..outputEnd]) : input;
        return new(input, output, outputEnd + 1 < text.Length ? text[(outputEnd + 1)..] : null);
    }

    /// <summary>As in <c>a</c>, <c>a:b</c> and <c>a:b/0.5</c>. Two arcs have one text exactly when they are equal.</summary>
    public override string ToString() =>
        TextOf(Input) + (Output == Input ? "" : $":{TextOf(Output)}") + (Weight is null ? "" : $"/{Weight}");

    private static string TextOf(string symbol) => symbol switch
    {
        Symbols.Epsilon => "ε",
        Symbols.Space => " ",
        "" => @"\0",
        "ε" or " " => $@"\{symbol}",
        _ => symbol.Replace(@"\", @"\\").Replace(":", @"\:").Replace("/", @"\/"),
    };

    private static string SymbolOf(string text) => text switch
    {
        "ε" => Symbols.Epsilon,
        " " => Symbols.Space,
        @"\0" => "",
        _ => Unescaped(text),
    };

    private static string Unescaped(string text)
    {
        for (var at = text.IndexOf('\\'); at >= 0 && at + 1 < text.Length; at = text.IndexOf('\\', at + 1))
        {
            text = text.Remove(at, 1);
        }

        return text;
    }

    private static int EndOfSymbol(string text, int at)
    {
        while (at < text.Length && text[at] is not (':' or '/'))
        {
            at += text[at] == '\\' ? 2 : 1;
        }

        return Math.Min(at, text.Length);
    }
}
