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

    /// <summary>Makes room for blocks with so many states in all.</summary>
    private RefinablePartition(Arena arena, NativeArray<int> blockOf, int members)
    {
        _blockOf = blockOf;
        _blocks = arena.Growing<Block>(members);

        // The last place of the pool takes the writes for states that keep their number, which saves a branch.
        _pool = arena.Uninitialized<int>((2L * members) + 1);
        _parts = arena.Growing<Part>(members + 1);
        _table = new(arena, members + 1);
        _singletons = new(arena, blockOf.Length);
    }

    /// <summary>A partition that keeps no tables for the states that are alone already, since they never move again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RefinablePartition OfSharedBlocks(Arena arena, Arena scratch, NativeArray<int> blockOf)
    {
        // First the size of each block, and later its number.
        var entries = scratch.Zeroed<int>(blockOf.Length);
        foreach (var block in blockOf.Span)
        {
            entries[block]++;
        }

        var partition = new RefinablePartition(arena, blockOf, blockOf.Length - entries.Span.Count(1));
        var (blocks, count, settled) = (partition._blocks, 0, partition._blocks.Length);
        for (var number = settled; number < blockOf.Length; number++)
        {
            partition._singletons.Add(number);
        }

        foreach (ref var entry in entries.Span)
        {
            var size = entry;
            if (size > 1)
            {
                blocks[count] = new() { Size = size };
            }

            entry = size > 1 ? count++ : settled;
            settled += Branchless.OneIf(size == 1);
        }

        foreach (ref var block in blockOf.Span)
        {
            block = entries[block];
        }

        partition.Count = count;
        partition.ListMembers();
        return partition;
    }

    /// <summary>Gives each block that has no key that of its first state here. Keeps the states with another key, and returns how many they are.</summary>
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
            known = Branchless.Choose((ulong)-Branchless.OneIf(known == 0), key, known);
            (states[kept], keys[kept]) = (state, key);
            kept += Branchless.OneIf(known != key);
        }

        return kept;
    }
}
