using FunctorGen.Explanations;
using FunctorGen.Models;
using FunctorGen.Pictures;
using FunctorGen.Systems;
using Image = FunctorGen.Quotients.Quotient;

namespace FunctorGen;

/// <summary>
/// The states of a system, grouped into blocks that behave alike. A state is looked up by its <see cref="StateKeyAttribute">key</see>
/// if it has one, else by reference. Threads may share one result.
/// </summary>
/// <typeparam name="T">The type of the states.</typeparam>
public sealed class Minimization<T>
{
    // Building a quotient adds the merged weights to tables that all later work reads.
    private readonly Lock _gate = new();
    private Image? _image;
    private IReadOnlyList<T>? _quotient;

    internal Minimization(EncodedStates<T> encoded, Partition partition) => (Encoded, Partition) = (encoded, partition);

    /// <summary>The number of blocks.</summary>
    public int BlockCount => Partition.BlockCount;

    /// <summary>The blocks in the order of their first states, each with its states in the order of the input.</summary>
    public IReadOnlyList<IReadOnlyList<T>> Blocks => field ??= new BlockList<T>(Encoded.States, Partition);

    /// <summary>
    /// The minimal system: for each block a new state, made from its first with the successors redirected and merged.
    /// Indices in it point into this list. It is built on first use.
    /// </summary>
    /// <exception cref="OverflowException">Merged weights add up to more than their type holds.</exception>
    public IReadOnlyList<T> Quotient
    {
        get
        {
            lock (_gate)
            {
                return _quotient ??= Decode(EncodedQuotient());
            }
        }
    }

    internal EncodedStates<T> Encoded { get; }

    internal Partition Partition { get; }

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
        var roots = Array.ConvertAll(initial, index => Partition.BlockOf[InRange(index, nameof(initial))]);
        lock (_gate)
        {
            return Decode(EncodedQuotient().ReachableFrom(roots, out _));
        }
    }

    /// <summary>Why two states differ, or null if they behave alike. Each call refines the system again, up to the step at which the two part.</summary>
    /// <exception cref="ArgumentException">A state is not in the system.</exception>
    public Explanation? Explain(T a, T b) => Explain(Encoded.IndexOf(a, nameof(a)), Encoded.IndexOf(b, nameof(b)));

    /// <summary>Why the states at two indices differ, or null if they behave alike.</summary>
    public Explanation? Explain(int a, int b)
    {
        lock (_gate)
        {
            return BlockOf(InRange(a, nameof(a))) == BlockOf(InRange(b, nameof(b))) ? null : Explainer.Explain(Encoded.System, a, b, Encoded.NameOf);
        }
    }

    /// <summary>A picture for Graphviz of the system, with each block in one colour and frame, or of its quotient.</summary>
    public string ToDot(bool quotient = false) => Draw(quotient, DotWriter.Lines);

    /// <summary>A Mermaid flowchart of the system, with each block in one colour and frame, or of its quotient.</summary>
    public string ToMermaid(bool quotient = false) => Draw(quotient, MermaidWriter.Lines);

    internal Image EncodedQuotient()
    {
        lock (_gate)
        {
            return _image ??= Image.Of(Encoded.System, Partition, trackOrigins: Encoded.Remembered.Count > 0);
        }
    }

    private string Draw(bool quotient, Func<Picture, IEnumerable<string>> linesOf)
    {
        lock (_gate)
        {
            var picture = quotient && EncodedQuotient() is var image
                ? new Picture(image.System, state => Encoded.NameOf(image.Sources[state]), null)
                : new(Encoded.System, Encoded.NameOf, Partition);
            return string.Concat(linesOf(picture).Select(line => line + "\n"));
        }
    }

    private T[] Decode(Image image) => new Decoder<T>(Encoded.Description, image, Encoded).DecodeAll();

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
