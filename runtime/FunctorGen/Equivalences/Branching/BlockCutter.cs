namespace FunctorGen.Equivalences;

/// <summary>
/// Parts the nodes of a block that can get to some seeds by inert steps from those that cannot. It searches both sides in turns,
/// always the lighter so far, and moves the one that is complete first. So it never visits much of the heavier.
/// </summary>
internal sealed class BlockCutter(StepIndex steps, Slices slices, NodeBlocks blocks, Arena arena, int nodeCount)
{
    // For each node: whether it is known to get to a seed, and how many of its inert steps are known to lead to nodes that cannot.
    private readonly NativeArray<bool> _reaches = arena.Zeroed<bool>(nodeCount);
    private readonly NativeArray<int> _blockedSteps = arena.Zeroed<int>(nodeCount);
    private readonly ValueList<int> _counted = new();
    private readonly Side _reaching = new();
    private readonly Side _avoiding = new();
    private int _block;
    private int _nextBottom;
    private int _nextSeedStep;
    private bool _seedsAreExtras;

    /// <summary>The weight of the nodes visited.</summary>
    public long Operations { get; private set; }

    /// <summary>Cuts by some of the bottom nodes of a block. No node becomes a bottom one.</summary>
    public void CutAt(ReadOnlySpan<int> bottoms)
    {
        Begin(blocks.Of(bottoms[0]), Slices.None);
        foreach (var node in bottoms)
        {
            Reach(node);
        }

        Cut();
    }

    /// <summary>Cuts by the sources of the steps in extra slices. Returns the block of those that get to one, whose bottom nodes are all new.</summary>
    public int CutAtExtras(int block, int firstExtra)
    {
        Begin(block, slices.FirstStepOf(firstExtra));
        var seed = steps.Sources[_nextSeedStep];
        Cut();
        return blocks.Of(seed);
    }

    private void Begin(int block, int firstSeedStep)
    {
        (_block, _nextBottom) = (block, blocks.FirstBottom(block));
        (_nextSeedStep, _seedsAreExtras) = (firstSeedStep, firstSeedStep != Slices.None);
    }

    private void Cut()
    {
        Side side;
        do
        {
            side = _reaching.Weight <= _avoiding.Weight ? _reaching : _avoiding;
        }
        while (side == _reaching ? TryReachMore() : TryAvoidMore());

        Operations += 2 * side.Weight;
        foreach (var node in _reaching.Nodes.Span)
        {
            _reaches[node] = false;
        }

        foreach (var node in _counted.Span)
        {
            _blockedSteps[node] = 0;
        }

        blocks.SplitOff(_block, side.Nodes.Span);
        _counted.Count = 0;
        _reaching.Clear();
        _avoiding.Clear();
    }

    private void Reach(int node)
    {
        if (!_reaches[node])
        {
            _reaches[node] = true;
            _reaching.Add(node, steps.WeightOf(node));
        }
    }

    private bool TryReachMore()
    {
        if (_reaching.Visited < _reaching.Nodes.Count)
        {
            foreach (var step in steps.QuietInto(_reaching.Nodes[_reaching.Visited++]))
            {
                if (blocks.Of(steps.Sources[step]) == _block)
                {
                    Reach(steps.Sources[step]);
                }
            }

            return true;
        }

        if (_nextSeedStep is var seedStep && seedStep == Slices.None)
        {
            return false;
        }

        Reach(steps.Sources[seedStep]);
        _nextSeedStep = slices.StepAfter(seedStep);
        if (_nextSeedStep == Slices.None && slices.ExtraAfter(slices.Of(seedStep)) is var slice and not Slices.None)
        {
            _nextSeedStep = slices.FirstStepOf(slice);
        }

        return true;
    }

    private bool TryAvoidMore()
    {
        if (_avoiding.Visited < _avoiding.Nodes.Count)
        {
            VisitAvoiding(_avoiding.Nodes[_avoiding.Visited]);
            return true;
        }

        if (_nextBottom == NodeBlocks.None)
        {
            return false;
        }

        if (!_reaches[_nextBottom])
        {
            _avoiding.Add(_nextBottom, steps.WeightOf(_nextBottom));
        }

        _nextBottom = blocks.BottomAfter(_nextBottom);
        return true;
    }

    /// <summary>A seed whose inert steps all avoid the seeds is found out only here. It becomes a bottom node, so that happens to it once.</summary>
    private void VisitAvoiding(int node)
    {
        if (_seedsAreExtras && HasExtraStep(node))
        {
            _avoiding.DropNext(steps.WeightOf(node));
            return;
        }

        _avoiding.Visited++;
        foreach (var step in steps.QuietInto(node))
        {
            var source = steps.Sources[step];
            if (blocks.Of(source) == _block)
            {
                _counted.Add(source);
                if (++_blockedSteps[source] == blocks.InertStepsOf(source))
                {
                    _avoiding.Add(source, steps.WeightOf(source));
                }
            }
        }
    }

    private bool HasExtraStep(int node)
    {
        for (var (step, end) = steps.OutOf(node); step < end; step++)
        {
            if (slices.IsExtra(slices.Of(step)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The nodes that a search has found. Their weight counts before they are visited.</summary>
    private sealed class Side
    {
        public ValueList<int> Nodes { get; } = new();

        public int Visited { get; set; }

        public long Weight { get; private set; }

        public void Add(int node, int weight)
        {
            Nodes.Add(node);
            Weight += weight;
        }

        public void DropNext(int weight)
        {
            Nodes[Visited] = Nodes[Nodes.Count - 1];
            Nodes.Count--;
            Weight -= weight;
        }

        public void Clear() => (Nodes.Count, Visited, Weight) = (0, 0, 0);
    }
}
