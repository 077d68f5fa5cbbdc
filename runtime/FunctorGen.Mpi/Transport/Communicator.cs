using System.Diagnostics;
using System.Runtime.InteropServices;

namespace FunctorGen.Mpi.Transport;

/// <summary>
/// Moves bytes between ranks. Every collective step starts with the same swap of headers,
/// so a rank that leaves early is noticed by the others wherever they are.
/// </summary>
internal sealed unsafe class Communicator : IDisposable
{
    private readonly MpiLibrary _mpi = MpiLibrary.Load();
    private readonly bool _hasStartedMpi;
    private readonly Header[] _sent;
    private readonly Header[] _received;
    private readonly List<(nint Request, PinnedGCHandle<byte[]> Buffer)> _pending = [];
    private readonly nint _handle;
    private bool _isClosed;
    private bool _isDisposed;

    public Communicator()
    {
        if (_mpi.HasEnded)
        {
            throw new InvalidOperationException("MPI cannot start again in a process that has ended it.");
        }

        if (_hasStartedMpi = !_mpi.HasStarted)
        {
            _mpi.Start();
        }

        (Rank, Size) = (_mpi.Rank, _mpi.Size);
        RequireLauncherIsUnderstood();
        (_sent, _received) = (new Header[Size], new Header[Size]);
        nint handle = 0;
        Wait(_mpi.DuplicateWorld(&handle));
        _handle = handle;
    }

    private enum Status : long
    {
        Done,
        HasMore,
        Leaving,
    }

    public int Rank { get; }

    public int Size { get; }

    /// <summary>What this rank has sent to others, headers included.</summary>
    public long BytesSent { get; private set; }

    /// <summary>Each rank's value.</summary>
    public long[] Gather(long value)
    {
        Array.Fill(_sent, new(value, Status.Done));
        SwapHeaders();
        return Array.ConvertAll(_received, header => header.Value);
    }

    public bool Any(bool condition) => Gather(condition ? 1 : 0).Contains(1);

    /// <summary>Delivers and empties a buffer for each rank, and returns whether any rank has more. A buffer's length is an int, as MPI's counts are.</summary>
    public bool Exchange(ValueList<byte>[] outgoing, ValueList<byte>[] incoming, bool hasMore)
    {
        for (var rank = 0; rank < Size; rank++)
        {
            _sent[rank] = new(outgoing[rank].Count, hasMore ? Status.HasMore : Status.Done);
        }

        SwapHeaders();
        for (var rank = 0; rank < Size; rank++)
        {
            incoming[rank].Count = 0;
            if (rank == Rank)
            {
                incoming[rank].Add(outgoing[rank].Span);
            }
            else
            {
                incoming[rank].Extend((int)_received[rank].Value);
                Start(incoming[rank], rank, isSending: false);
                Start(outgoing[rank], rank, isSending: true);
            }
        }

        WaitForAll();
        Array.ForEach(outgoing, buffer => buffer.Count = 0);
        return Array.Exists(_received, header => header.Status == Status.HasMore);
    }

    /// <summary>Sends a buffer to one rank, or fills it from one. Both must know its length.</summary>
    public void Transfer(ValueList<byte> buffer, int rank, bool isSending)
    {
        Start(buffer, rank, isSending);
        WaitForAll();
    }

    /// <summary>Ends this rank's part in the steps, and with that everyone's.</summary>
    public void Leave()
    {
        if (!_isClosed)
        {
            Array.Fill(_sent, new(0, Status.Leaving));
            SwapHeaders();
        }
    }

    public void Abort(int status) => _mpi.Abort(_handle, status);

    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        Leave();
        _isDisposed = true;
        _mpi.Free(_handle);
        StopIfStarted();
    }

    /// <summary>A library that does not understand the launcher makes each process a job of its own, and all would write the output.</summary>
    private void RequireLauncherIsUnderstood()
    {
        var launcher = Launcher.OfProcess;
        if (Size == 1 && launcher.LeastSize > 1)
        {
            StopIfStarted();
            throw new PlatformNotSupportedException(
                $"{_mpi.File} does not match the launcher: it finds no other rank, though several were started. {launcher.Advice} " +
                $"Use the mpiexec of the library, or set {MpiLibrary.PathVariable} to the library of the launcher.");
        }
    }

    private void StopIfStarted()
    {
        if (_hasStartedMpi)
        {
            _mpi.Stop();
        }
    }

    /// <summary>MPICH's own wait never gives up the core, which stalls a machine that has more ranks than cores.</summary>
    private void Wait(nint request)
    {
        const int Spins = 64, PatienceInMilliseconds = 20;
        var start = Stopwatch.GetTimestamp();
        for (var tries = 0L; !_mpi.Test(request); tries++)
        {
            if (tries % Spins == 0 && Stopwatch.GetElapsedTime(start).TotalMilliseconds > PatienceInMilliseconds)
            {
                Thread.Sleep(1);
            }
            else if (tries > Spins)
            {
                Thread.Yield();
            }
        }
    }

    private void SwapHeaders()
    {
        if (_isClosed)
        {
            throw new InvalidOperationException("A rank has left the MPI job, so it can do no more work.");
        }

        fixed (Header* sent = _sent, received = _received)
        {
            Wait(_mpi.AllToAll(sent, received, sizeof(Header), _handle));
        }

        BytesSent += (Size - 1) * sizeof(Header);
        var leaver = Array.FindIndex(_received, header => header.Status == Status.Leaving);
        _isClosed = leaver >= 0;
        if (_isClosed && _sent[0].Status != Status.Leaving)
        {
            throw new InvalidOperationException($"Rank {leaver} has failed, was cancelled or has left the MPI job.");
        }
    }

    private void Start(ValueList<byte> buffer, int rank, bool isSending)
    {
        if (buffer.Count == 0)
        {
            return;
        }

        var pinned = new PinnedGCHandle<byte[]>(buffer.Items);
        var request = _mpi.Transfer(pinned.GetAddressOfArrayData(), buffer.Count, rank, isSending, _handle);
        BytesSent += isSending ? buffer.Count : 0;
        _pending.Add((request, pinned));
    }

    private void WaitForAll()
    {
        foreach (var (request, buffer) in _pending)
        {
            Wait(request);
            buffer.Dispose();
        }

        _pending.Clear();
    }

    private readonly record struct Header(long Value, Status Status);
}
