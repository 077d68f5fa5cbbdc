using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>An edge, as its target lists it.</summary>
/// <param name="Source">The node that it leaves.</param>
/// <param name="Cell">Its cell, or -1 for an edge from a position of a polynomial.</param>
/// <param name="Label">Its label, or that position.</param>
internal record struct Edge(int Source, int Cell, int Label);

/// <summary>The edges from one collection of one node, with the same constants in their elements, into one compound block.</summary>
internal struct CellRecord
{
    /// <summary>A hash of the collection's position in its node and of those constants.</summary>
    public ulong Position;

    /// <summary>The place of the collection in the functor.</summary>
    public int Node;
    public int EdgeCount;
    public int Weight;

    /// <summary>While a splitter is handled, the head of the list of this cell's edges into it. Otherwise 0.</summary>
    public int FirstLink;
}

/// <summary>
/// A system in the paper's form: nodes and labelled edges. The nodes are the states, and then one intermediate state
/// for each element of a layered collection. Polynomial parts are fused into the node that holds them.
/// States that are alone in their block get no edges, since nothing can split them.
/// </summary>
internal sealed class LayeredGraph
{
    private readonly int _stateCount;
    private readonly NativeArray<int> _edgeStarts;
    private readonly int _firstIntermediateEdge;
    private int _nextNode;

    private LayeredGraph(Arena arena, Attempt attempt, NativeArray<int> edgeEnds, int successors, int intermediates, int[] elementsOf)
    {
        _nextNode = _stateCount = edgeEnds.Length - 1;
        NodeCount = intermediates <= Limits.States - _stateCount ? _stateCount + intermediates : throw Limits.TooLarge();
        _edgeStarts = edgeEnds;
        _firstIntermediateEdge = successors;
        Edges = arena.Uninitialized<Edge>((long)successors + intermediates);
        Cells = arena.Uninitialized<CellRecord>(elementsOf.Sum(count => (long)count));
        Keys = arena.Uninitialized<ulong>(NodeCount);
        Cell = new(attempt, elementsOf);
    }

    public int NodeCount { get; }

    public NativeArray<Edge> Edges { get; }

    public NativeArray<CellRecord> Cells { get; }

    public int CellCount { get; private set; }

    /// <summary>At first, for each intermediate state, a hash of its value with all successors taken as one.</summary>
    public NativeArray<ulong> Keys { get; }

    public Cell Cell { get; }

    /// <summary>Builds the graph, with the first weights, of the states that <paramref name="isAlone"/> does not exclude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LayeredGraph Build<TKernel>(TKernel kernel, Run run, Attempt attempt, Arena arena, NativeArray<bool> isAlone)
        where TKernel : struct, IKernel
    {
        var edgeEnds = arena.Zeroed<int>(run.StateCount + 1);
        var elementsOf = new int[attempt.Schema.Nodes.Length];
        var room = run.System.NewRoom(arena);
        var census = new CensusWalker(edgeEnds, elementsOf);
        for (var state = 0; state < run.StateCount; state++)
        {
            run.Poll(state);
            if (!isAlone[state])
            {
                census.Position = run.System.WordsOf(state, room);
                kernel.Walk(ref census);
            }
        }

        var total = 0;
        foreach (ref var end in edgeEnds.Span)
        {
            end = total += end;
        }

        var graph = new LayeredGraph(arena, attempt, edgeEnds, total, census.Intermediates, elementsOf);
        var builder = new GraphBuilder<TKernel>(kernel, graph, arena, new(attempt), run.System.Encoded.LongestState);
        for (var state = 0; state < run.StateCount; state++)
        {
            run.Poll(state);
            if (!isAlone[state])
            {
                builder.AddState(state, run.System.WordsOf(state, room));
            }
        }

        return graph;
    }

    /// <summary>The range of <see cref="Edges"/> that lead into a node. An intermediate state has exactly one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) EdgesInto(int node) => node < _stateCount
        ? (_edgeStarts[node], _edgeStarts[node + 1])
        : (node - _stateCount + _firstIntermediateEdge, node - _stateCount + _firstIntermediateEdge + 1);

    /// <summary>Asks early for where the edges into a distant node start, and for the edges into a near one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int distant, int near)
    {
        _edgeStarts.Prefetch(Math.Min(distant, _stateCount));
        Edges.Prefetch(EdgesInto(near).Start);
    }

    public int AddIntermediate() => _nextNode++;

    /// <summary>Lists are filled from their ends, which leaves their starts behind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEdge(int target, Edge edge) => Edges[target < _stateCount ? --_edgeStarts[target] : EdgesInto(target).Start] = edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCell(in CellRecord cell) => Cells[CellCount++] = cell;
}
