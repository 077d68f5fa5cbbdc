namespace FunctorGen.Equivalences;

/// <summary>
/// The blocks of the nodes, and the constellations: unions of blocks, into which the steps are told apart so far. Both are ranges of one list.
/// A quiet step within a block is inert, and a node without one is a bottom node.
/// </summary>
internal sealed class NodeBlocks
{
    public const int None = -1;

    private readonly StepIndex _steps;
    private readonly Slices _slices;
    private readonly NativeArray<int> _blockOf;
    private readonly NativeArray<int> _order;
    private readonly NativeArray<Node> _nodes;
    private readonly NativeArray<Block> _blocks;
    private readonly ValueList<(int Start, int End)> _constellations = new();

    // The constellations of several blocks.
    private readonly ValueList<int> _compound = new();

    /// <summary>Starts with one constellation, from blocks that are numbered without gaps. It keeps <paramref name="blockOf"/> up to date.</summary>
    public NodeBlocks(StepIndex steps, Slices slices, NativeArray<int> blockOf, int blockCount, Arena arena)
    {
        (_steps, _slices, _blockOf, Count) = (steps, slices, blockOf, blockCount);
        _order = arena.Uninitialized<int>(blockOf.Length);
        _nodes = arena.Zeroed<Node>(blockOf.Length);
        _blocks = arena.Zeroed<Block>(blockOf.Length);
        foreach (var block in blockOf.Span)
        {
            _blocks[block].End++;
        }

        for (var (block, start) = (0, 0); block < blockCount; block++)
        {
            var size = _blocks[block].End;
            _blocks[block] = new() { Start = start, End = start, FirstBottom = None };
            start += size;
        }

        for (var node = 0; node < blockOf.Length; node++)
        {
            Place(node, _blocks[blockOf[node]].End++);
            foreach (var next in steps.QuietOf(node))
            {
                _nodes[node].InertSteps += Branchless.OneIf(blockOf[next] == blockOf[node]);
            }

            LinkIfBottom(node);
        }

        _constellations.Add((0, blockOf.Length));
        _compound.Add(blockCount > 1 ? [0] : []);
    }

    public int Count { get; private set; }

    public int Of(int node) => _blockOf[node];

    public ReadOnlySpan<int> Members(int block) => _order.Between(_blocks[block].Start, _blocks[block].End);

    public bool IsSingle(int block) => _blocks[block].End - _blocks[block].Start == 1;

    public int ConstellationOf(int block) => _blocks[block].Constellation;

    public int InertStepsOf(int node) => _nodes[node].InertSteps;

    public bool IsBottom(int node) => _nodes[node].InertSteps == 0;

    public int BottomCount(int block) => _blocks[block].Bottoms;

    public int FirstBottom(int block) => _blocks[block].FirstBottom;

    public int BottomAfter(int node) => _nodes[node].NextBottom;

    /// <summary>Makes a block with at most half of a constellation's nodes a constellation of its own. Returns false if each is one block.</summary>
    public bool TryDetach(out int block, out int remainder)
    {
        if (_compound.Count == 0)
        {
            (block, remainder) = (None, None);
            return false;
        }

        remainder = _compound[_compound.Count - 1];
        var (start, end) = _constellations[remainder];
        var (first, last) = (_blockOf[_order[start]], _blockOf[_order[end - 1]]);
        block = Members(first).Length <= Members(last).Length ? first : last;
        _constellations[remainder] = block == first ? (_blocks[first].End, end) : (start, _blocks[last].Start);
        _compound.Count -= Branchless.OneIf(IsOneBlock(remainder));
        _blocks[block].Constellation = _constellations.Count;
        _constellations.Add((_blocks[block].Start, _blocks[block].End));
        return true;
    }

    /// <summary>Moves some nodes of a block, but not all, to a new one, in time proportional to their weight. Returns the new block.</summary>
    public int SplitOff(int block, ReadOnlySpan<int> nodes)
    {
        var (fresh, constellation) = (Count++, ConstellationOf(block));
        _compound.Add(IsOneBlock(constellation) ? [constellation] : []);
        var end = _blocks[block].End;
        _blocks[fresh] = new() { Start = end - nodes.Length, End = end, FirstBottom = None, Constellation = constellation };
        foreach (var node in nodes)
        {
            var place = --_blocks[block].End;
            Place(_order[place], _nodes[node].Place);
            Place(node, place);
            UnlinkIfBottom(node);
            _blockOf[node] = fresh;
            LinkIfBottom(node);
            for (var (step, last) = _steps.OutOf(node); step < last; step++)
            {
                if (_slices.Of(step) != Slices.None)
                {
                    _slices.Move(step, fresh, IsBottom(node));
                }
            }
        }

        foreach (var node in nodes)
        {
            foreach (var next in _steps.QuietOf(node))
            {
                LoseInertStepIf(node, _blockOf[next] == block);
            }

            foreach (var step in _steps.QuietInto(node))
            {
                LoseInertStepIf(_steps.Sources[step], _blockOf[_steps.Sources[step]] == block);
            }
        }

        _slices.EndMoves();
        return fresh;
    }

    private bool IsOneBlock(int constellation) =>
        _blockOf[_order[_constellations[constellation].Start]] == _blockOf[_order[_constellations[constellation].End - 1]];

    private void Place(int node, int place) => (_order[place], _nodes[node].Place) = (node, place);

    private void LoseInertStepIf(int node, bool condition)
    {
        if (condition && --_nodes[node].InertSteps == 0)
        {
            LinkIfBottom(node);
            for (var (step, end) = _steps.OutOf(node); step < end; step++)
            {
                _slices.CountAsFromBottom(step);
            }
        }
    }

    private void LinkIfBottom(int node)
    {
        if (!IsBottom(node))
        {
            return;
        }

        ref var block = ref _blocks[_blockOf[node]];
        (_nodes[node].NextBottom, _nodes[node].PreviousBottom) = (block.FirstBottom, None);
        if (block.FirstBottom != None)
        {
            _nodes[block.FirstBottom].PreviousBottom = node;
        }

        block.FirstBottom = node;
        block.Bottoms++;
    }

    private void UnlinkIfBottom(int node)
    {
        if (!IsBottom(node))
        {
            return;
        }

        ref var block = ref _blocks[_blockOf[node]];
        var (next, previous) = (_nodes[node].NextBottom, _nodes[node].PreviousBottom);
        (previous == None ? ref block.FirstBottom : ref _nodes[previous].NextBottom) = next;
        if (next != None)
        {
            _nodes[next].PreviousBottom = previous;
        }

        block.Bottoms--;
    }

    private struct Node
    {
        public int Place;
        public int InertSteps;
        public int NextBottom;
        public int PreviousBottom;
    }

    private struct Block
    {
        public int Start;
        public int End;
        public int FirstBottom;
        public int Bottoms;
        public int Constellation;
    }
}
