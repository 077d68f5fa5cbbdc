using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FunctorGen.Hosting;

/// <summary>
/// Runs the chunks of one job after another on the calling thread and on helpers from the thread pool.
/// Unlike <see cref="Parallel"/> it allocates nothing for a job, and its helpers stay awake between jobs that take only microseconds.
/// The caller never waits for a helper that has not started, so a busy pool costs only speed. No chunk may wait for another.
/// </summary>
/// <remarks>
/// A chunk is claimed and reported done by interlocked operations. So on any processor it sees all that the caller wrote
/// before the job, and the caller sees all that it wrote.
/// </remarks>
internal sealed class Team
{
    private const int MostWorkers = 256;

    private static readonly long Patience = Stopwatch.Frequency / 500;

    private readonly Helper[] _helpers;
    private Action<int, int>? _job;
    private Exception? _failure;
    private int _chunks;
    private int _unclaimed;
    private int _unfinished;
    private int _runningHelpers;
    private int _isDismissed;

    /// <summary>Only a <see cref="Scope"/> makes one.</summary>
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

    /// <summary>
    /// Calls <paramref name="job"/> with a worker's number and each chunk's. The caller is worker 0.
    /// It returns or throws only when no chunk is running. After a failure the chunks that have not started are dropped.
    /// </summary>
    public void Run(int chunks, Action<int, int> job, bool isWorthSharing = true)
    {
        (_job, _chunks, _unfinished) = (job, chunks, chunks);
        Interlocked.Exchange(ref _unclaimed, chunks);
        Wake(isWorthSharing ? Math.Min(_helpers.Length, chunks - 1) : 0);
        Work(0);
        AwaitZero(ref _unfinished);

        // The job may hold on to large buffers.
        _job = null;
        if (Interlocked.Exchange(ref _failure, null) is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>Waits until no helper runs. One that the pool has yet to start will find nothing to do.</summary>
    public void Dismiss()
    {
        Interlocked.Exchange(ref _isDismissed, 1);
        AwaitZero(ref _runningHelpers);
    }

    /// <summary>Waits whatever happens. An interrupt is kept for the thread's next wait, as if this one had been a computation.</summary>
    private static void AwaitZero(ref int count)
    {
        var spin = default(SpinWait);
        var wasInterrupted = false;
        while (Volatile.Read(ref count) > 0)
        {
            wasInterrupted |= !TryPause(ref spin, sleepAfter: 5000);
        }

        if (wasInterrupted)
        {
            Thread.CurrentThread.Interrupt();
        }
    }

    private static bool TryPause(ref SpinWait spin, int sleepAfter)
    {
        try
        {
            spin.SpinOnce(sleepAfter);
            return true;
        }
        catch (ThreadInterruptedException)
        {
            return false;
        }
    }

    private void Wake(int helpers)
    {
        try
        {
            for (var i = 0; i < helpers; i++)
            {
                _helpers[i].Wake();
            }
        }
        catch (Exception failure)
        {
            Abandon(failure);
        }
    }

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
                Cancellation.Checkpoint();
                _job!(worker, _chunks - unclaimed);
            }
            catch (Exception failure)
            {
                Abandon(failure);
            }

            Interlocked.Decrement(ref _unfinished);
            worked = true;
        }

        return worked;
    }

    /// <summary>Allocates nothing, since the failure may be a lack of memory.</summary>
    private void Abandon(Exception failure)
    {
        Interlocked.CompareExchange(ref _failure, failure, null);
        Interlocked.Add(ref _unfinished, -Interlocked.Exchange(ref _unclaimed, 0));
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
            // Both this and the dismissal are full fences: either the caller sees this helper, or the helper sees that it is dismissed.
            Interlocked.Increment(ref team._runningHelpers);
            if (Volatile.Read(ref team._isDismissed) == 0)
            {
                ThreadPlacement.Leave(_callerCore);
                WorkUntilIdle();
            }

            Volatile.Write(ref _awake, 0);
            Interlocked.Decrement(ref team._runningHelpers);
        }

        private void WorkUntilIdle()
        {
            var spin = default(SpinWait);
            var idleSince = Stopwatch.GetTimestamp();
            while (Volatile.Read(ref team._isDismissed) == 0 && Stopwatch.GetTimestamp() - idleSince < Patience)
            {
                if (team.Work(worker))
                {
                    idleSince = Stopwatch.GetTimestamp();
                    spin.Reset();
                }

                _ = TryPause(ref spin, sleepAfter: -1);
            }
        }
    }
}
