using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>
/// Numbers the blocks that the rounds start from: those of several states upwards from 0, and those of one state,
/// which are settled for good and need no tables, downwards from the number of states.
/// </summary>
internal sealed class SharedBlocks(Arena arena, int stateCount)
{
    // The last place takes the writes for settled blocks, which saves a branch.
    private readonly NativeArray<int> _sizes = arena.Uninitialized<int>((stateCount / 2) + 1);
    private readonly int _stateCount = stateCount;
    private int _sharedCount;

    public ReadOnlySpan<int> Sizes => _sizes.Slice(0, _sharedCount);

    /// <summary>The lowest number of a settled block. Once each state has a block, that is also how many states share theirs.</summary>
    public int FirstSettled { get; private set; } = stateCount;

    public int Count => _sharedCount + _stateCount - FirstSettled;

    /// <summary>Renumbers blocks that are named by any numbers below the number of states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SharedBlocks Of(Run run, Arena arena)
    {
        var (blockOf, blocks, scratch) = (run.BlockOf, new SharedBlocks(arena, run.StateCount), run.Memory.NewPhase());

        // First the size of each block, and later its number.
        var entries = scratch.Zeroed<int>(blockOf.Length);
        foreach (var block in blockOf.Span)
        {
            entries[block]++;
        }

        foreach (ref var entry in entries.Span)
        {
            entry = blocks.Add(entry);
        }

        foreach (ref var block in blockOf.Span)
        {
            block = entries[block];
        }

        scratch.Release();
        return blocks;
    }

    /// <summary>The number for a block of so many states. With none, it means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int size)
    {
        var (shared, isShared) = (_sharedCount, Branchless.OneIf(size > 1));
        var settled = FirstSettled -= Branchless.OneIf(size == 1);
        _sizes[shared] = size;
        _sharedCount = shared + isShared;
        return settled + ((shared - settled) & -isShared);
    }
}
