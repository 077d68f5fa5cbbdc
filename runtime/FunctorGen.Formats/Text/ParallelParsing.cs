using System.Runtime.ExceptionServices;
using FunctorGen.Engine;

namespace FunctorGen.Formats.Text;

/// <summary>Parses one chunk at a time and holds the result until it is taken.</summary>
internal interface IChunkParser
{
    void Parse(Chunk chunk);
}

/// <summary>Streams a file through parsers on all cores, a batch of chunks at a time, and takes their results in the file's order.</summary>
internal static class ParallelParsing
{
    private const int ChunksPerWorker = 3;

    /// <param name="reader">The chunks.</param>
    /// <param name="team">The threads.</param>
    /// <param name="create">Makes a parser.</param>
    /// <param name="take">Called on the caller's thread while no parser runs.</param>
    /// <param name="batchDone">Hears what share of the file has been taken.</param>
    public static void Run<TParser>(ChunkReader reader, Team team, Func<TParser> create, Action<TParser> take, Action<double> batchDone)
        where TParser : class, IChunkParser
    {
        var slots = new Slot<TParser>[team.Size == 1 ? 1 : ChunksPerWorker * team.Size];
        var gate = new Lock();
        var (filled, isBroken) = (0, false);
        while (!reader.IsDone)
        {
            filled = 0;
            team.Run((int)Math.Min(slots.Length, reader.ChunksLeft), ParseNext);
            foreach (var slot in slots.AsSpan(0, filled))
            {
                // The first mistake of the file is reported, whichever thread found one first.
                slot.Failure?.Throw();
                take(slot.Parser!);
            }

            batchDone(reader.ShareDone);
        }

        void ParseNext(int worker, int turn)
        {
            Slot<TParser>? slot = null;
            try
            {
                lock (gate)
                {
                    if (reader.IsDone || isBroken)
                    {
                        return;
                    }

                    slot = slots[filled++] ??= new();
                    isBroken = true;
                    reader.Next(slot.Chunk);
                    isBroken = false;
                }

                slot.Chunk.Validate();
                (slot.Parser ??= create()).Parse(slot.Chunk);
            }
            catch (FormatException mistake) when (slot is not null)
            {
                slot.Failure = ExceptionDispatchInfo.Capture(mistake);
            }
        }
    }

    private sealed class Slot<TParser>
    {
        public Chunk Chunk { get; } = new();

        public TParser? Parser { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
