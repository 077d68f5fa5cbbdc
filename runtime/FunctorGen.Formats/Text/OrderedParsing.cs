using System.Runtime.ExceptionServices;
using FunctorGen.Engine;

namespace FunctorGen.Formats.Text;

/// <summary>
/// Streams a file through parsers on all cores. Each thread hands over its chunk when that chunk's turn has come, while the others
/// go on parsing. Parsers that read what the handing over changes need <see cref="ParallelParsing"/> instead.
/// </summary>
/// <param name="reader">The chunks.</param>
/// <param name="team">The threads.</param>
/// <param name="create">Makes a parser.</param>
/// <param name="take">Gets a parser that is done and the share of the file up to there, one at a time. Returns whether to go on.</param>
internal sealed class OrderedParsing<TParser>(ChunkReader reader, Team team, Func<TParser> create, Func<TParser, double, bool> take)
    where TParser : class, IChunkParser
{
    private readonly Lock _gate = new();
    private ExceptionDispatchInfo? _failure;
    private long _dealt;
    private long _taken;
    private volatile bool _isStopped;

    /// <summary>Throws the first mistake of the file, whichever thread found one first.</summary>
    public void Run()
    {
        team.Run((int)Math.Min(team.Size, reader.ChunksLeft), (_, _) => Work());
        _failure?.Throw();
    }

    private void Work()
    {
        var chunk = new Chunk();
        TParser? parser = null;
        while (Deal(chunk, out var turn, out var share, out var failure))
        {
            failure ??= Try(() =>
            {
                team.Cancellation.ThrowIfCancellationRequested();
                chunk.Validate();
                (parser ??= create()).Parse(chunk);
            });
            if (!WaitFor(turn))
            {
                return;
            }

            var goesOn = false;
            _failure = failure ?? Try(() => goesOn = take(parser!, share));
            _isStopped = !goesOn;
            Volatile.Write(ref _taken, turn + 1);
        }
    }

    private bool Deal(Chunk chunk, out long turn, out double share, out ExceptionDispatchInfo? failure)
    {
        lock (_gate)
        {
            var hasChunk = !reader.IsDone && !_isStopped;
            turn = hasChunk ? _dealt++ : -1;
            failure = hasChunk ? Try(() => reader.Next(chunk)) : null;
            share = reader.ShareDone;
            return hasChunk;
        }
    }

    private bool WaitFor(long turn)
    {
        var spin = default(SpinWait);
        while (Volatile.Read(ref _taken) != turn && !_isStopped)
        {
            spin.SpinOnce(sleep1Threshold: 2000);
        }

        return !_isStopped;
    }

    /// <summary>A thread that threw would leave the others waiting for its turn.</summary>
    private static ExceptionDispatchInfo? Try(Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (Exception failure)
        {
            return ExceptionDispatchInfo.Capture(failure);
        }
    }
}
