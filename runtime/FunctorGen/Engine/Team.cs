using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FunctorGen.Engine;

/// <summary>
/// Runs the chunks of one job after another on the calling thread and on helpers from the thread pool.
/// Unlike <see cref="Parallel"/> it allocates nothing for a job, and its helpers stay awake between jobs that take only microseconds.
/// The caller never waits for a helper that has not started, so a busy pool costs only speed.
/// </summary>
internal sealed class Team : IDisposable
{
    private const int MostWorkers = 256;

    private static readonly long Patience = Stopwatch.Frequency / 500;

    private readonly Helper[] _helpers;
    private Action<int, int>? _job;
    private ExceptionDispatchInfo? _failure;
    private int _chunks;
    private int _unclaimed;
    private int _unfinished;
    private volatile bool _dismissed;

    /// <param name="workers">The number of threads, or -1 for one on each core.</param>
    /// <param name="cancellation">Checked before each chunk.</param>
    public Team(int workers, CancellationToken cancellation)
    {
        Cancellation = cancellation;
        _helpers = new Helper[Math.Min(workers < 0 ? Environment.ProcessorCount : workers, MostWorkers) - 1];
        for (var i = 0; i < _helpers.Length; i++)
        {
            _helpers[i] = new(this, i + 1);
        }
    }

    public int Size => _helpers.Length + 1;

    public CancellationToken Cancellation { get; }

    /// <summary>Calls <paramref name="job"/> with a worker's number and each chunk's. The caller is worker 0.</summary>
    public void Run(int chunks, Action<int, int> job, bool isWorthSharing = true)
    {
        (_job, _chunks, _unfinished) = (job, chunks, chunks);
        Interlocked.Exchange(ref _unclaimed, chunks);
        for (var i = 0; isWorthSharing && i < Math.Min(_helpers.Length, chunks - 1); i++)
        {
            _helpers[i].Wake();
        }

        Work(0);
        var spin = default(SpinWait);
        while (Volatile.Read(ref _unfinished) > 0)
        {
            spin.SpinOnce(sleep1Threshold: 5000);
        }

        // The job may hold on to large buffers.
        _job = null;
        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    public void Dispose() => _dismissed = true;

    private bool Work(int worker)
    {
        var worked = false;
        while (Volatile.Read(ref _unclaimed) is > 0 and var unclaimed)
        {
            if (Interlocked.CompareExchange(ref _unclaimed, unclaimed - 1, unclaimed) != unclaimed)
            {
                continue;
            }

            // The job cannot change while this chunk is unfinished, so it is read only now.
            try
            {
                Cancellation.ThrowIfCancellationRequested();
                _job!(worker, _chunks - unclaimed);
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
                Interlocked.Add(ref _unfinished, -Interlocked.Exchange(ref _unclaimed, 0));
            }

            Interlocked.Decrement(ref _unfinished);
            worked = true;
        }

        return worked;
    }

    private sealed class Helper(Team team, int worker) : IThreadPoolWorkItem
    {
        private int _awake;
        private int _callerCore;

        public void Wake()
        {
            if (Interlocked.Exchange(ref _awake, 1) == 0)
            {
                _callerCore = ThreadPlacement.CurrentCore;
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);

                // If the helper was put on this core, it has to run before it can leave.
                Thread.Yield();
            }
        }

        public void Execute()
        {
            ThreadPlacement.Leave(_callerCore);
            var spin = default(SpinWait);
            for (var idleSince = Stopwatch.GetTimestamp(); !team._dismissed && Stopwatch.GetTimestamp() - idleSince < Patience;)
            {
                if (team.Work(worker))
                {
                    idleSince = Stopwatch.GetTimestamp();
                    spin.Reset();
                }

                spin.SpinOnce(sleep1Threshold: -1);
            }

            Volatile.Write(ref _awake, 0);
        }
    }
}
