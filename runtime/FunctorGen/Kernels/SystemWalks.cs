using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Walks of all states of a system, by the interpreted kernel.</summary>
internal static unsafe class SystemWalks
{
    /// <summary>The edges as the paper counts them: one for each successor and each intermediate state.</summary>
    public static long CountEdges(this EncodedSystem system)
    {
        fixed (int* words = system.Words)
        {
            var census = new CensusWalker(words, null, new int[system.Schema.Nodes.Length]);
            WalkAll(system, ref census);
            return (long)census.Successors + census.Intermediates;
        }
    }

    public static long CountSuccessors(this EncodedSystem system)
    {
        fixed (int* words = system.Words)
        {
            var census = new CensusWalker(words, null, new int[system.Schema.Nodes.Length]);
            WalkAll(system, ref census);
            return census.Successors;
        }
    }

    /// <summary>Hands every successor to a sink, which may change it.</summary>
    public static void VisitSuccessors<TSink>(this EncodedSystem system, TSink sink)
        where TSink : struct, ISuccessorSink
    {
        fixed (int* words = system.Words)
        {
            var walker = new SuccessorWalker<TSink>(words, sink);
            WalkAll(system, ref walker);
        }
    }

    private static void WalkAll<TWalker>(EncodedSystem system, ref TWalker walker)
        where TWalker : struct, IWalker
    {
        var shape = new InterpretedKernel(system.Schema);
        for (var state = 0; state < system.StateCount; state++)
        {
            shape.Walk(ref walker);
        }
    }
}
