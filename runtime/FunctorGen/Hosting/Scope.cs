namespace FunctorGen.Hosting;

/// <summary>
/// The one owner of what a call takes from its host: helper threads, native memory and pins.
/// However the call ends, its helpers stop first and then all memory goes. Nothing else needs disposing.
/// </summary>
/// <param name="workers">The number of threads, or -1 for one on each core.</param>
/// <param name="cancellation">Ends the call at its next checkpoint.</param>
internal sealed class Scope(int workers, CancellationToken cancellation) : IDisposable
{
    private readonly List<Arena> _arenas = [];
    private bool _hasEnded;

    public Team Team { get; } = new(workers, cancellation);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Memory for work on a system of so many states.</summary>
    public Arena NewArena(int states) => Adopt(new(this, states));

    public void Dispose()
    {
        Team.Dismiss();
        _hasEnded = true;
        foreach (var arena in _arenas)
        {
            arena.Release();
        }
    }

    public Arena Adopt(Arena arena)
    {
        _arenas.Add(arena);
        return arena;
    }

    /// <summary>Comes before each array and each pin, which nobody would free once the scope has ended.</summary>
    public void Checkpoint()
    {
        ObjectDisposedException.ThrowIf(_hasEnded, this);
        cancellation.Checkpoint();
    }

    /// <exception cref="InsufficientMemoryException">So many more bytes would pass the limit, once all that was promised is used.</exception>
    public void EnsureRoom(long bytes)
    {
        if (UsePromisedPagesIfNear(bytes))
        {
            MemoryLimit.EnsureRoomFor(bytes);
        }
    }

    /// <summary>Near the limit, uses the pages that are only promised so far, so that the working set shows what is left. Returns whether it did.</summary>
    public bool UsePromisedPagesIfNear(long furtherBytes = 0)
    {
        var isNear = !MemoryLimit.HasRoomFor(NativeBlock.HeldBytes + furtherBytes);
        if (isNear)
        {
            _arenas.ForEach(arena => arena.TouchPages());
        }

        return isNear;
    }
}
