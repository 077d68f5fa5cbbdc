using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Drn;

/// <summary>Reads the labels of a state. Old exports write an expression such as <c>(u = 1) &amp; (v = 2)</c> without quotes, and it is one label.</summary>
internal static class DrnLabels
{
    public static string Read(ref Fields fields)
    {
        var isQuoted = fields.Rest is [(byte)'"', ..];
        var word = fields.Name("a label");
        List<string> words = [word];
        for (var depth = Depth(word); !isQuoted && !fields.IsDone && (depth > 0 || IsOperator(word) || IsOperator(fields.Peek()));)
        {
            words.Add(word = System.Text.Encoding.UTF8.GetString(fields.Word("")));
            depth += Depth(word);
        }

        return string.Join(' ', words);
    }

    private static int Depth(string word) => word.AsSpan().Count('(') - word.AsSpan().Count(')');

    private static bool IsOperator(string word) => word.Length > 0 && word.All("&|=<>!+-*/?:".Contains);

    private static bool IsOperator(ReadOnlySpan<byte> word) =>
        word.Length <= 3 && word is not [(byte)'!'] && IsOperator(System.Text.Encoding.UTF8.GetString(word));
}
