using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>
/// The edges of one collection into one compound block, as the refinement interfaces see them: labels and a weight.
/// A run has one such object, which it points at each cell in turn.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Cell
{
    private readonly Attempt _attempt;
    private readonly int[] _edgeCounts;
    private readonly object?[] _stores;
    private readonly (Array Items, int ItemSize)[] _weights;

    internal Cell(Attempt attempt, int[] edgeCounts)
    {
        _attempt = attempt;
        _edgeCounts = edgeCounts;
        _stores = new object?[edgeCounts.Length];
        _weights = new (Array, int)[edgeCounts.Length];
    }

    internal Attempt Attempt => _attempt;

    /// <summary>The place of the collection in the functor.</summary>
    internal int Node { get; set; }

    /// <summary>The labels of all edges for <see cref="Init{TFunctor}()"/>, and of those into the splitter for <see cref="Update{TFunctor}()"/>.</summary>
    internal ValueList<int> Labels { get; } = new(64);

    /// <summary>Where the cell's weight is kept. Both operations leave it at the weight that they made last.</summary>
    internal int Weight { get; set; }

    /// <summary>Whether all edges go into the splitter, so that no weight is needed for the rest.</summary>
    internal bool MovesWhole { get; set; }

    /// <summary>A hash of the three-way split, and one of the split that no edge into the splitter would have given.</summary>
    internal (ulong Touched, ulong Untouched) Split { get; private set; }

    /// <summary>Runs <c>Init</c> of a basic functor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Init<TFunctor>()
        where TFunctor : struct, IBasicFunctor => default(TFunctor).Init(this);

    /// <summary>Runs <c>Update</c> of a basic functor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update<TFunctor>()
        where TFunctor : struct, IBasicFunctor => default(TFunctor).Update(this);

    /// <summary>Asks early for a weight. The array is not pinned, since a prefetch of a stale address does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal unsafe void Prefetch(int node, int weight)
    {
        if (Sse.IsSupported)
        {
            var (items, itemSize) = _weights[node];
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + ((long)weight * itemSize));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Init<TInterface, TWeight, TSplit>()
        where TInterface : struct, IEdgeInterface<TInterface, TWeight, TSplit>
    {
        var store = Unsafe.As<Store<TInterface, TWeight>?>(_stores[Node]);
        if (store is null)
        {
            _stores[Node] = store = new(TInterface.Create(_attempt, Node, _edgeCounts[Node]), _edgeCounts[Node]);
            _weights[Node] = (store.Weights, Unsafe.SizeOf<TWeight>());
        }

        Weight = store.Add(store.Interface.Init(Labels.Span));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Update<TInterface, TWeight, TSplit>()
        where TInterface : struct, IEdgeInterface<TInterface, TWeight, TSplit>
    {
        var store = Unsafe.As<Store<TInterface, TWeight>>(_stores[Node]!);
        ref var weight = ref store.Weights[Weight];
        var untouched = store.Interface.Update([], weight).Split;
        var (splitter, touched, rest) = store.Interface.Update(Labels.Span, weight);
        Split = (TInterface.Fingerprint(touched), TInterface.Fingerprint(untouched));
        weight = MovesWhole ? splitter : rest;
        Weight = MovesWhole ? Weight : store.Add(splitter);
    }

    /// <summary>The weights of one collection of the functor. Every cell keeps an edge, so there are no more weights than edges.</summary>
    private sealed class Store<TInterface, TWeight>(TInterface refinement, int edges)
    {
        public readonly TInterface Interface = refinement;
        public readonly TWeight[] Weights = HugePages.Uninitialized<TWeight>(edges);
        private int _count;

        public int Add(TWeight weight)
        {
            Weights[_count] = weight;
            return _count++;
        }
    }
}
