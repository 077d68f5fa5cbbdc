using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>
/// A partition that splits blocks in time proportional to the states that were touched. The largest part of a block keeps
/// its number, so a state gets a new number at most log n times, and new blocks are numbered from <see cref="Count"/> on.
/// </summary>
/// <remarks>
/// Each block lists its members in a shared pool. A state that leaves is not struck off, which would cost two cache misses;
/// a list is filtered when it is next read, and all are written anew when the pool is full.
/// </remarks>
internal sealed partial class RefinablePartition
{
    public const int Lookahead = 12;

    private const int BlocksAtOnce = 1 << 17;

    private readonly NativeArray<int> _blockOf;
    private readonly NativeArray<Block> _blocks;
    private readonly NativeArray<int> _pool;
    private readonly NativeArray<Part> _parts;
    private readonly BitSet _singletons;
    private IndexTable _table;
    private int _poolEnd;
    private int _partsWithRoom;

    // Until the first blocks list their members: how many more states may move because the fewer ones that stay cannot be found.
    private int? _spareMoves;
    private int _blocksWithRoom = BlocksAtOnce;

    public int Count { get; private set; }

    /// <summary>The states that were alone from the start, if they were left out. Their blocks have the highest numbers, and are not counted.</summary>
    public int SettledCount => _blockOf.Length - _blocks.Length;

    /// <summary>About how many states the last split gave a new number: at least as many as it did.</summary>
    public int MovedCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SizeOf(int block) => _blocks[block].Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAlone(int state) => _singletons.Contains(_blockOf[state]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchBlock(int block) => _blocks.Prefetch(block);

    /// <summary>Keeps those of a list that are not alone, in their order, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DropSingletons(NativeArray<int> states, int count)
    {
        var (blockOf, singletons) = (_blockOf, _singletons);
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            blockOf.Prefetch(states[Math.Min(i + (2 * Lookahead), count - 1)]);
            var state = states[kept] = states[i];
            kept += Branchless.OneIf(!singletons.Contains(blockOf[state]));
        }

        return kept;
    }

    /// <summary>Up to which index of a list it pays to fetch ahead. A small system stays in the cache anyway.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastAhead(int count) => _blockOf.Length < 1 << 15 ? 0 : count - (2 * Lookahead);

    /// <summary>Asks early for the block of a distant state, and for the size of that of a near one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int distant, int near)
    {
        _blockOf.Prefetch(distant);
        _blocks.Prefetch(_blockOf[near] & int.MaxValue);
    }

    /// <summary>The states of a block, until the next split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Members(int number)
    {
        ref var block = ref _blocks[number];
        if (block.Listed != block.Size)
        {
            Filter(ref block, number);
        }

        return _pool.Slice(block.Start, block.Size);
    }

    /// <summary>A state of a block whose stamp is not the given one, or -1. It passes over each stale entry only once, ever.</summary>
    public int FindMember(int number, NativeArray<int> stamps, int stamp)
    {
        ref var block = ref _blocks[number];
        for (var at = block.Start; at < block.Start + block.Listed; at++)
        {
            if (_blockOf[_pool[at]] != number)
            {
                _pool[at] = _pool[block.Start + --block.Listed];
                at--;
            }
            else if (stamps[_pool[at]] != stamp)
            {
                return _pool[at];
            }
        }

        return -1;
    }

