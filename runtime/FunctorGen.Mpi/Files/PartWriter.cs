using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Refinement;

namespace FunctorGen.Mpi.Files;

/// <summary>Writes each rank's pieces of the text that one process would write. All methods are collective.</summary>
internal sealed class PartWriter(DistributedFile file, DistributedPartition partition)
{
    private QuotientPart? _quotient;

    public void WriteBlocks(Collector text)
    {
        var (states, starts) = partition.Local.Members();
        var all = Enumerable.Range(0, partition.Local.BlockCount);

        // The blocks that an earlier rank has begun come first, as they have the lower numbers.
        using var blocks = all.Where(local => !IsOwn(local)).OrderBy(partition.NumberOf).Concat(all.Where(IsOwn)).GetEnumerator();
        text.Add(partition.Local.BlockCount, WriteNext, _ => partition.NumberOf(blocks.Current));
        text.AddOnce(output => output.Write(partition.Blocks.Total > 0 ? "\n"u8 : []));

        void WriteNext(int index, TextOutput output)
        {
            blocks.MoveNext();
            var block = blocks.Current;
            for (var i = starts[block]; i < starts[block + 1]; i++)
            {
                if (i == starts[block] && IsOwn(block))
                {
                    var number = partition.NumberOf(block);
                    BlockListing.WriteHeading(number, output.Write(number > 0 ? "\n"u8 : []));
                }
                else
                {
                    output.Write(", "u8);
                }

                file.WriteName(states[i], output);
            }
        }
    }

    /// <summary>After <see cref="WriteQuotient"/>, the blocks have their numbers in that quotient.</summary>
    public void WriteMap(Collector text)
    {
        var local = partition.Local;
        var numbers = _quotient?.NumbersOf(local.BlockCount, partition.NumberOf);
        text.AddOnce(BlockMap.WriteHeader);
        text.Add(file.Share.States.Count, (state, output) =>
            BlockMap.WriteLine(file.NameOf(state), numbers?[local.BlockOf[state]] ?? partition.BlockOf(state), output));
    }

    /// <param name="text">Where it goes.</param>
    /// <param name="roots">The states whose reach is kept, which become the initial ones, or null to keep all.</param>
    public void WriteQuotient(Collector text, long[]? roots)
    {
        _quotient = new(file, partition, roots);
        file.Format.WritePart(_quotient, text);
    }

    private bool IsOwn(int local) => partition.Blocks.IsOwn(partition.NumberOf(local));
}
