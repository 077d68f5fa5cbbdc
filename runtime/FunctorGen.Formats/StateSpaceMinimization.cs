using FunctorGen.Formats.Output;

namespace FunctorGen.Formats;

/// <summary>The states of a <see cref="StateSpace"/>, grouped into blocks that behave alike.</summary>
public sealed class StateSpaceMinimization
{
    private readonly StateSpace _space;

    internal StateSpaceMinimization(StateSpace space, Refinement refinement) => (_space, Refinement) = (space, refinement);

    /// <summary>The number of blocks.</summary>
    public int BlockCount => Refinement.Partition.BlockCount;

    /// <summary>The minimal system, with one state for each block. It is built on first use.</summary>
    public StateSpace Quotient => field ??= QuotientFrom(null, out _);

    internal Refinement Refinement { get; }

    /// <summary>The number of a state's block. Blocks are numbered in the order of their first states.</summary>
    public int BlockOf(int state) => Refinement.Partition.BlockOf[_space.InRange(state, nameof(state))];

    /// <summary>The part of the <see cref="Quotient"/> that some states reach, which become its initial ones.</summary>
    /// <param name="states">With none, the initial states.</param>
    /// <exception cref="ModelFileException">The system is a tree automaton that was read forward.</exception>
    public StateSpace QuotientFrom(params int[] states)
    {
        ArgumentNullException.ThrowIfNull(states);
        var roots = Array.ConvertAll(states, state => _space.InRange(state, nameof(states)));
        return QuotientFrom(roots.Length == 0 ? _space.File.Initial : roots, out _);
    }

    /// <summary>Compares two states.</summary>
    public Comparison Compare(int first, int second) => new(_space.SidesOf(first, second), Refinement);

    /// <summary>Draws the system with each block in one colour and frame, as DOT or Mermaid.</summary>
    /// <exception cref="ModelFileException">The file cannot be written, or its format is no picture.</exception>
    public void SavePicture(string path, WriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        if (!FileWriting.FormatFor(options.Format, path, _space.Format).DrawsBlocks)
        {
            throw new ModelFileException($"{path}: blocks are drawn only as {FormatList.Titles(format => format.DrawsBlocks)}");
        }

        FileWriting.Save(_space.File with { Blocks = Refinement.Partition }, path, options);
    }

    internal void Draw(Destination destination) => FileWriting.Write(_space.File with { Blocks = Refinement.Partition }, destination);

    /// <inheritdoc cref="SystemFile.Minimized"/>
    internal StateSpace QuotientFrom(int[]? roots, out Func<int, int> imageOf)
    {
        if (roots is not null && _space.File.WhyNoReach is { } cause)
        {
            throw new ModelFileException($"{_space.Name}: {cause}");
        }

        return _space.With(_space.File.Minimized(Refinement.Reduction, roots, out imageOf));
    }
}
