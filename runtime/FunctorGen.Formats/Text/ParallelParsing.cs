using System.Runtime.ExceptionServices;

namespace FunctorGen.Formats.Text;

/// <summary>Parses one chunk at a time and holds the result until it is taken.</summary>
internal interface IChunkParser
{
    void Parse(Chunk chunk);
}

/// <summary>
/// Streams a file through parsers on all cores, and takes their results in the file's order. No thread waits for another's turn:
/// whoever completes the oldest chunk takes it and those that are ready behind it. A batch ends when too many are left untaken.
/// </summary>
/// <param name="reader">The chunks.</param>
/// <param name="team">The threads.</param>
/// <param name="create">Makes a parser.</param>
/// <param name="take">Gets a parser that is done and the share of the file up to there, one at a time. Returns whether to go on.</param>
internal sealed class ParallelParsing<TParser>(ChunkReader reader, Team team, Func<TParser> create, Func<TParser, double, bool> take)
    where TParser : class, IChunkParser
{
    private const int ChunksPerWorker = 3;

    private readonly int _mostUntaken = team.Size == 1 ? 1 : ChunksPerWorker * team.Size;

    // Reading a chunk takes long, so it has a lock of its own. The other one guards the rest.
    private readonly Lock _reading = new();
    private readonly Lock _gate = new();
    private readonly Queue<Slot> _untaken = new();
    private readonly List<Slot> _spare = [];
    private bool _isBatchFull;
    private bool _isTaking;
    private bool _isOver;

    /// <summary>Throws the first mistake of the file, whichever thread found one first.</summary>
    public void Run() => Run(takesMeanwhile: true);

    /// <summary>For parsers that read what taking changes: results are taken only between batches, while no parser runs.</summary>
    public void RunWithPauses() => Run(takesMeanwhile: false);

    private void Run(bool takesMeanwhile)
    {
        while (!reader.IsDone && !_isOver)
        {
            _isBatchFull = false;
            team.Run((int)Math.Min(team.Size, reader.ChunksLeft), (worker, _) => Work(worker, takesMeanwhile));
            TakeReady();
        }
    }

    private void Work(int worker, bool takesMeanwhile)
    {
        while (Deal(worker) is { } slot)
        {
            if (slot.Mistake is null)
            {
                Parse(slot);
            }

            lock (_gate)
            {
                slot.IsReady = true;
            }

            if (takesMeanwhile)
            {
                TakeReady();
            }
        }
    }

    private Slot? Deal(int worker)
    {
        team.Cancellation.Checkpoint();
        lock (_reading)
        {
            if (reader.IsDone || NextSlot(worker) is not { } slot)
            {
                return null;
            }

            try
            {
                reader.Next(slot.Chunk);
                slot.Share = reader.ShareDone;
            }
            catch (Exception mistake)
            {
                Fail(slot, mistake);
            }

            return slot;
        }
    }

    private Slot? NextSlot(int worker)
    {
        lock (_gate)
        {
            _isBatchFull |= _untaken.Count == _mostUntaken;
            if (_isBatchFull || _isOver)
            {
                return null;
            }

            // The slot that this worker had last is still in its core's cache.
            var slot = _spare.FindLast(spare => spare.Worker == worker) ?? (_spare.Count > team.Size ? _spare[^1] : new());
            _spare.Remove(slot);
            (slot.Worker, slot.IsReady) = (worker, false);
            _untaken.Enqueue(slot);
            return slot;
        }
    }

    private void Parse(Slot slot)
    {
        try
        {
            slot.Chunk.Validate();
            (slot.Parser ??= create()).Parse(slot.Chunk);
        }
        catch (Exception mistake)
        {
            Fail(slot, mistake);
        }
    }

    /// <summary>Keeps a mistake until its turn, since an earlier chunk may have one too, or end the text.</summary>
    private void Fail(Slot slot, Exception mistake)
    {
        lock (_gate)
        {
            slot.Mistake = ExceptionDispatchInfo.Capture(mistake);
            _isBatchFull = true;
        }
    }

    /// <summary>If this throws, nobody takes again, so the batch fills and the other threads stop.</summary>
    private void TakeReady()
    {
        while (OldestIfReady() is { } slot)
        {
            slot.Mistake?.Throw();
            var goesOn = take(slot.Parser!, slot.Share);
            lock (_gate)
            {
                _spare.Add(_untaken.Dequeue());
                (_isTaking, _isOver) = (false, !goesOn);
            }
        }
    }

    private Slot? OldestIfReady()
    {
        lock (_gate)
        {
            if (_isTaking || _isOver || !_untaken.TryPeek(out var slot) || !slot.IsReady)
            {
                return null;
            }

            _isTaking = true;
            return slot;
        }
    }

    private sealed class Slot
    {
        public Chunk Chunk { get; } = new();

        public TParser? Parser { get; set; }

        public ExceptionDispatchInfo? Mistake { get; set; }

        public double Share { get; set; }

        public int Worker { get; set; }

        public bool IsReady { get; set; }
    }
}
