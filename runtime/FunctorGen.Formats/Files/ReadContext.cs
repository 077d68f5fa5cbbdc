using FunctorGen.Engine;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Files;

/// <summary>What every reader gets besides the text.</summary>
internal sealed record ReadContext(Team Team, ReadOptions Options)
{
    /// <summary>The file's path, beside which others may lie. Null for a stream.</summary>
    public string? Path { get; init; }

    /// <summary>Hears what share of the file has been read.</summary>
    public Action<double>? Progress => Options.Progress;

    /// <summary>Tests lower it, so that small files have many chunks.</summary>
    public int ChunkSize { get; init; } = ChunkReader.UsualSize;

    public void Warn(InputText text, long offset, string warning) => Options.Notify?.Invoke(text.Error(offset, $"warning: {warning}").Message);

    public LineReader Lines(InputText text) => new(text, ChunkSize, share =>
    {
        Team.Cancellation.ThrowIfCancellationRequested();
        Progress?.Invoke(share);
    });

    /// <summary>Refuses a number of states that is past the limit, or out of all proportion to the file that claims it. Returns the share of one rank.</summary>
    public static int StateCount(InputText text, long claimed, long offset, int ranks = 1)
    {
        const int AlwaysPlausible = 20_000_000;
        return claimed > (long)ranks * Limits.States ? throw new ParseException(offset, $"{claimed} states are too many; the limit is {(long)ranks * Limits.States}")
            : claimed > AlwaysPlausible + text.Length ? throw new ParseException(offset, $"{claimed} states are too many for a file of {text.Length} bytes")
            : (int)(claimed / ranks);
    }
}
