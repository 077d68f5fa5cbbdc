using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>Groups one level at a time by hash, and makes a block of each group. Most levels fit the nearest caches.</summary>
internal sealed class LevelGroups(Run run, SharedBlocks blocks, Arena arena)
{
    private const int Lookahead = 16;

    // Group 0 is not used.
    private readonly NativeArray<Group> _groups = arena.Growing<Group>(run.StateCount + 1L);
    private IndexTable _table = new(arena, run.StateCount);
    private int _statesWithRoom;

    /// <summary>Where the caller puts the hash of each state of the level.</summary>
    public NativeArray<ulong> Hashes { get; } = arena.Growing<ulong>(run.StateCount);

    /// <summary>Comes before a level of up to so many states.</summary>
    public void EnsureRoom(int count)
    {
        // A state takes a hash, a group and up to four slots.
        var bytesPerState = sizeof(ulong) + Unsafe.SizeOf<Group>() + (4 * sizeof(uint));
        if (count > _statesWithRoom)
        {
            MemoryLimit.EnsureRoomFor((long)(count - _statesWithRoom) * bytesPerState);
            _statesWithRoom = count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MakeBlocks(NativeArray<int> states, int count)
    {
        var (groups, groupOf, blockOf) = (_groups, Hashes, run.BlockOf);
        foreach (ref var group in groups.Slice(1, FindGroups(count)))
        {
            group.Block = blocks.Add(group.Size);
        }

        for (var i = 0; i < count; i++)
        {
            blockOf[states[i]] = groups[(int)groupOf[i]].Block;
        }
    }

    /// <summary>Replaces each hash by the number of its group, and returns how many groups there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindGroups(int count)
    {
        var mask = IndexTable.SizeFor(count) - 1;
        _table.Reset(mask + 1, count + 1);
        var (groups, hashes, slots, floor) = (_groups, Hashes, _table.Slots, _table.Floor);
        var groupCount = 0;
        for (var i = 0; i < count; i++)
        {
            if (i + Lookahead < count)
            {
                slots.Prefetch((int)(hashes[i + Lookahead] >> 32) & mask);
            }

            var hash = hashes[i];
            for (var slot = (int)(hash >> 32) & mask; ; slot = (slot + 1) & mask)
            {
                var held = slots[slot];
                if (held <= floor)
                {
                    groups[++groupCount] = new() { Hash = hash, Size = 1 };
                    (slots[slot], hashes[i]) = (floor + (uint)groupCount, (ulong)groupCount);
                    break;
                }

                ref var group = ref groups[(int)(held - floor)];
                if (group.Hash == hash)
                {
                    group.Size++;
                    hashes[i] = held - floor;
                    break;
                }
            }
        }

        return groupCount;
    }

    private struct Group
    {
        public ulong Hash;
        public int Size;
        public int Block;
    }
}
