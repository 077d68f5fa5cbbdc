using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The ordered pass for a system in which every edge leads to a later state, as in a tree that was searched breadth first.
/// That needs no sweep and no index. Equivalent states may be on different levels, so all are grouped in one table.
/// </summary>
internal static class ForwardPass
{
    /// <summary>Returns whether the system is such, and then the partition is stable.</summary>
    public static bool TrySettle<TKernel>(TKernel kernel, StateHasher<TKernel> hasher, Run run)
        where TKernel : struct, IKernel
    {
        if (run.Algorithm == Algorithm.RefinementInterfaces || !run.Settings.MayOrder || LevelEnds(kernel, run) is not { } ends)
        {
            return false;
        }

        var arena = run.Memory.NewPhase();
        var (states, groups) = (run.AllStates(arena), new HashGroups(run, run.StateCount, arena));
        groups.Reset(states, states.Length);
        for (var level = ends.Count - 1; level >= 0; level--)
        {
            run.Poll(level);
            var (start, end) = (level == 0 ? 0 : ends[level - 1], ends[level]);
            run.Settings.Operations += hasher.Hash(states.Skip(start), groups.Hashes.Skip(start), end - start);
            groups.Add(start, end);
        }

        arena.Release();
        return true;
    }

    /// <summary>A level ends at the first state that one of its own leads to. Null if an edge goes back, or if the levels are short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ValueList<int>? LevelEnds<TKernel>(TKernel kernel, Run run)
        where TKernel : struct, IKernel
    {
        var ends = new ValueList<int>();
        for (var state = 0; state < run.StateCount;)
        {
            var least = new LeastSuccessor { State = run.StateCount };
            for (; state < least.State; state++)
            {
                run.Poll(state);
                least = run.System.Visit(kernel, state, least);
            }

            ends.Add(state);
            if (least.State < state || ends.Count > 64 + (state / 1024))
            {
                return null;
            }
        }

        return ends;
    }

    private struct LeastSuccessor : ISuccessorSink
    {
        public int State;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor) => State = (int)Branchless.Min((uint)State, (uint)successor);
    }
}
