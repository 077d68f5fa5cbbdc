using FunctorGen.Kernels;
using FunctorGen.Mpi.Transport;
using FunctorGen.Quotients;

namespace FunctorGen.Mpi.Refinement;

/// <summary>A state for each block of this rank. A successor is a slot: first come those blocks, and then the ones of other ranks.</summary>
internal sealed class DistributedQuotient
{
    private readonly Post _post;
    private readonly Interner<long> _outside = new();

    /// <summary>Collective.</summary>
    public DistributedQuotient(DistributedPartition partition, bool trackOrigins = false)
    {
        var share = partition.Share;
        (_post, Blocks) = (share.Post, partition.Blocks);
        var slotOf = new int[share.SlotCount];
        for (var state = 0; state < share.States.Count; state++)
        {
            Take(state, partition.BlockOf(state));
        }

        share.Publish(null, partition.BlockOf, Take);
        Local = ImageWriter.Write(share.System, [.. partition.Local.FirstStates().Where(state => slotOf[state] < Blocks.Count)], slotOf, trackOrigins);

        void Take(int slot, long block) => slotOf[slot] = Blocks.IsOwn(block) ? (int)(block - Blocks.First) : Blocks.Count + _outside.IdOf(block);
    }

    public Ranges Blocks { get; }

    public Quotient Local { get; }

    public int SlotCount => Blocks.Count + _outside.Count;

    public long BlockIn(int slot) => slot < Blocks.Count ? Blocks.First + slot : _outside.Keys[slot - Blocks.Count];

    /// <summary>Collective. For each slot of another rank's block, in order, the name that its owner has for the block's first state.</summary>
    public Func<int, byte[]> OutsideNames(Func<int, byte[]> nameOf)
    {
        var (names, entries) = (new SequenceTable<byte>(), new int[_outside.Count]);
        Blocks.AskOwners(
            _post,
            entries.Length,
            outside => _outside.Keys[outside],
            (block, box) => box.PutBytes(nameOf(Local.Sources[block])),
            (outside, ref letter) => entries[outside] = names.Intern(letter.TakeBytes()));
        return slot => names[entries[slot - Blocks.Count]].ToArray();
    }

    /// <summary>Collective. Marks the slots that some blocks reach, which all ranks name alike.</summary>
    public bool[] Reach(long[] roots)
    {
        var (isReached, open, abroad) = (new bool[SlotCount], new ValueList<int>(), new ValueList<int>());
        var (marker, shape) = (new Marker(isReached, open), new InterpretedKernel(Local.System.Schema));
        Array.ForEach([.. roots.Where(Blocks.IsOwn)], root => marker.Mark((int)(root - Blocks.First)));
        while (_post.Ranks.Any(open.Count > 0))
        {
            for (abroad.Count = 0; open.Count > 0;)
            {
                if (open[--open.Count] is var slot && slot >= Blocks.Count)
                {
                    abroad.Add(slot);
                    continue;
                }

                shape.VisitSuccessors(Local.System[slot], 1, marker);
            }

            _post.Send(
                abroad.Count,
                index =>
                {
                    var (rank, block) = Blocks.Find(BlockIn(abroad[index]));
                    _post.To(rank).Put(block);
                },
                (_, ref letter) => marker.Mark(letter.Take<int>()));
        }

        return isReached;
    }

    private readonly struct Marker(bool[] isReached, ValueList<int> open) : ISuccessorSink
    {
        public void Take(ref int successor) => Mark(successor);

        public void Mark(int slot)
        {
            if (!isReached[slot])
            {
                isReached[slot] = true;
                open.Add(slot);
            }
        }
    }
}
