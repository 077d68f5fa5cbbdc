using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>The blocks that the sweeps have left, the smallest first, each as a linked list of its states.</summary>
internal sealed class RareClasses(Arena arena, int stateCount)
{
    public const int End = -1;

    private readonly NativeArray<int> _next = arena.Uninitialized<int>(stateCount);

    // A size in the upper half, so that they sort by it, and a first state in the lower.
    private long[] _classes = [];

    public int SizeOf(int rank) => (int)(_classes[rank] >> 32);

    public int FirstOf(int rank) => (int)_classes[rank];

    public int After(int state) => _next[state];

    /// <summary>Lists the blocks, and gives them negative names, which no state has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeOver(NativeArray<int> blockOf)
    {
        var next = _next;
        var classes = _classes = new long[BlockNumbers.Compact(blockOf, next)];
        Array.Fill(classes, unchecked((uint)End));
        for (var state = blockOf.Length - 1; state >= 0; state--)
        {
            ref var entry = ref classes[blockOf[state]];
            next[state] = (int)entry;
            entry = (((entry >> 32) + 1) << 32) | (uint)state;
            blockOf[state] = ~blockOf[state];
        }

        Array.Sort(classes);
    }
}
