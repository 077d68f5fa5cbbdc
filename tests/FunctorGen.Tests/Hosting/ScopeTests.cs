using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;
using FunctorGen.Hosting;

namespace FunctorGen.Tests.Hosting;

public class ScopeTests
{
    [Fact]
    public void An_interrupted_caller_waits_for_its_helper_and_keeps_the_interrupt()
    {
        using var scope = new Scope(2, default);
        var caller = Thread.CurrentThread;
        var (hasStarted, hasFinished) = (false, false);
        scope.Team.Run(2, (worker, _) =>
        {
            if (worker == 0)
            {
                while (!Volatile.Read(ref hasStarted))
                {
                    Thread.Yield();
                }
            }
            else if (!Interlocked.Exchange(ref hasStarted, true))
            {
                caller.Interrupt();
                Thread.Sleep(50);
                hasFinished = true;
            }
        });
        Assert.Throws<ThreadInterruptedException>(() => Thread.Sleep(0));
        Assert.True(hasFinished);
    }

    [Fact]
    public void A_scope_that_has_ended_gives_no_memory()
    {
        var scope = new Scope(1, default);
        var arena = scope.NewArena(1);
        scope.Dispose();
        Assert.Throws<ObjectDisposedException>(() => arena.Zeroed<int>(1));
        Assert.Throws<ObjectDisposedException>(() => arena.Pin(new int[1]));
    }

    [Fact]
    public void More_memory_than_the_machine_has_is_refused()
    {
        using var scope = new Scope(1, default);
        var arena = scope.NewArena(1 << 20);
        var kept = arena.Uninitialized<int>(1 << 20);
        kept.Span.Fill(7);
        Assert.ThrowsAny<OutOfMemoryException>(() => arena.Uninitialized<Large>(int.MaxValue));
        Assert.Equal(-1, kept.Span.IndexOfAnyExcept(7));
    }

    [Fact]
    public void A_platform_without_tar_is_not_taken_for_a_damaged_file()
    {
        using var stream = new Unsupported();
        Assert.Throws<PlatformNotSupportedException>(() => Tars.HasIndex(stream));
    }

    [InlineArray(60_000)]
    private struct Large
    {
        private byte _first;
    }

    private sealed class Unsupported() : MemoryStream(new byte[1024])
    {
        public override int Read(Span<byte> buffer) => throw new PlatformNotSupportedException();
    }
}
