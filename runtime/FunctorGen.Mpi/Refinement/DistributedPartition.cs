using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>The final blocks, numbered in the order of their first states. A block belongs to the rank that has that state.</summary>
internal sealed class DistributedPartition
{
    private const long Unnumbered = -1;

    private readonly long[] _numbers;

    /// <summary>Collective.</summary>
    public DistributedPartition(Share share, Blocks blocks)
    {
        var (localOf, shared, count) = (new int[share.States.Count], new Interner<long, int>(), 0);
        for (var state = 0; state < localOf.Length; state++)
        {
            var known = shared.Count;
            localOf[state] = blocks.IsAlone[state] ? count++ : shared.At(blocks[state], out var entry) is var local && entry < known ? local : shared.Values[entry] = count++;
        }

        (Share, Local, _numbers) = (share, new(localOf, count), new long[count]);
        var rank = share.Post.Ranks.Rank;
        Spread(blocks, shared, _ => long.MaxValue - rank, (local, lowest) => _numbers[local] = lowest == long.MaxValue - rank ? 0 : Unnumbered);
        Blocks = new(share.Post.Ranks, _numbers.AsSpan().Count(0));
        var next = Blocks.First;
        foreach (ref var number in _numbers.AsSpan())
        {
            number = number == Unnumbered ? Unnumbered : next++;
        }

        Spread(blocks, shared, local => _numbers[local], (local, number) => _numbers[local] = number);
    }

    public Share Share { get; }

    /// <summary>The partition of this rank's states, with numbers of its own.</summary>
    public Partition Local { get; }

    public Ranges Blocks { get; }

    /// <summary>The number among all blocks of one of <see cref="Local"/>.</summary>
    public long NumberOf(int local) => _numbers[local];

    public long BlockOf(int state) => _numbers[Local.BlockOf[state]];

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
