namespace FunctorGen.Hosting;

/// <summary>
/// Linux often wakes a thread on the core of the thread that woke it, and takes milliseconds to move it although another core is idle.
/// That is longer than many jobs, so a helper that finds itself on the caller's core moves itself.
/// </summary>
internal static unsafe class ThreadPlacement
{
    private const int MaskWords = 16;

    private static readonly delegate* unmanaged<int> GetCore = (delegate* unmanaged<int>)Linux.Export("sched_getcpu");
    private static readonly delegate* unmanaged<int, nuint, ulong*, int> GetCores =
        (delegate* unmanaged<int, nuint, ulong*, int>)Linux.Export("sched_getaffinity");
    private static readonly delegate* unmanaged<int, nuint, ulong*, int> SetCores =
        (delegate* unmanaged<int, nuint, ulong*, int>)Linux.Export("sched_setaffinity");

    /// <summary>The core that this thread is on, or -1 where that is not known.</summary>
    public static int CurrentCore => GetCore is null || GetCores is null || SetCores is null ? -1 : GetCore();

    /// <summary>If this thread is on that core, moves it to another that it may use, and leaves it as free as it was.</summary>
    public static void Leave(int core)
    {
        var allowed = stackalloc ulong[MaskWords];
        if (core is < 0 or >= 64 * MaskWords || CurrentCore != core || GetCores(0, 8 * MaskWords, allowed) != 0)
        {
            return;
        }

        var bit = allowed[core / 64] & (1UL << core);
        allowed[core / 64] ^= bit;
        if (SetCores(0, 8 * MaskWords, allowed) == 0)
        {
            allowed[core / 64] |= bit;
            _ = SetCores(0, 8 * MaskWords, allowed);
        }
    }
}
