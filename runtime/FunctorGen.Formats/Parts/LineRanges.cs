using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Parts;

/// <summary>Deals the lines of a text out to the ranks.</summary>
internal static class LineRanges
{
    /// <summary>This rank's whole lines of an even split of the text from an offset on.</summary>
    public static (long Start, long End) OwnLines(this IRanks ranks, InputText text, long start)
    {
        return (StartOf(ranks.Rank), StartOf(ranks.Rank + 1));

        long StartOf(int rank) => rank == 0 ? start : NextLine(text, start + (long)((Int128)(text.Length - start) * rank / ranks.Size));
    }

    private static long NextLine(InputText text, long offset)
    {
        var buffer = new byte[4096];
        while (text.Read(offset, buffer) is > 0 and var count)
        {
            var end = buffer.AsSpan(0, count).IndexOf((byte)'\n');
            if (end >= 0)
            {
                return offset + end + 1;
            }

            offset += count;
        }

        return offset;
    }
}
