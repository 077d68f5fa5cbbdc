using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// Splits blocks across ranks, given the states whose key has changed. The others keep the block's id, and if there are none,
/// the commonest key does. Each rank sends one message for all its states of one block and key.
/// </summary>
internal sealed class Splitter(Post post, Blocks blocks)
{
    /// <summary>The keys are dealt with in up to this many slices, which keeps the tables small.</summary>
    private const int MostSlices = 32;

    private readonly Interner<long, Tally> _own = new();
    private readonly Interner<long, Tally> _atHome = new();
    private readonly Interner<Group, int> _ownGroups = new();
    private readonly Interner<Group, long> _groupsAtHome = new();
    private readonly ValueList<long> _newIds = new();
    private readonly ValueList<int> _slice = new();

    /// <summary>Collective. Leaves in the list the states that have moved, and returns whether any rank has some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Split(ValueList<int> changed, uint[] keys)
    {
        Elect(changed.Span, keys);
        var leavers = changed.Count = KeepLeavers(changed.Span, keys);
        var most = post.Ranks.Gather(Count(changed.Span, keys, post.BatchBytes / 6) ? Math.Min(leavers, 1) : leavers).Max();
        var slices = (uint)Math.Min(MostSlices, most > 1 ? 2 + (most * 32 / post.BatchBytes) : most);
        for (var slice = 0u; slice < slices; slice++)
        {
            Move(slices == 1 ? changed.Span : Slice(changed.Span, keys, slice, slices), keys);
        }

        return most > 0;
    }

    /// <summary>Finds the blocks in which every state has changed, and for each a key by majority vote. Any key would be right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Elect(ReadOnlySpan<int> changed, uint[] keys)
    {
        _own.Clear();
        _atHome.Clear();
        foreach (var state in changed)
        {
            _own.At(blocks[state], out _).Add(keys[state], 1, 1);
        }

        post.Ask(
            _own.Count,
            block => ToHome(block).Put(_own.Values[block].Key).Put(_own.Values[block].Votes).Put((int)_own.Values[block].Count),
            (ref letter) =>
            {
                _atHome.At(letter.Take<long>(), out var block).Add(letter.Take<uint>(), letter.Take<int>(), letter.Take<int>());
                return block;
            },
            (block, box) => box.Put(_atHome.Values[block].Key).Put(_atHome.Values[block].Count == blocks.SizeOf(_atHome.Keys[block])),
            (block, ref letter) =>
            {
                var key = letter.Take<uint>();
                var isWholeBlock = letter.Take<bool>();
                _own.Values[block] = new() { Key = key, Stayer = isWholeBlock ? Tally.NoStayerYet : Tally.NoneStays };
            });
    }

    /// <summary>Moves the states that leave to the front, lowers the sizes at home by their number, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepLeavers(Span<int> changed, uint[] keys)
    {
        var leavers = 0;
        foreach (var state in changed)
        {
            ref var tally = ref _own.At(blocks[state], out _);
            if (tally.Keeps(keys[state]))
            {
                tally.Stayer = state;
            }
            else
            {
                tally.Count++;
                changed[leavers++] = state;
            }
        }

        post.Ask(
            _own.Count,
            block => ToHome(block).Put((int)_own.Values[block].Count),
            (ref letter) =>
            {
                var block = letter.Take<long>();
                blocks.SizeOf(block) -= letter.Take<int>();
                return _atHome.IdOf(block);
            },
            (block, box) => box.Put(blocks.SizeOf(_atHome.Keys[block]) == 1),
            (block, ref letter) => _ = letter.Take<bool>() && _own.Values[block].Stayer is >= 0 and var last && (blocks.IsAlone[last] = true));
        return leavers;
    }

    /// <summary>Counts the states of each block and key, or gives up and returns false at more than so many groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Count(ReadOnlySpan<int> leavers, uint[] keys, int mostGroups)
    {
        _ownGroups.Clear();
        for (var i = 0; i < leavers.Length && _ownGroups.Count <= mostGroups; i++)
        {
            _ownGroups.At(new(blocks[leavers[i]], keys[leavers[i]]), out _)++;
        }

        return _ownGroups.Count <= mostGroups;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Slice(ReadOnlySpan<int> leavers, uint[] keys, uint slice, uint slices)
    {
        _slice.Count = 0;
        foreach (var state in leavers)
        {
            if (((ulong)keys[state] * slices) >> 32 == slice)
            {
                blocks.Prefetch(state);
                _slice.Add(state);
            }
        }

        Count(_slice.Span, keys, int.MaxValue);
        return _slice.Span;
    }

    /// <summary>Gives each counted group a new block. Its home follows from its block and key, so a large block spreads over all ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ReadOnlySpan<int> leavers, uint[] keys)
    {
        _groupsAtHome.Clear();
        _newIds.Count = 0;
        _newIds.Extend(_ownGroups.Count);
        post.Ask(
            _ownGroups.Count,
            group =>
            {
                var own = _ownGroups.Keys[group];
                var home = post.HomeOf(Hashing.Step(own.Key, (ulong)own.Block));
                post.To(home).Put(own).Put(_ownGroups.Values[group]);
            },
            (ref letter) =>
            {
                _groupsAtHome.At(letter.Take<Group>(), out var group) += letter.Take<int>();
                return group;
            },
            (group, box) => box.Put(IdOf(ref _groupsAtHome.Values[group])),
            (group, ref letter) => _newIds[group] = letter.Take<long>());
        foreach (var state in leavers)
        {
            if (_newIds[_ownGroups.IdOf(new(blocks[state], keys[state]))] is > 0 and var id)
            {
                blocks[state] = id;
            }
            else
            {
                blocks.Isolate(state);
            }
        }
    }

    /// <summary>The id of a group, or 0 for a single state. The first call replaces its size by the complement of that.</summary>
    private long IdOf(ref long size) => ~(size = size < 0 ? size : ~(size > 1 ? blocks.Create(size) : 0));

    private Outbox ToHome(int block) => post.To(blocks.HomeOf(_own.Keys[block])).Put(_own.Keys[block]);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Group(long Block, uint Key)
    {
        public override int GetHashCode() => (int)((uint)Hashing.Step(0, (ulong)Block) ^ Key);
    }

    private struct Tally
    {
        public const int NoStayerYet = -1, NoneStays = -2;

        public uint Key;
        public int Votes;
        public long Count;

        /// <summary>After the election, in place of the votes: one of this rank's states that stay, or a constant above.</summary>
        public int Stayer { readonly get => Votes; set => Votes = value; }

        public readonly bool Keeps(uint key) => Stayer != NoneStays && key == Key;

        /// <summary>A step of Boyer and Moore's majority vote.</summary>
        public void Add(uint key, int votes, int count)
        {
            (Key, Votes) = key == Key ? (key, (int)Math.Min((long)Votes + votes, int.MaxValue)) : votes >= Votes ? (key, votes - Votes) : (Key, Votes - votes);
            Count += count;
        }
    }
}
