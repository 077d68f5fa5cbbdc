using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>A system with what its file says besides. Formats that say more derive from it.</summary>
/// <param name="Format">The format that it is written in unless another is asked for.</param>
/// <param name="System">The states.</param>
/// <param name="Names">Their names.</param>
/// <param name="Initial">The initial states. A format without any has its first state.</param>
internal record SystemFile(FileFormat Format, EncodedSystem System, StateNames Names, int[] Initial)
{
    /// <summary>If the start is a distribution: the id of each initial state's probability.</summary>
    public int[]? InitialWeights { get; init; }

    /// <summary>The number of the first case of a sum in CoPaR's syntax.</summary>
    public int InjectionBase { get; init; } = 1;

    /// <summary>What must agree for two files to be compared.</summary>
    public virtual string Kind => $"a system of the functor {System.Schema.Root}";

    /// <summary>The quotient, or the part of it that some states of this file reach.</summary>
    /// <param name="partition">The blocks.</param>
    /// <param name="roots">Those states, which become the initial ones, or null to keep all.</param>
    /// <param name="newNumbers">For each block, its number in the result, or -1.</param>
    public SystemFile Minimized(Partition partition, int[]? roots, out int[] newNumbers)
    {
        var quotient = Quotient.Of(System, partition);
        newNumbers = [.. Enumerable.Range(0, partition.BlockCount)];
        if (roots is not null)
        {
            quotient = quotient.ReachableFrom(roots.Select(state => partition.BlockOf[state]), out newNumbers);
        }

        var numbers = newNumbers;
        int Image(int state) => numbers[partition.BlockOf[state]];
        return Reduced(quotient, Image).StartingAt(Array.ConvertAll(roots ?? Initial, Image), keepsWeights: roots is null || roots == Initial) with
        {
            System = quotient.System,
            Names = Format is FileFormat.Copar or FileFormat.Timbuk ? Names.Of(quotient.Sources) : StateNames.Numbers(quotient.Sources.Length),
        };
    }

    /// <summary>This file with other initial states, which may repeat. If they keep the weights of the present ones, those of a repeat add up.</summary>
    public SystemFile StartingAt(int[] states, bool keepsWeights)
    {
        var initial = states.Index().GroupBy(start => start.Item, start => start.Index).ToList();
        return this with
        {
            Initial = [.. initial.Select(merged => merged.Key)],
            InitialWeights = !keepsWeights || InitialWeights is not { } weights ? null
                : [.. initial.Select(merged => Numbers.ExactSum.Of(System.Schema.Numbers, [.. merged.Select(index => weights[index])]))],
        };
    }

    /// <summary>This file, with whatever else it holds for each state carried over to a quotient.</summary>
    protected virtual SystemFile Reduced(Quotient quotient, Func<int, int> image) => this;
}
