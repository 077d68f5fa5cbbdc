using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Makes the objects of one type for some consecutive states of a quotient.</summary>
internal interface ISortDecoder
{
    /// <summary>Whether its states refer to others by reference, so that the order of making them matters.</summary>
    bool HasReferences { get; }

    /// <inheritdoc cref="Description{TState}.LateNodes"/>
    int[] LateNodes { get; }

    /// <inheritdoc cref="Description{TState}.HasSideEffects"/>
    bool HasSideEffects { get; }

    /// <summary>Gives a state a blank object, for others to refer to until it is made.</summary>
    void Reserve(int state);

    void Make(int state);

    void Complete(int state, bool isRepeat = false);

    /// <summary>Gives all its states the private values that linking them may have changed.</summary>
    void RestoreAll();
}

/// <summary>
/// Makes the objects of a quotient, successors first, so that a constructor sees finished objects everywhere but on a cycle.
/// There all objects are made first and linked afterwards, and only a cycle through constructors needs a blank object.
/// </summary>
internal sealed class QuotientBuilder(EncodedSystem system)
{
    private readonly List<ISortDecoder> _decoders = [];

    /// <summary>Adds the decoder of the next type.</summary>
    public void Add(ISortDecoder decoder) => _decoders.Add(decoder);

    public Decoder<T> DecoderOf<T>()
    {
        foreach (var decoder in _decoders)
        {
            if (decoder is Decoder<T> found)
            {
                return found;
            }
        }

        throw new InvalidOperationException($"{typeof(T).Name} is no type of this system.");
    }

    public void Build()
    {
        MakeAndLink();
        _decoders.ForEach(decoder => decoder.RestoreAll());
    }

    private void MakeAndLink()
    {
        var all = Enumerable.Range(0, system.StateCount);
        if (!_decoders.Exists(decoder => decoder.HasReferences))
        {
            BuildInOrder(all);
            return;
        }

        var graph = SuccessorLists.Of(system);
        var order = graph.PostOrder(all, out var closesCycle);
        if (closesCycle.AsSpan().Contains(true))
        {
            BuildByComponent(order, graph.Components(out _), closesCycle);
        }
        else
        {
            BuildInOrder(order);
        }
    }

    private ISortDecoder DecoderOf(int state) => _decoders[_decoders.Count == 1 ? 0 : system[state][0]];

    private void BuildInOrder(IEnumerable<int> order)
    {
        foreach (var state in order)
        {
            var decoder = DecoderOf(state);
            decoder.Make(state);
            decoder.Complete(state);
        }
    }

    private void BuildByComponent(int[] postOrder, int[] componentOf, bool[] closesCycle)
    {
        var makingOrder = ConstructorGraph().PostOrder(postOrder, out var needsBlank);
        int[] making = [.. makingOrder.OrderBy(state => componentOf[state])];
        int[] completing = [.. postOrder.OrderBy(state => componentOf[state])];
        for (int start = 0, end = 1; start < making.Length; end++)
        {
            if (end == making.Length || componentOf[making[end]] != componentOf[making[start]])
            {
                Make(making.AsSpan(start..end), needsBlank);
                Complete(completing.AsSpan(start..end), isCycle: end - start > 1 || closesCycle[making[start]]);
                start = end;
            }
        }
    }

    private void Make(ReadOnlySpan<int> component, bool[] needsBlank)
    {
        foreach (var state in component)
        {
            if (needsBlank[state])
            {
                DecoderOf(state).Reserve(state);
            }
        }

        foreach (var state in component)
        {
            DecoderOf(state).Make(state);
        }
    }

    private void Complete(ReadOnlySpan<int> component, bool isCycle)
    {
        var hasSideEffects = false;
        foreach (var state in component)
        {
            DecoderOf(state).Complete(state);
            hasSideEffects |= DecoderOf(state).HasSideEffects;
        }

        // A setter of Parent may have added a child to a list that had it already. A second pass sets only what differs.
        foreach (var state in isCycle && hasSideEffects ? component : [])
        {
            DecoderOf(state).Complete(state, isRepeat: true);
        }
    }

    /// <summary>The edges to the successors that must exist before a state is made.</summary>
    private Digraph ConstructorGraph()
    {
        var root = system.Schema.Root;
        var isLate = new bool[system.Schema.Nodes.Length];
        for (var sort = 0; sort < _decoders.Count; sort++)
        {
            var offset = root.IsSumOfSorts ? root.Children[sort].Index : 0;
            Array.ForEach(_decoders[sort].LateNodes, node => isLate[offset + node] = true);
        }

        var starts = new int[system.StateCount + 1];
        var targets = new ValueList<int>();
        for (var state = 0; state < system.StateCount; state++)
        {
            Collect(new(root, system.StartOf(state), 0));
            starts[state + 1] = targets.Count;
        }

        return new(starts, targets.Items);

        void Collect(Piece piece)
        {
            if (isLate[piece.Node.Index] || piece.Node.MostStates == 0)
            {
                return;
            }

            if (piece.Node.Kind == FunctorKind.State)
            {
                targets.Add(system.Words[piece.At]);
                return;
            }

            foreach (var part in system.PartsOf(piece.Node, piece.At))
            {
                Collect(part);
            }
        }
    }
}
