using FunctorGen.Formats.Files;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi.Files;

/// <summary>The quotient of a distributed file, or the part of it that some states reach.</summary>
internal sealed class QuotientPart : IQuotientPart
{
    private const long Dropped = -1;

    private readonly Post _post;
    private readonly StateNames _names;
    private readonly DistributedQuotient _quotient;
    private readonly long[] _starts;

    // The number in the quotient of each of this rank's blocks, if only the reachable ones are kept.
    private readonly long[]? _newNumbers;

    /// <summary>Collective.</summary>
    /// <param name="file">The states.</param>
    /// <param name="partition">Their blocks.</param>
    /// <param name="roots">The states whose reach is kept, which become the initial ones, or null to keep all.</param>
    public QuotientPart(DistributedFile file, DistributedPartition partition, long[]? roots)
    {
        (_post, _names, _quotient) = (file.Share.Post, file.Local.Names, new(partition));
        var initial = roots ?? file.Initial;
        KeepsStart = initial == file.Initial;
        _starts = file.Share.States.Fetch(_post, initial.Length, index => initial[index], partition.BlockOf);
        File = file.Local with { System = _quotient.Local.System, Names = StateNames.Numbers(0) };

        var isReached = roots is null ? null : _quotient.Reach(_starts);
        Kept = [.. Enumerable.Range(0, _quotient.Blocks.Count).Where(block => isReached?[block] ?? true)];
        var states = new Ranges(_post.Ranks, Kept.Length);
        StateCount = states.Total;
        if (isReached is not null)
        {
            var next = states.First;
            _newNumbers = [.. isReached.Take(_quotient.Blocks.Count).Select(isKept => isKept ? next++ : Dropped)];
        }
    }

    public SystemFile File { get; }

    public int[] Kept { get; }

    public long StateCount { get; }

    public bool KeepsStart { get; }

    public long Sum(long value) => _post.Ranks.Gather(value).Sum();

    public long[] NumbersOfSlots() => NumbersOf(_quotient.SlotCount, _quotient.BlockIn);

    public long[] NumbersOfStarts() => NumbersOf(_starts.Length, index => _starts[index]);

    public int OwnStartAt(int index) => _quotient.Blocks.IsOwn(_starts[index]) ? (int)(_starts[index] - _quotient.Blocks.First) : -1;

    public Action<int, TextOutput> NamesOfSlots()
    {
        var firsts = _quotient.Local.Sources;
        var outsideName = _quotient.OutsideNames(state => _names.TextOf(_names.CodeOf(state)));
        return (slot, output) =>
        {
            if (slot < firsts.Length)
            {
                _names.Write(firsts[slot], output);
            }
            else
            {
                output.Write(outsideName(slot));
            }
        };
    }

    /// <summary>Collective. The states of the quotient that stand for some blocks, or -1.</summary>
    public long[] NumbersOf(int count, Func<int, long> blockOf) => _newNumbers is null
        ? [.. Enumerable.Range(0, count).Select(blockOf)]
        : _quotient.Blocks.Fetch(_post, count, blockOf, block => _newNumbers[block]);
}
