using FunctorGen.Hosting;

namespace FunctorGen.Tests.Hosting;

public enum Fault
{
    Cancel,
    Interrupt,
    Throw,
    NoMemory,
}

/// <summary>A call under test, which gives its result as text.</summary>
/// <param name="cancellation">For its options.</param>
/// <param name="userCode">For each of the user's callbacks to call. It is one more checkpoint.</param>
internal delegate string Job(CancellationToken cancellation, Action userCode);

/// <summary>Runs one call, and makes it fail at one checkpoint, on whichever thread passes that.</summary>
internal sealed class FaultInjector(Fault fault, int target) : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly Thread _caller = Thread.CurrentThread;
    private int _passed;
    private int _inside;
    private int _late;
    private volatile bool _hasEnded;

    public int Passed => Volatile.Read(ref _passed);

    /// <summary>Whether a helper was at a checkpoint when the call ended, or came to one afterwards.</summary>
    public bool HasLateHelper => Volatile.Read(ref _late) > 0;

    /// <summary>
    /// The result, where the fault came too late or in work that was dropped. Null if the call failed as the fault demands. Any other failure is thrown.
    /// </summary>
    public string? Run(Job job)
    {
        var token = _source.Token;
        Checkpoints.Observer = seen =>
        {
            if (seen == token)
            {
                Pass();
            }
        };
        try
        {
            var result = job(token, Pass);
            Assert.Equal(fault == Fault.Interrupt && Passed > target, TakeInterrupt());
            return result;
        }
        catch (Exception failure) when (IsInjected(failure))
        {
            return null;
        }
        finally
        {
            _hasEnded = true;
            Interlocked.Add(ref _late, Volatile.Read(ref _inside));
        }
    }

    public void Dispose()
    {
        Checkpoints.Observer = null;
        _source.Dispose();
    }

    private static bool TakeInterrupt()
    {
        try
        {
            Thread.Sleep(0);
            return false;
        }
        catch (ThreadInterruptedException)
        {
            return true;
        }
    }

    private bool IsInjected(Exception failure) => fault switch
    {
        Fault.Cancel => failure is OperationCanceledException,
        Fault.Interrupt => failure is ThreadInterruptedException,
        Fault.Throw => failure.GetBaseException() is TimeZoneNotFoundException,
        _ => failure is InsufficientMemoryException,
    };

    private void Pass()
    {
        Interlocked.Add(ref _late, _hasEnded ? 1 : 0);
        if (Interlocked.Increment(ref _passed) - 1 != target)
        {
            return;
        }

        Interlocked.Increment(ref _inside);
        try
        {
            Inject();
        }
        finally
        {
            Interlocked.Decrement(ref _inside);
        }
    }

    private void Inject()
    {
        switch (fault)
        {
            case Fault.Cancel:
                _source.Cancel();
                break;
            case Fault.Interrupt:
                _caller.Interrupt();
                break;
            case Fault.Throw:
                // No code of ours expects this type.
                throw new TimeZoneNotFoundException();
            default:
                throw new InsufficientMemoryException();
        }

        // A helper lingers, so that a caller that does not wait for it is found out.
        if (Thread.CurrentThread != _caller)
        {
            Thread.Sleep(3);
        }
    }
}
