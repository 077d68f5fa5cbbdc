using FunctorGen.Formats;
using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Copar;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Tool.Distributed;

/// <summary>Writes each rank's pieces of the text that one process would write. All methods are collective.</summary>
internal sealed class PartWriter(FilePart part, DistributedPartition partition)
{
    private const long Dropped = -1;

    private readonly Post _post = part.Share.Post;

    // The number in the quotient of each of this rank's blocks, if only the reachable ones are kept.
    private long[]? _newNumbers;

    public void WriteBlocks(Collector text)
    {
        var (states, starts) = partition.Local.Members();
        var order = Enumerable.Range(0, partition.Local.BlockCount);
        int[] joined = [.. order.Where(local => !partition.Blocks.IsOwn(partition.NumberOf(local))).OrderBy(partition.NumberOf)];
        using var blocks = joined.Concat(order.Where(local => partition.Blocks.IsOwn(partition.NumberOf(local)))).GetEnumerator();
        text.Add(
            partition.Local.BlockCount,
            (index, output) =>
            {
                blocks.MoveNext();
                var (first, number) = (starts[blocks.Current], partition.NumberOf(blocks.Current));
                for (var i = first; i < starts[blocks.Current + 1]; i++)
                {
                    part.WriteName(states[i], i > first || index < joined.Length ? output.Write(", "u8) : output.Write(number > 0 ? "\nBlock "u8 : "Block "u8).Write(number).Write(": "u8));
                }
            },
            _ => partition.NumberOf(blocks.Current));
        text.AddOnce(output => output.Write(partition.Blocks.Total > 0 ? "\n"u8 : []));
    }

    public void WriteMap(Collector text)
    {
        var numbers = NewNumbers(partition.Local.BlockCount, partition.NumberOf);
        text.AddOnce(BlockMap.WriteHeader);
        text.Add(part.Share.States.Count, (state, output) => BlockMap.WriteLine(part.NameOf(state), numbers[partition.Local.BlockOf[state]], output));
    }

    /// <param name="text">Where it goes.</param>
    /// <param name="roots">The states whose reach is kept, which become the initial ones, or null to keep all.</param>
    public void WriteQuotient(Collector text, long[]? roots)
    {
        var quotient = new DistributedQuotient(partition);
        var initial = roots ?? part.Initial;
        var starts = part.Share.States.Fetch(_post, initial.Length, index => initial[index], partition.BlockOf);
        var isReached = roots is null ? null : quotient.Reach(starts);
        int[] kept = [.. Enumerable.Range(0, quotient.Blocks.Count).Where(block => isReached?[block] ?? true)];
        var states = new Ranges(_post.Ranks, kept.Length);
        if (isReached is not null)
        {
            var next = states.First;
            _newNumbers = [.. isReached.Take(quotient.Blocks.Count).Select(isKept => isKept ? next++ : Dropped)];
        }

        var file = part.File with { System = quotient.Local.System, Names = StateNames.Numbers(0) };
        if (part.HasNames)
        {
            WriteCopar(text, file, quotient, kept);
            return;
        }

        var (numbers, newStarts) = (NewNumbers(quotient.SlotCount, quotient.BlockIn), NewNumbers(starts.Length, index => starts[index]));
        var distinct = newStarts.Distinct().ToList();
        var writer = new AutWriter(file.StartingAt(Array.ConvertAll(newStarts, start => distinct.IndexOf(start)), keepsWeights: initial == part.Initial));
        var transitions = _post.Ranks.Gather(kept.Sum(block => (long)file.System[block][0])).Sum();
        Func<int, long> numberIn = slot => numbers[slot];
        text.AddOnce(output => writer.WriteHeader(output, transitions, states.Total, start => distinct[start]));
        text.Add(kept.Length, (index, output) => writer.WriteState(kept[index], output, numberIn));
    }

    private void WriteCopar(Collector text, SystemFile file, DistributedQuotient quotient, int[] kept)
    {
        var (names, firsts) = (part.File.Names, quotient.Local.Sources);
        var outsideName = quotient.OutsideNames(state => names.TextOf(names.CodeOf(state)));
        var writer = new CoparWriter(file, null, WriteName);
        text.AddOnce(writer.WriteHeader);
        text.Add(kept.Length, (index, output) => writer.WriteState(kept[index], output));

        void WriteName(int slot, TextOutput output)
        {
            if (slot < firsts.Length)
            {
                names.Write(firsts[slot], output);
            }
            else
            {
                output.Write(outsideName(slot));
            }
        }
    }

    private long[] NewNumbers(int count, Func<int, long> blockOf) =>
        _newNumbers is null ? [.. Enumerable.Range(0, count).Select(blockOf)] : partition.Blocks.Fetch(_post, count, blockOf, block => _newNumbers[block]);
}
