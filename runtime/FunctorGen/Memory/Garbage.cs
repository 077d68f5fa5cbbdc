namespace FunctorGen.Memory;

internal static class Garbage
{
    /// <summary>
    /// Returns the tables of a finished phase to the system, where the collector would rather grow the heap. It
    /// takes a few milliseconds, so small jobs skip it.
    /// </summary>
    public static void Release(int wordsOfSystem, int worthwhileFrom = 1 << 18)
    {
        if (wordsOfSystem >= worthwhileFrom)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
