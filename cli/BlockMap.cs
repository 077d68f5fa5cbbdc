using FunctorGen.Formats;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Tool;

/// <summary>Writes each state's block as CSV.</summary>
internal static class BlockMap
{
    /// <param name="names">The states.</param>
    /// <param name="partition">Their blocks.</param>
    /// <param name="newNumbers">The blocks' numbers in a quotient that has only some of them. The others are left empty.</param>
    /// <param name="output">Where it goes.</param>
    public static void Write(StateNames names, Partition partition, int[]? newNumbers, TextOutput output)
    {
        WriteHeader(output);
        for (var state = 0; state < names.Count; state++)
        {
            WriteLine(names[state], newNumbers?[partition.BlockOf[state]] ?? partition.BlockOf[state], output);
        }
    }

    public static void WriteHeader(TextOutput output) => output.Write("state,block\n"u8);

    public static void WriteLine(string name, long block, TextOutput output)
    {
        output.Write(name.AsSpan().ContainsAny("\",") ? $"\"{name.Replace("\"", "\"\"")}\"" : name).Write(',');
        (block < 0 ? output : output.Write(block)).Write('\n');
    }
}
