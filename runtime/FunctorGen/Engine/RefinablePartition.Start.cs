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
}
