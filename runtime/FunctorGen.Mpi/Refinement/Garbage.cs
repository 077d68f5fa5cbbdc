using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

internal static class Garbage
{
    /// <summary>Returns the tables of a finished phase to the system, since the collector would rather grow the heap and memory is what ranks lack.</summary>
    public static void Release(EncodedSystem system)
    {
        const int WorthACollection = 1 << 18;
        if (system.WordCount > WorthACollection)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
