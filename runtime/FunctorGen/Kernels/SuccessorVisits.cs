using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

internal static class SuccessorVisits
{
    /// <summary>Hands the successors of a state to a sink, and gives the sink back. Only a state that is kept as words needs the walk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TSink Visit<TShape, TSink>(this PinnedSystem system, TShape shape, int state, TSink sink)
        where TShape : struct, IShape
        where TSink : struct, ISuccessorSink
    {
        if (system.IsShaped)
        {
            foreach (ref var successor in system.Runs.SuccessorsOf(state))
            {
                sink.Take(ref successor);
            }

            return sink;
        }

        var walker = new SuccessorWalker<TSink>(system[state], sink);
        shape.Walk(ref walker);
        return walker.Sink;
    }
}
