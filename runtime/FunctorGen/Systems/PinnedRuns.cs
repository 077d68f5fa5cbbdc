using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Systems;

/// <summary>The runs of <see cref="ShapedStates"/> held in place. It is a value, so that a hot loop keeps it in registers.</summary>
internal readonly unsafe struct PinnedRuns(int* runs, int* starts, int* shapes)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ShapeOf(int state) => runs[(uint)starts[(uint)state]];

    /// <summary>The numbers are dense, unlike the ids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ShapeNumberOf(int state) => (shapes + ShapeTable.Number)[(uint)ShapeOf(state)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> SuccessorsOf(int state)
    {
        var bounds = starts + (uint)state;
        return MemoryMarshal.CreateSpan(ref runs[(uint)bounds[0] + 1], bounds[1] - bounds[0] - 1);
    }

    /// <summary>Asks early for where a distant state starts, and for the run of a near one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int distant, int near)
    {
        if (Sse.IsSupported)
        {
            var bounds = starts + (uint)near;
            Sse.Prefetch0(starts + (uint)distant);
            Sse.Prefetch0(runs + (uint)bounds[0]);
            Sse.Prefetch0(runs + (uint)bounds[1] - 1);
        }
    }

    /// <summary>Asks early for the items of a state and of its first and last successors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchEnds(int state, NativeArray<int> items)
    {
        // Without a successor this takes the shape's id for one, which saves a branch. A prefetch never faults.
        var bounds = starts + (uint)state;
        var last = (uint)bounds[1] - 1;
        items.Prefetch(runs[Branchless.Min((uint)bounds[0] + 1, last)]);
        items.Prefetch(runs[last]);
        items.Prefetch(state);
    }
}
