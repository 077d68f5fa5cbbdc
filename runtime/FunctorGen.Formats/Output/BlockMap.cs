using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Output;

/// <summary>Writes each state's block as CSV.</summary>
internal static class BlockMap
{
    /// <param name="names">The states.</param>
    /// <param name="blockOf">A state's block, or -1 if the quotient has dropped it.</param>
    /// <param name="output">Where it goes.</param>
    public static void Write(StateNames names, Func<int, int> blockOf, TextOutput output)
    {
        WriteHeader(output);
        for (var state = 0; state < names.Count; state++)
        {
            WriteLine(names[state], blockOf(state), output);
        }
    }

    public static void WriteHeader(TextOutput output) => output.Write("state,block\n"u8);

    public static void WriteLine(string name, long block, TextOutput output)
    {
        // A spreadsheet takes a cell that starts so for a formula, and one that starts with an apostrophe for text.
        var cell = VisibleText.Of(name is ['=' or '+' or '-' or '@' or '\t', ..] ? $"'{name}" : name);
        output.Write(cell.AsSpan().ContainsAny("\",;\n") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell).Write(',');
        if (block >= 0)
        {
            output.Write(block);
        }

        output.Write('\n');
    }
}
