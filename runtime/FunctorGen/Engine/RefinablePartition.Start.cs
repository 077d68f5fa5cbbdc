using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

// How a partition takes over the blocks that an earlier phase has found.
internal sealed partial class RefinablePartition
{
    /// <param name="arena">Where the memory comes from.</param>
    /// <param name="blockOf">The blocks to start from, named by any numbers below its length. It is renumbered and then kept up to date.</param>
    public RefinablePartition(Arena arena, NativeArray<int> blockOf)
        : this(arena, blockOf, blockOf.Length)
    {
        Count = BlockNumbers.Compact(blockOf, _pool.Take(blockOf.Length));
        _blocks.Slice(0, Count).Clear();
        foreach (var block in blockOf.Span)
        {
            _blocks[block].Size++;
        }

        for (var block = 0; block < Count; block++)
        {
            NoteSize(block);
        }

        ListMembers();
    }

    /// <summary>A partition that keeps no tables for settled states. It lists the members of its blocks only once that pays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RefinablePartition(Arena arena, NativeArray<int> blockOf, SharedBlocks blocks)
        : this(arena, blockOf, blocks.FirstSettled)
    {
        const int StatesPerSpareMove = 32;
        _spareMoves = blockOf.Length / StatesPerSpareMove;
        _singletons.AddFrom(blocks.FirstSettled);
        foreach (var size in blocks.Sizes)
        {
            _blocks[Count++] = new() { Size = size };
        }
    }

    /// <summary>Makes room for blocks with so many states in all.</summary>
    private RefinablePartition(Arena arena, NativeArray<int> blockOf, int members)
    {
        _blockOf = blockOf;

        // The last place of the pool takes the writes for states that keep their number, which saves a branch.
        _pool = arena.Uninitialized<int>((2L * members) + 1);
        _blocks = arena.Growing<Block>(members);
        _parts = arena.Growing<Part>(members + 1);
        _table = new(arena, members + 1);
        _singletons = new(arena, blockOf.Length);
    }

    /// <summary>Lists the states of a range that were not alone from the start, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ListUnsettled(int start, int end, NativeArray<int> list)
    {
        var (blockOf, firstSettled, count) = (_blockOf, _blocks.Length, 0);
        for (var state = start; state < end; state++)
        {
            list[count] = state;
            count += Branchless.OneIf(blockOf[state] < firstSettled);
        }

        return count;
    }

    /// <summary>
    /// Gives each block that has no key that of a state here. Keeps the states with another key, and returns how many they are.
    /// Threads may do this together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int KeepStrays(NativeArray<int> states, NativeArray<ulong> keys, int count)
    {
        var (blockOf, blocks, kept) = (_blockOf, _blocks, 0);
        for (int i = 0, lastAhead = LastAhead(count); i < count; i++)
        {
            if (i < lastAhead)
            {
                blocks.Prefetch(blockOf[states[i + Lookahead]]);
            }

            var (state, key) = (states[i], keys[i]);
            ref var known = ref blocks[blockOf[state]].Key;
            if (known != key && Interlocked.CompareExchange(ref known, key, 0) is var held && held != 0 && held != key)
            {
                (states[kept], keys[kept]) = (state, key);
                kept++;
            }
        }

        return kept;
    }
}
