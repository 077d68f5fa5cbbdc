using FunctorGen.Models;
using FunctorGen.Pictures;
using FunctorGen.Systems;

namespace FunctorGen;

/// <summary>
/// The states of a system, grouped into blocks that behave alike. A state is looked up by its <see cref="StateKeyAttribute">key</see>
/// if it has one, else by reference. Threads may share one result.
/// </summary>
/// <typeparam name="T">The type of the states.</typeparam>
public sealed class Minimization<T>
{
    // The blocks of this type are consecutive among those of all types, from this one on.
    private readonly int _firstBlock;

    internal Minimization(MinimizedGraph minimized, EncodedStates<T> encoded)
    {
        (Minimized, Encoded, Partition) = (minimized, encoded, minimized.Partition);
        if (minimized.Graph.Sorts.Length > 1)
        {
            var blocks = Partition.BlockOf.AsSpan(encoded.First, encoded.Count).ToArray();
            _firstBlock = blocks.FirstOrDefault();
            var own = Array.ConvertAll(blocks, block => block - _firstBlock);
            Partition = new(own, own.DefaultIfEmpty(-1).Max() + 1);
        }
    }

    /// <summary>The number of blocks.</summary>
    public int BlockCount => Partition.BlockCount;

    /// <summary>The blocks in the order of their first states, each with its states in the order of the input.</summary>
    public IReadOnlyList<IReadOnlyList<T>> Blocks => field ??= new BlockList<T>(Encoded.States, Partition);

    /// <summary>
    /// The minimal system: for each block a new state, made from its first with the successors redirected and merged.
    /// Indices in it point into this list. It is built on first use.
    /// </summary>
    /// <exception cref="OverflowException">Merged weights add up to more than their type holds.</exception>
    /// <exception cref="InvalidSystemException">The type's own code or collections do not let an object be made as it should be.</exception>
    public IReadOnlyList<T> Quotient => Minimized.Objects<T>();

    internal MinimizedGraph Minimized { get; }

    internal EncodedStates<T> Encoded { get; }

    /// <summary>The blocks of the states of this type alone.</summary>
    internal Partition Partition { get; }

    /// <summary>The same result for another type of state, which this one refers to. The two quotients share their objects.</summary>
    /// <exception cref="InvalidOperationException">No functor of the system names that type.</exception>
    public Minimization<TOther> Of<TOther>() => new(
        Minimized,
        Minimized.Graph.StatesOf<TOther>() ?? throw new InvalidOperationException(
            $"{typeof(TOther).Name} is no type of state here; the types are {string.Join(", ", Minimized.Graph.Sorts.Select(sort => sort.TypeName))}."));

    /// <summary>The number of a state's block. Blocks are numbered in the order of their first states, so every run agrees.</summary>
    /// <exception cref="ArgumentException">The state is not in the system.</exception>
    public int BlockOf(T state) => Partition.BlockOf[Encoded.IndexOf(state, nameof(state))];

    /// <summary>The number of the block of the state at an index of the input. States that the input only refers to come after it.</summary>
    public int BlockOf(int index) => Partition.BlockOf[InRange(index, nameof(index))];

    /// <summary>Whether two states behave alike.</summary>
    /// <exception cref="ArgumentException">A state is not in the system.</exception>
    public bool AreEquivalent(T a, T b) => BlockOf(Encoded.IndexOf(a, nameof(a))) == BlockOf(Encoded.IndexOf(b, nameof(b)));

    /// <summary>
    /// The part of the <see cref="Quotient"/> that is reachable from some states, as new objects in the same order.
    /// Indices in it point into this list.
    /// </summary>
    /// <exception cref="ArgumentException">A state is not in the system.</exception>
    public IReadOnlyList<T> QuotientFrom(params T[] initial)
    {
        ArgumentNullException.ThrowIfNull(initial);
        return QuotientFromIndices(Array.ConvertAll(initial, state => Encoded.IndexOf(state, nameof(initial))));
    }

    /// <summary>As <see cref="QuotientFrom"/>, for states given by their indices in the input, as a struct with no key must be.</summary>
    public IReadOnlyList<T> QuotientFromIndices(params int[] initial)
    {
        ArgumentNullException.ThrowIfNull(initial);
        return Minimized.ObjectsFrom<T>(Array.ConvertAll(initial, index => _firstBlock + Partition.BlockOf[InRange(index, nameof(initial))]));
    }

    /// <summary>Why two states differ, or null if they behave alike. Each call searches the system again, up to the step at which the two part.</summary>
    /// <exception cref="ArgumentException">A state is not in the system.</exception>
    public Explanation? Explain(T a, T b) => Explain(Encoded.IndexOf(a, nameof(a)), Encoded.IndexOf(b, nameof(b)));

    /// <summary>Why the states at two indices differ, or null if they behave alike.</summary>
    public Explanation? Explain(int a, int b) => Minimized.Explain(Encoded.First + InRange(a, nameof(a)), Encoded.First + InRange(b, nameof(b)));

    /// <summary>A picture for Graphviz of the system, with each block in one colour and frame, or of its quotient.</summary>
    public string ToDot(bool quotient = false) => Minimized.Draw(quotient, DotWriter.Lines);

    /// <summary>A Mermaid flowchart of the system, with each block in one colour and frame, or of its quotient.</summary>
    public string ToMermaid(bool quotient = false) => Minimized.Draw(quotient, MermaidWriter.Lines);

    private int InRange(int index, string parameter)
    {
        var count = Partition.BlockOf.Length;
        if ((uint)index >= (uint)count)
        {
            throw new ArgumentOutOfRangeException(parameter, index, $"There are {count} states.");
        }

        return index;
    }
}
