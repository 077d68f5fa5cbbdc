namespace FunctorGen.Hosting;

/// <summary>
/// Linux grants any memory and kills the process that uses too much, so we refuse first. Other systems refuse or swap by themselves.
/// The limit is the collector's view: the machine's memory, or nine tenths of a container's.
/// </summary>
internal static class MemoryLimit
{
    /// <summary>Asking costs a system call, and the limit leaves room for smaller arrays.</summary>
    private const long SmallestChecked = 1 << 20;

    /// <summary>While so much is left, a reading holds for <see cref="TrustedMilliseconds"/>: no process takes that much so fast.</summary>
    private const long AmpleRoom = 4L << 30;

    private const long TrustedMilliseconds = 50;

    private static volatile Reading _last = new(Room: 0, Time: 0);

    public static bool HasRoomFor(long bytes)
    {
        if (bytes < SmallestChecked || !OperatingSystem.IsLinux())
        {
            return true;
        }

        var last = _last;
        if (last.Room - bytes < AmpleRoom || Environment.TickCount64 - last.Time > TrustedMilliseconds)
        {
            _last = last = new(Limit() - Environment.WorkingSet, Environment.TickCount64);
        }

        return bytes <= last.Room;
    }

    /// <exception cref="InsufficientMemoryException">The process would pass the limit.</exception>
    public static void EnsureRoomFor(long bytes)
    {
        if (HasRoomFor(bytes))
        {
            return;
        }

        // The collector does the same before it gives up. Returning pages moves the large arrays, which must not pass the limit itself.
        if (HasRoomFor(Garbage.LiveBytesOfLargeObjects()))
        {
            Garbage.ReturnAll();
        }

        if (!HasRoomFor(bytes))
        {
            var (used, wanted, limit) = (Environment.WorkingSet >> 20, bytes >> 20, Limit() >> 20);
            throw new InsufficientMemoryException($"There is not enough memory: the process uses {used} MB, needs {wanted} MB more and may have {limit} MB.");
        }
    }

    private static long Limit()
    {
        var collector = GC.GetGCMemoryInfo();
        return Math.Max(collector.TotalAvailableMemoryBytes, collector.HighMemoryLoadThresholdBytes);
    }

    private sealed record Reading(long Room, long Time);
}
