namespace FunctorGen.Hosting;

internal static class Garbage
{
    /// <summary>Set by the tool alone. A full collection stops every thread, which a library must not do to its host.</summary>
    public static bool OwnsProcess { get; set; }

    /// <summary>
    /// Returns the tables of a finished phase to the system, where the collector would rather grow the heap. It
    /// takes a few milliseconds, so small jobs skip it. Returns whether it collected.
    /// </summary>
    public static bool Release(int wordsOfSystem, int worthwhileFrom = 1 << 18)
    {
        var collects = OwnsProcess && wordsOfSystem >= worthwhileFrom;
        if (collects)
        {
            ReturnAll();
        }

        return collects;
    }

    public static void ReturnAll() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    /// <summary>Collects without moving anything, and tells how much <see cref="ReturnAll"/> may have to copy.</summary>
    public static long LiveBytesOfLargeObjects()
    {
        const int LargeObjectHeap = 3;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
        var heap = GC.GetGCMemoryInfo().GenerationInfo[LargeObjectHeap];
        return heap.SizeAfterBytes - heap.FragmentationAfterBytes;
    }
}
