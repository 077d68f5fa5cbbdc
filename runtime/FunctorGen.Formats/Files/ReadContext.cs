using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>What every reader gets besides the text.</summary>
internal sealed record ReadContext(Team Team, ReadOptions Options)
{
    private const int AlwaysPlausible = 20_000_000;

    /// <summary>The file's path, beside which others may lie. Null for a stream.</summary>
    public string? Path { get; init; }

    /// <summary>Hears what share of the file has been read.</summary>
    public Action<double>? Progress => Options.Progress;

    /// <summary>Tests lower it, so that small files have many chunks.</summary>
    public int ChunkSize { get; init; } = ChunkReader.UsualSize;

    public void Warn(InputText text, long offset, string warning) => Options.Notify?.Invoke(text.Error(offset, $"warning: {warning}").Message);

    public LineReader Lines(InputText text, long start = 0) => new(text, ChunkSize, Report, start);

    /// <summary>A builder that packs states into shapes, unless that would be in vain.</summary>
    public SystemBuilder NewBuilder(Schema schema)
    {
        var builder = new SystemBuilder(schema);
        if (!Options.NeedsWords)
        {
            builder.StartPacking(UsualShapes.RefinerFor(schema).NewPacker);
        }

        return builder;
    }

    /// <summary>The most states that a file can plausibly have.</summary>
    public static int MostStates(InputText text) => (int)Math.Min(Limits.States, AlwaysPlausible + text.Length);

    /// <summary>Lets the caller cancel, and tells it what share of the file is done.</summary>
    public void Report(double share)
    {
        Team.Cancellation.Checkpoint();
        Progress?.Invoke(share);
    }

    /// <summary>Refuses a number of states that is past the limit, or out of all proportion to its file. Returns the share of one rank.</summary>
    public static int StateCount(InputText text, long claimed, long offset, int ranks = 1)
    {
        var limit = (long)ranks * Limits.States;
        if (claimed > limit)
        {
            throw new ParseException(offset, $"{claimed} states are too many; the limit is {limit}");
        }

        return claimed <= AlwaysPlausible + text.Length
            ? (int)(claimed / ranks)
            : throw new ParseException(offset, $"{claimed} states are too many for a file of {text.Length} bytes");
    }
}
