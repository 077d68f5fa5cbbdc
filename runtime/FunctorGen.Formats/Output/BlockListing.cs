using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Output;

/// <summary>Writes a line for each block, as in <c>Block 0: q, p</c>.</summary>
internal static class BlockListing
{
    private const int StatesPerPiece = 1 << 13;

    public static void Write(StateNames names, Partition partition, TextOutput output, MinimizeOptions options)
    {
        var (states, starts) = partition.Members();
        using var scope = new Scope(options.MaxDegreeOfParallelism, options.CancellationToken);
        PiecewiseText.Write((states.Length + StatesPerPiece - 1) / StatesPerPiece, output, scope.Team, (piece, text) =>
        {
            var first = piece * StatesPerPiece;
            WritePiece(names, states.AsSpan(0, Math.Min(states.Length, first + StatesPerPiece)), first, partition.BlockOf[states[first]], starts, text);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteHeading(long block, TextOutput output) => output.Write("Block "u8).Write(block).Write(": "u8);

    /// <summary>Writes the members from an index on, which is inside the given block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WritePiece(StateNames names, ReadOnlySpan<int> members, int first, int block, int[] starts, TextOutput output)
    {
        for (var i = first; i < members.Length; i++)
        {
            if (i == starts[block])
            {
                WriteHeading(block, output);
            }

            names.Write(members[i], output);
            if (i + 1 < starts[block + 1])
            {
                output.Write(", "u8);
            }
            else
            {
                output.Write('\n');
                block++;
            }
        }
    }
}
