using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Output;

/// <summary>Writes a line for each block, as in <c>Block 0: q, p</c>.</summary>
internal static class BlockListing
{
    public static void Write(StateNames names, Partition partition, TextOutput output)
    {
        var (states, starts) = partition.Members();
        for (var block = 0; block < partition.BlockCount; block++)
        {
            WriteHeading(block, output);
            names.Write(states[starts[block]], output);
            for (var i = starts[block] + 1; i < starts[block + 1]; i++)
            {
                names.Write(states[i], output.Write(", "u8));
            }

            output.Write('\n');
        }
    }

    public static void WriteHeading(long block, TextOutput output) => output.Write("Block "u8).Write(block).Write(": "u8);
}
