using FunctorGen.Kernels;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Two systems of one type as one. They share the ids of labels and weights, and nothing else.</summary>
internal sealed class JoinedSystems
{
    private readonly EncodedGraph _left;
    private readonly EncodedGraph _right;
    private readonly Reduction _reduction;
    private readonly MinimizeOptions _options;

    private JoinedSystems(EncodedGraph left, EncodedGraph right, Func<EncodedSystem, Func<int, string>, Reduction> reduce, MinimizeOptions options)
    {
        (_left, _right, _options) = (left, right, options);

        // The right side was encoded last, so its schema has the tables of both.
        var builder = new SystemBuilder(right.System.Schema);
        right.System.VisitSuccessors(new Shift(RightStart));
        foreach (var side in (ReadOnlySpan<EncodedSystem>)[left.System, right.System])
        {
            for (var state = 0; state < side.StateCount; state++)
            {
                builder.Words.Add(side[state]);
                builder.EndState();
            }
        }

        _reduction = reduce(builder.Build(), NameOf);
    }

    /// <summary>Whether the first states of the two behave alike.</summary>
    public bool AreEquivalent => _reduction.Holds ?? _reduction.Partition.BlockOf[0] == _reduction.Partition.BlockOf[RightStart];

    private int RightStart => _left.System.StateCount;

    public static JoinedSystems Of<T>(Model<T> model, IEnumerable<T> left, IEnumerable<T> right, MinimizeOptions options)
    {
        var leftSorts = new Sorts(options);
        var leftGraph = Encode(model, left, leftSorts, nameof(left));
        var rightGraph = Encode(model, right, new(options, leftSorts), nameof(right));
        var starts = new TraceQuestion([0], [leftGraph.System.StateCount]);
        return new(leftGraph, rightGraph, (system, nameOf) => model.Reduce(system, rightGraph, nameOf, options, starts, LabelOf), options);

        object? LabelOf(Piece[] parts) => parts[0].At < leftGraph.System.WordCount
            ? leftGraph.LabelOf(parts)
            : rightGraph.LabelOf(Array.ConvertAll(parts, part => part with { At = part.At - leftGraph.System.WordCount }));
    }

    public Explanation? Explain() =>
        AreEquivalent ? null : _reduction.Explain(0, RightStart, NameOf, _options.CancellationToken).WithValues(_right.ValueOf);

    private static EncodedGraph Encode<T>(Model<T> model, IEnumerable<T> states, Sorts sorts, string side)
    {
        try
        {
            sorts.Of(model).Collect(states);
            var graph = sorts.EncodeAll();
            return graph.System.StateCount > 0 ? graph : throw new ArgumentException("A system needs a first state to start at.", side);
        }
        catch (InvalidSystemException fault)
        {
            throw new InvalidSystemException($"In the {side} system: {fault.Message}", fault);
        }
    }

    private string NameOf(int state) => state < RightStart ? $"left {_left.NameOf(state)}" : $"right {_right.NameOf(state - RightStart)}";
}
