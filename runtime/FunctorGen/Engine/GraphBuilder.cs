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

    // A stack of the elements of nested collections. Each takes a word of its state, so it cannot overflow.
    private readonly NativeArray<Entry> _entries = arena.Uninitialized<Entry>(longestState);
    private readonly RepeatTable<int> _heads = new();
    private readonly LayeredGraph _graph = graph;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddState(int state, WordPointer words)
    {
        var cursor = words.Address;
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
        var functor = default(TFunctor);
        functor.BeginHash(node, count, scratch);
        for (var i = 0; i < count; i++)
        {
            var walker = new Walker(this, cursor, layered ? _graph.AddIntermediate() : None, first + count, Hashing.Step(scratch.Seed, (uint)node));
            element.Walk(ref walker);
            cursor = walker.Cursor;
            var key = Hashing.Finish(walker.Hash) & scratch.Mask;
            if (layered)
            {
                (_graph.Keys[walker.Source], key) = (key, scratch.Seed);
            }

            var label = functor.HasLabels ? *cursor++ : 1;
            _entries[first + i] = new() { Key = key, Label = label, Target = layered ? walker.Source : walker.OnlySuccessor, Next = None };
            functor.AddToHash(key, label);
        }

        var hash = functor.EndHash(node, scratch);
        if (source != None)
        {
            AddCells(node, source, position, _entries.Slice(first, count));
        }

        return (hash, (nint)cursor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(int node, int source, int position, Span<Entry> entries)
    {
        var heads = _heads.Begin(entries.Length);
        for (var i = 0; i < entries.Length; i++)
        {
            ref var head = ref heads.Find(entries[i].Key, out var isRepeat);
            if (isRepeat == 0)
            {
                head = i;
            }
            else
            {
                (entries[i].Next, entries[head].Next, entries[i].IsRepeat) = (entries[head].Next, i, true);
            }
        }

        var cell = _graph.Cell;
        for (var head = 0; head < entries.Length; head++)
        {
            cell.Labels.Count = 0;
            for (var i = entries[head].IsRepeat ? None : head; i != None; i = entries[i].Next)
            {
                if (entries[i].Target != None)
                {
                    cell.Labels.Add(entries[i].Label);
                    _graph.AddEdge(entries[i].Target, new(source, _graph.CellCount, entries[i].Label));
                }
            }

            if (cell.Labels.Count > 0)
            {
                cell.Node = node;
                kernel.Init(node, cell);
                var place = Hashing.Pair((uint)position, entries[head].Key);
                _graph.AddCell(new() { Position = place, Node = node, EdgeCount = cell.Labels.Count, Weight = cell.Weight });
            }
        }
    }

    /// <summary>An element of a collection. Those with one key are chained from the first of them.</summary>
    private struct Entry
    {
        /// <summary>A hash of its constants.</summary>
        public ulong Key;
        public int Label;
        public int Target;
        public int Next;
        public bool IsRepeat;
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
                builder._graph.AddEdge(OnlySuccessor, new(Source, None, _position++));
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
