using System.Runtime.CompilerServices;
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
    private readonly Interner<(long Block, ulong Key), (long Size, long Id)> _ownGroups = new();
    private readonly Interner<(long Block, ulong Key), (long Size, long Id)> _groupsAtHome = new();
    private readonly ValueList<(int State, int Group)> _members = new();

    /// <summary>Collective. Leaves in the list the states that have moved, and returns whether any rank has some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Split(ValueList<int> changed, ulong[] keys)
    {
        Elect(changed.Span, keys);
        CountLeavers(changed.Span, keys);
        var leavers = 0;
        foreach (var state in changed.Span)
        {
            ref var tally = ref _own.At(blocks[state], out _);
            if (tally.Keeps(keys[state]))
            {
                blocks.IsAlone[state] = tally.Count == 1;
            }
            else
            {
                changed[leavers++] = state;
            }
        }

        changed.Count = leavers;
        var most = post.Ranks.Gather(leavers).Max();
        var slices = (int)Math.Min(MostSlices, 1 + (most * 4 / post.BytesForEach));
        for (var slice = 0; slice < slices && most > 0; slice++)
        {
            Move(changed.Span, keys, (ulong)slice, (ulong)slices);
        }

        return most > 0;
    }

    /// <summary>Finds the blocks in which every state has changed, and for each a key by majority vote. Any key would be right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Elect(ReadOnlySpan<int> changed, ulong[] keys)
    {
        _own.Clear();
        _atHome.Clear();
        foreach (var state in changed)
        {
            _own.At(blocks[state], out _).Add(keys[state], 1, 1);
        }

        post.Ask(
            _own.Count,
            block => ToHome(block).Put(_own.Values[block].Key).Put((int)_own.Values[block].Votes).Put((int)_own.Values[block].Count),
            (ref letter) =>
            {
                _atHome.At(letter.Take<long>(), out var block).Add(letter.Take<ulong>(), letter.Take<int>(), letter.Take<int>());
                return block;
            },
            (block, box) => box.Put(_atHome.Values[block].Key).Put(_atHome.Values[block].Count == blocks.SizeOf(_atHome.Keys[block])),
            (block, ref letter) => _own.Values[block] = new() { Key = letter.Take<ulong>(), Votes = letter.Take<bool>() ? 1 : 0 });
    }

    /// <summary>Lowers the sizes at home, and leaves the new size in each tally.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountLeavers(ReadOnlySpan<int> changed, ulong[] keys)
    {
        foreach (var state in changed)
        {
            ref var tally = ref _own.At(blocks[state], out _);
            tally.Count += tally.Keeps(keys[state]) ? 0 : 1;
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
            (block, box) => box.Put(blocks.SizeOf(_atHome.Keys[block])),
            (block, ref letter) => _own.Values[block].Count = letter.Take<long>());
    }

    /// <summary>Gives each group of one block and key a new block. Its home follows from both, so a large block spreads over all ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ReadOnlySpan<int> leavers, ulong[] keys, ulong slice, ulong slices)
    {
        _ownGroups.Clear();
        _groupsAtHome.Clear();
        _members.Count = 0;
        foreach (var state in leavers)
        {
            if (Hashing.HighProduct(keys[state], slices) == slice)
            {
                _ownGroups.At((blocks[state], keys[state]), out var group).Size++;
                _members.Add((state, group));
            }
        }

        post.Ask(
            _ownGroups.Count,
            group => post.To(post.HomeOf(Hashing.Step(_ownGroups.Keys[group].Key, (ulong)_ownGroups.Keys[group].Block))).Put(_ownGroups.Keys[group]).Put((int)_ownGroups.Values[group].Size),
            (ref letter) =>
            {
                _groupsAtHome.At(letter.Take<(long, ulong)>(), out var group).Size += letter.Take<int>();
                return group;
            },
            (group, box) => box.Put(IdOf(ref _groupsAtHome.Values[group])),
            (group, ref letter) => _ownGroups.Values[group].Id = letter.Take<long>());
        foreach (var (state, group) in _members.Span)
        {
            if (_ownGroups.Values[group].Id is > 0 and var id)
            {
                blocks[state] = id;
            }
            else
            {
                blocks.Isolate(state);
            }
        }
    }

    /// <summary>A new id, or 0 for a single state.</summary>
    private long IdOf(ref (long Size, long Id) group) => group is { Size: > 1, Id: 0 } ? group.Id = blocks.Create(group.Size) : group.Id;

    private Outbox ToHome(int block) => post.To(blocks.HomeOf(_own.Keys[block])).Put(_own.Keys[block]);

    private struct Tally
    {
        public ulong Key;
        public long Votes;
        public long Count;

        /// <summary>After the election, whether states of this key stay.</summary>
        public readonly bool Keeps(ulong key) => Votes > 0 && key == Key;

        /// <summary>A step of Boyer and Moore's majority vote.</summary>
        public void Add(ulong key, long votes, long count)
        {
            (Key, Votes) = key == Key ? (key, Votes + votes) : votes >= Votes ? (key, votes - Votes) : (Key, Votes - votes);
            Count += count;
        }
    }
}
