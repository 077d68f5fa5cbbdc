using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>The final blocks, numbered in the order of their first states. A block belongs to the rank that has that state.</summary>
internal sealed class DistributedPartition
{
    // For each local block, its index among the blocks of this rank, or the complement of its index in the list after.
    private readonly int[] _places;
    private readonly ValueList<long> _joined = new();

    /// <summary>Collective.</summary>
    public DistributedPartition(Share share, Blocks blocks)
    {
        var (localOf, shared, count) = (new int[share.States.Count], new Interner<long, int>(), 0);
        for (var state = 0; state < localOf.Length; state++)
        {
            if (blocks.IsAlone[state])
            {
                localOf[state] = count++;
                continue;
            }

            var known = shared.Count;
            ref var local = ref shared.At(blocks[state], out var entry);
            if (entry == known)
            {
                local = count++;
            }

            localOf[state] = local;
        }

        (Share, Local, _places) = (share, new(localOf, count), new int[count]);
        var rank = share.Post.Ranks.Rank;
        Spread(blocks, shared, _ => long.MaxValue - rank, (local, lowest) => _places[local] = lowest == long.MaxValue - rank ? 0 : -1);
        var (own, joined) = (0, 0);
        foreach (ref var place in _places.AsSpan())
        {
            place = place == 0 ? own++ : ~joined++;
        }

        Blocks = new(share.Post.Ranks, own);
        _joined.Extend(joined).Clear();
        Spread(blocks, shared, NumberOf, (local, number) => _ = _places[local] < 0 ? _joined[~_places[local]] = number : 0);
    }

    public Share Share { get; }

    /// <summary>The partition of this rank's states, with numbers of its own.</summary>
    public Partition Local { get; }

    public Ranges Blocks { get; }

    /// <summary>The number among all blocks of one of <see cref="Local"/>.</summary>
    public long NumberOf(int local) => _places[local] >= 0 ? Blocks.First + _places[local] : _joined[~_places[local]];

    public long BlockOf(int state) => NumberOf(Local.BlockOf[state]);

    /// <summary>Tells each rank that has a part of a block the greatest value that any has for it.</summary>
    private void Spread(Blocks blocks, Interner<long, int> shared, Func<int, long> valueOf, Action<int, long> take)
    {
        var (post, greatest) = (Share.Post, new Interner<long, long>());
        post.Ask(
            shared.Count,
            entry => post.To(blocks.HomeOf(shared.Keys[entry])).Put(shared.Keys[entry]).Put(valueOf(shared.Values[entry])),
            (ref letter) =>
            {
                ref var value = ref greatest.At(letter.Take<long>(), out var entry);
                value = Math.Max(value, letter.Take<long>());
                return entry;
            },
            (entry, box) => box.Put(greatest.Values[entry]),
            (entry, ref letter) => take(shared.Values[entry], letter.Take<long>()));
    }
}