    /// <summary>Parts the touched states by key, from each other and from the untouched states of their blocks.</summary>
    /// <param name="states">The touched states, each once.</param>
    /// <param name="keys">Their keys, which are overwritten. A state stays with the untouched ones if it has the key of its block.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="blockKeys">The key of each block, which is kept up to date. If it is empty, all are 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(NativeArray<int> states, NativeArray<ulong> keys, int count, NativeArray<ulong> blockKeys = default)
    {
        if (count >= _pool.Length - _poolEnd)
        {
            ListMembers();
        }

        var (blockOf, pool, parts) = (_blockOf, _pool, _parts);
        var poolStart = _poolEnd;
        var partCount = FindParts(states, keys, count, blockKeys);
        if (Count + partCount > _blocksWithRoom)
        {
            _blocksWithRoom = Count + partCount + BlocksAtOnce;
            MemoryLimit.EnsureRoomFor((long)(_blocksWithRoom - Count) * Unsafe.SizeOf<Block>());
        }

        for (var i = 1; i <= partCount; i++)
        {
            Tally(i);
        }

        for (var i = 1; i <= partCount; i++)
        {
            Place(ref parts[i], i);
            if (blockKeys.Length > 0)
            {
                blockKeys[parts[i].Target] = parts[i].Key;
            }
        }

        MovedCount = _poolEnd - poolStart;
        for (var i = 0; i < count; i++)
        {
            if (keys[i] != 0)
            {
                ref var part = ref parts[(int)keys[i]];
                blockOf[states[i]] = part.Target;
                pool[part.Next] = states[i];
                part.Next += Branchless.OneIf(part.Target != part.Block);
            }
        }

        for (var i = 1; i <= partCount; i++)
        {
            ref var part = ref parts[i];
            if (part.Largest != 0)
            {
                ref var block = ref _blocks[part.Block];
                block.FirstPart = 0;
                if (parts[part.Largest].Size > block.Size && !MayKeepMoved(parts[part.Largest].Size - block.Size))
                {
                    Swap(part.Block, parts[part.Largest].Target, blockKeys);
                }

                NoteSize(part.Block);
            }

            NoteSize(part.Target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteSize(int block) => _singletons.AddIf(block, _blocks[block].Size == 1);

    /// <summary>Groups the touched states by block and key. Each key is replaced by the number of its part, or by 0 for a state that stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindParts(NativeArray<int> states, NativeArray<ulong> keys, int count, NativeArray<ulong> blockKeys)
    {
        var (blockOf, parts, slots) = (_blockOf, _parts, _table.Slots);
        var mask = IndexTable.SizeFor(0) - 1;
        _table.Reset(mask + 1, count + 1);
        var floor = _table.Floor;
        var partCount = 0;
        var lastAhead = LastAhead(count);
        for (var i = 0; i < count; i++)
        {
            if (i < lastAhead)
            {
                Prefetch(states[i + (2 * Lookahead)], states[i + Lookahead]);
            }

            var (number, key) = (blockOf[states[i]], keys[i]);
            if (key == (blockKeys.Length > 0 ? blockKeys[number] : 0))
            {
                keys[i] = 0;
                continue;
            }

            for (var slot = Home(number, key) & mask; ; slot = (slot + 1) & mask)
            {
                if (slots[slot] <= floor)
                {
                    parts[++partCount] = new() { Key = key, Block = number, Size = 1 };
                    (slots[slot], keys[i]) = (floor + (uint)partCount, (ulong)partCount);
                    if (partCount > mask / 2 && mask < slots.Length - 1)
                    {
                        mask = Math.Min(slots.Length, 4 * (mask + 1)) - 1;
                        floor = Rehash(mask, partCount, count);
                    }

                    break;
                }

                ref var part = ref parts[(int)(slots[slot] - floor)];
                if (part.Key == key && part.Block == number)
                {
                    part.Size++;
                    keys[i] = slots[slot] - floor;
                    break;
                }
            }
        }

        return partCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tally(int index)
    {
        ref var part = ref _parts[index];
        ref var block = ref _blocks[part.Block];
        block.FirstPart = block.FirstPart == 0 ? index : block.FirstPart;
        ref var first = ref _parts[block.FirstPart];
        first.Largest = first.Touched == 0 || part.Size > _parts[first.Largest].Size ? index : first.Largest;
        first.Touched += part.Size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(int block, ulong key) => (int)Hashing.Step(key, (uint)block);

    private uint Rehash(int mask, int partCount, int count)
    {
        var mostParts = Math.Min(mask / 2, count);
        if (mostParts > _partsWithRoom)
        {
            MemoryLimit.EnsureRoomFor(((long)(mostParts - _partsWithRoom) * Unsafe.SizeOf<Part>()) + ((long)mask * sizeof(uint)));
            _partsWithRoom = mostParts;
        }

        _table.Reset(mask + 1, count + 1);
        var (slots, floor) = (_table.Slots, _table.Floor);
        for (var i = 1; i <= partCount; i++)
        {
            var slot = Home(_parts[i].Block, _parts[i].Key) & mask;
            while (slots[slot] > floor)
            {
                slot = (slot + 1) & mask;
            }

            slots[slot] = floor + (uint)i;
        }

        return floor;
    }

    /// <summary>Makes a block for a part, unless it is the largest part of a block with no untouched state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(ref Part part, int index)
    {
        ref var block = ref _blocks[part.Block];
        ref var first = ref _parts[block.FirstPart];
        if (first.Largest == index && first.Touched == block.Size)
        {
            (part.Target, part.Next) = (part.Block, _pool.Length - 1);
            return;
        }

        block.Size -= part.Size;
        first.Touched -= part.Size;
        (part.Target, part.Next) = (Count++, _poolEnd);
        _blocks[part.Target] = new() { Size = part.Size, Start = _poolEnd, Listed = part.Size };
        _poolEnd += part.Size;
    }

    /// <summary>Whether so many needless moves cost less than listing all members, which it does otherwise.</summary>
    private bool MayKeepMoved(int needless)
    {
        _spareMoves -= needless;
        if (_spareMoves < 0)
        {
            ListMembers();
        }

        return _spareMoves is not null;
    }

    /// <summary>Gives a new block the old number after all, and the fewer states that were left behind the new one.</summary>
    private void Swap(int old, int larger, NativeArray<ulong> blockKeys)
    {
        var fewer = Members(old);
        var more = Members(larger);
        foreach (var state in fewer)
        {
            _blockOf[state] = larger;
        }

        foreach (var state in more)
        {
            _blockOf[state] = old;
        }

        (_blocks[old], _blocks[larger]) = (_blocks[larger], _blocks[old]);
        if (blockKeys.Length > 0)
        {
            (blockKeys[old], blockKeys[larger]) = (blockKeys[larger], blockKeys[old]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(ref Block block, int number)
    {
        var (pool, blockOf) = (_pool, _blockOf);
        var kept = block.Start;
        foreach (var state in pool.Slice(block.Start, block.Listed))
        {
            pool[kept] = state;
            kept += Branchless.OneIf(blockOf[state] == number);
        }

        block.Listed = block.Size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListMembers()
    {
        var (blockOf, blocks, pool) = (_blockOf, _blocks, _pool);
        (_poolEnd, _spareMoves) = (0, null);
        foreach (ref var block in blocks.Slice(0, Count))
        {
            (block.Start, block.Listed) = (_poolEnd, 0);
            _poolEnd += block.Size;
        }

        for (var state = 0; state < blockOf.Length; state++)
        {
            if (state + (2 * Lookahead) < blockOf.Length)
            {
                blocks.Prefetch(blockOf[state + (2 * Lookahead)]);
            }

            if (blockOf[state] < blocks.Length)
            {
                ref var block = ref blocks[blockOf[state]];
                pool[block.Start + block.Listed++] = state;
            }
        }
    }

    private struct Block
    {
        public int Size;
        public int Start;

        /// <summary>The length of the list in the pool, with the states that have left.</summary>
        public int Listed;

        /// <summary>During a split, its first part, which keeps count for all. Otherwise 0.</summary>
        public int FirstPart;
    }

    /// <summary>The touched states of one block that have one key.</summary>
    private struct Part
    {
        public ulong Key;
        public int Block;
        public int Size;
        public int Target;

        /// <summary>Where in the pool the next member goes.</summary>
        public int Next;

        /// <summary>In a block's first part: the states of all its parts that have not been placed elsewhere.</summary>
        public int Touched;

        /// <summary>In a block's first part: its largest part.</summary>
        public int Largest;
    }
}
