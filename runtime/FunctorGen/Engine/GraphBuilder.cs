using System.Runtime.CompilerServices;
using FunctorGen.Functors;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>Cuts states into the nodes, edges and cells of a <see cref="LayeredGraph"/>.</summary>
/// <remarks>
/// An element that holds at most one state needs no node: <c>P(N x X)</c> is one <c>P X</c> for each label,
/// so elements with the same constants share a cell.
/// </remarks>
internal sealed unsafe class GraphBuilder<TKernel>(TKernel kernel, LayeredGraph graph, Arena arena, HashScratch scratch, int longestState)
    where TKernel : struct, IKernel
{
    private const int None = -1;

    // The target of each entry on the scratch stack, and the next entry of its cell.
    private readonly NativeArray<int> _targets = arena.Uninitialized<int>(longestState);
    private readonly NativeArray<int> _nextInCell = arena.Uninitialized<int>(longestState);
    private readonly LayeredGraph _graph = graph;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddState(int state, int* cursor)
    {
        var walker = new Walker(this, cursor, state, 0, scratch.Seed);
        kernel.Walk(ref walker);
    }

    /// <summary>Reads a collection, and returns its hash with all successors taken as one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ulong Hash, nint End) AddCollection<TFunctor, TElement>(int node, TElement element, bool layered, int* cursor, int source, int position, int first)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        var count = *cursor++;
        var entries = scratch.Entries + first;
        for (var i = 0; i < count; i++)
        {
            var walker = new Walker(this, cursor, layered ? _graph.AddIntermediate() : None, first + count, Hashing.Step(scratch.Seed, (uint)node));
            element.Walk(ref walker);
            cursor = walker.Cursor;
            var key = Hashing.Finish(walker.Hash) & scratch.Mask;
            if (layered)
            {
                _graph.Keys[walker.Source] = key;
            }

            _targets[first + i] = layered ? walker.Source : walker.OnlySuccessor;
            entries[i] = new() { Key = layered ? scratch.Seed : key, Label = default(TFunctor).HasLabels ? *cursor++ : 1 };
        }

        if (source != None)
        {
            AddCells(node, source, position, first, count);
        }

        return (default(TFunctor).Hash(node, entries, count, scratch), (nint)cursor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(int node, int source, int position, int first, int count)
    {
        var entries = scratch.Entries + first;
        var repeats = scratch.FindRepeats(entries, count);
        var (next, cell) = (_nextInCell, _graph.Cell);
        for (var i = 0; i < count; i++)
        {
            var head = (int)repeats.FirstOf((uint)i);
            next[i] = head == i ? None : next[head];
            next[head] = head == i ? None : i;
        }

        for (var head = 0; head < count; head++)
        {
            cell.Labels.Count = 0;
            for (var i = head; i != None;)
            {
                ref var target = ref _targets[first + i];
                if (target != None)
                {
                    cell.Labels.Add(entries[i].Label);
                    _graph.AddEdge(target, new(~_graph.CellCount, entries[i].Label));
                }

                // Clearing an entry makes the outer loop pass over it.
                var following = next[i];
                (target, next[i], i) = (None, None, following);
            }

            if (cell.Labels.Count > 0)
            {
                cell.Node = node;
                kernel.Init(node, cell);
                _graph.AddCell(new() { Position = Hashing.Pair((uint)position, entries[head].Key), Source = source, Node = node, EdgeCount = cell.Labels.Count, Weight = cell.Weight });
            }
        }
    }

    /// <summary>Walks a node, or with no source an element that needs none, and hashes its constants.</summary>
    private struct Walker(GraphBuilder<TKernel> builder, int* cursor, int source, int firstFree, ulong seed) : IWalker
    {
        public readonly int Source = source;
        public int* Cursor = cursor;
        public ulong Hash = seed;
        public int OnlySuccessor = None;
        private int _position;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void State()
        {
            OnlySuccessor = *Cursor++;
            if (Source != None)
            {
                builder._graph.AddEdge(OnlySuccessor, new(Source, _position++));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void States(int count)
        {
            for (; count > 0; count--)
            {
                State();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Constant()
        {
            Hash = Hashing.Step(Hash, (uint)*Cursor);
            return *Cursor++;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
            where TFunctor : struct, IBasicFunctor
            where TElement : struct, IShape
        {
            var read = builder.AddCollection<TFunctor, TElement>(node, element, layered, Cursor, Source, _position++, firstFree);
            Hash = Hashing.Step(Hash, read.Hash);
            Cursor = (int*)read.End;
        }
    }
}
