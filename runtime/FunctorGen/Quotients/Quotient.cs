using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>A system made from another by redirecting and merging successors.</summary>
/// <param name="System">The new system, which shares the schema of the original.</param>
/// <param name="Sources">For each new state, the original that it was made from.</param>
/// <param name="Origins">For each new word, the position of the original word, if that was asked for.</param>
internal sealed record Quotient(EncodedSystem System, int[] Sources, int[]? Origins)
{
    /// <summary>One state for each block, made from the block's first.</summary>
    public static Quotient Of(EncodedSystem system, Partition partition, bool trackOrigins = false) =>
        ImageWriter.Write(system, partition.FirstStates(), partition.BlockOf, trackOrigins);

    /// <summary>The quotient of this system, which has the states of its original and fewer steps.</summary>
    public Quotient By(Partition partition) => Of(System, partition, Origins is not null).From(this);

    /// <summary>This system, which was made from an earlier one, with the origins that that has.</summary>
    public Quotient From(Quotient earlier) => this with { Origins = Origins?.Select(position => earlier.Origins![position]).ToArray() };

    /// <summary>The part that is reachable from some of its states, in the same order.</summary>
    /// <param name="roots">States of this quotient.</param>
    /// <param name="renumbering">The new number of each state of this quotient, or -1.</param>
    public Quotient ReachableFrom(IEnumerable<int> roots, out int[] renumbering)
    {
        var kept = SuccessorLists.Of(System).PostOrder(roots, out _);
        Array.Sort(kept);
        renumbering = new int[System.StateCount];
        Array.Fill(renumbering, -1);
        for (var i = 0; i < kept.Length; i++)
        {
            renumbering[kept[i]] = i;
        }

        var part = ImageWriter.Write(System, kept, renumbering, Origins is not null);
        return new(part.System, Array.ConvertAll(kept, state => Sources[state]), part.Origins?.Select(position => Origins![position]).ToArray());
    }
}
