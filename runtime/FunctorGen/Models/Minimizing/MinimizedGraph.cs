using FunctorGen.Pictures;
using FunctorGen.Quotients;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>The blocks of the states of all types, and what is made from them on demand. Threads may share it.</summary>
internal sealed class MinimizedGraph(EncodedGraph graph, Reduction reduction)
{
    // Building a quotient adds the merged weights to tables that all later work reads.
    private readonly Lock _gate = new();
    private Quotient? _image;
    private QuotientBuilder? _objects;

    public EncodedGraph Graph { get; } = graph;

    public Partition Partition => reduction.Partition;

    public Quotient Image
    {
        get
        {
            lock (_gate)
            {
                return _image ??= reduction.BuildQuotient(Graph.NeedsOrigins);
            }
        }
    }

    /// <summary>The objects of one type in the quotient. Those of all types are made together, once.</summary>
    public T[] Objects<T>()
    {
        lock (_gate)
        {
            return (_objects ??= Decode(Image)).DecoderOf<T>().States;
        }
    }

    /// <summary>New objects for the part of the quotient that some blocks reach.</summary>
    public T[] ObjectsFrom<T>(int[] blocks)
    {
        lock (_gate)
        {
            return Decode(Image.ReachableFrom(blocks, out _)).DecoderOf<T>().States;
        }
    }

    public Explanation? Explain(int first, int second)
    {
        lock (_gate)
        {
            return Partition.BlockOf[first] == Partition.BlockOf[second]
                ? null
                : reduction.Explain(first, second, Graph.NameOf, CancellationToken.None).WithValues(Graph.ValueOf);
        }
    }

    public string Draw(bool quotient, Func<Picture, IEnumerable<string>> linesOf)
    {
        lock (_gate)
        {
            var picture = quotient
                ? new Picture(Image.System, state => Graph.NameOf(Image.Sources[state]), null)
                : new Picture(Graph.System, Graph.NameOf, Partition);
            return string.Concat(linesOf(picture).Select(line => line + "\n"));
        }
    }

    private QuotientBuilder Decode(Quotient image)
    {
        var builder = new QuotientBuilder(image.System);
        Array.ForEach(Graph.Sorts, sort => builder.Add(sort.DecoderFor(image, builder)));
        builder.Build();
        return builder;
    }
}
