using FunctorGen.Engine;

namespace FunctorGen.Equivalences;

/// <summary>
/// Branching bisimilarity in O(m log m), after Groote and Jansen. A block is stable if all its bottom nodes have steps in the same slices,
/// and it has no extra slice. All blocks are, whenever a small block is detached from its constellation and the steps into it are read.
/// </summary>
/// <remarks>
/// Bottom nodes that differ are cut apart, with all that can get to them. What can get to an extra slice is cut off too.
/// Only that makes new bottom nodes, whose steps are then read in full, once in each node's life.
/// </remarks>
internal sealed class BranchingSplitters
{
    private const int None = Slices.None;

    private readonly Run _run;
    private readonly StepIndex _steps;
    private readonly Slices _slices;
    private readonly StepCounters _counters;
    private readonly NodeBlocks _blocks;
    private readonly BlockCutter _cutter;
    private readonly BottomGroups _groups;
    private readonly BottomGroups.GroupAction _cutAtGroup;
    private readonly Action<int, bool> _noteStep;

    // While a block is detached: the slice of each block, and the counter of each node, for the quiet steps that now leave their constellation.
    private readonly Dictionary<int, int> _quietSlices = [];
    private readonly Dictionary<int, int> _quietCounters = [];
    private readonly ValueList<int> _quietSources = new();

    /// <summary>Takes over the run's blocks, which keep equivalent nodes together and other outputs apart.</summary>
    public BranchingSplitters(SilentGraph graph, Run run, Arena arena)
    {
        _run = run;
        _steps = new(graph, arena, run);
        _slices = new(arena, _steps.Count, graph.NodeCount);
        _counters = new(arena, _steps.Count);
        _blocks = new(_steps, _slices, run.BlockOf, BlockNumbers.Compact(run.BlockOf, arena.Uninitialized<int>(graph.NodeCount)), arena);
        _cutter = new(_steps, _slices, _blocks, arena, graph.NodeCount);
        _groups = new(arena, graph.NodeCount);
        (_cutAtGroup, _noteStep) = (CutAtGroup, NoteIfFromBottom);
    }

    public void Settle()
    {
        SliceByLabel();
        for (var block = _blocks.Count - 1; block >= 0; block--)
        {
            NoteAllBottoms(block);
        }

        Stabilize();
        while (_blocks.Count < _run.StateCount && _blocks.TryDetach(out var block, out var remainder))
        {
            _run.Checkpoint(_blocks.Count);
            ReadStepsAround(block, remainder);
            Stabilize();
        }

        _run.Settings.Operations += _cutter.Operations;
    }

    private void SliceByLabel()
    {
        var ofBlock = new Interner<int, (int Slice, int Source, int Counter)>();
        for (var block = 0; block < _blocks.Count; block++)
        {
            ofBlock.Clear();
            foreach (var node in _blocks.IsSingle(block) ? [] : _blocks.Members(block))
            {
                _run.Poll(node);
                var others = _steps.OthersOf(node);
                for (var (at, step) = (0, _steps.OutOf(node).End - (others.Length / 2)); at < others.Length; at += 2, step++)
                {
                    var countBefore = ofBlock.Count;
                    ref var last = ref ofBlock.At(others[at], out var id);
                    last = id == countBefore ? (_slices.New(block), None, None) : last;
                    last = last.Source == node ? last : (last.Slice, node, _counters.New());
                    _slices.Add(step, last.Slice, _blocks.IsBottom(node));
                    _counters.Add(step, last.Counter);
                }
            }
        }

        _slices.EndMoves();
    }

    /// <summary>Gives the steps into a detached block slices of their own, and also the quiet steps between it and the rest of its constellation.</summary>
    private void ReadStepsAround(int block, int remainder)
    {
        foreach (var node in _blocks.Members(block))
        {
            _run.Settings.Operations += _steps.WeightOf(node);
            foreach (var step in _steps.Into(node))
            {
                var (source, from) = (_steps.Sources[step], _blocks.Of(_steps.Sources[step]));
                if (_blocks.IsSingle(from))
                {
                    continue;
                }

                if (_slices.Of(step) != None)
                {
                    _slices.Move(step, from, _blocks.IsBottom(source));
                    _counters.Move(step);
                }
                else if (from != block)
                {
                    AddQuiet(step);
                }
            }
        }

        foreach (var node in _blocks.IsSingle(block) ? [] : _blocks.Members(block))
        {
            var step = _steps.OutOf(node).First;
            foreach (var next in _steps.QuietOf(node))
            {
                if (_blocks.ConstellationOf(_blocks.Of(next)) == remainder)
                {
                    AddQuiet(step);
                }

                step++;
            }
        }

        foreach (var source in _quietSources.Span)
        {
            _quietCounters.Remove(source);
            _quietSlices.Remove(_blocks.Of(source));
        }

        _quietSources.Count = 0;
        _counters.EndMoves(_noteStep);
        _slices.EndMoves();
    }

    private void AddQuiet(int step)
    {
        var (source, block) = (_steps.Sources[step], _blocks.Of(_steps.Sources[step]));
        if (!_quietSlices.TryGetValue(block, out var slice))
        {
            _quietSlices[block] = slice = _slices.New(block);
        }

        _slices.Add(step, slice, _blocks.IsBottom(source));
        if (!_quietCounters.TryGetValue(source, out var counter))
        {
            _quietCounters[source] = counter = _counters.New();
            _quietSources.Add(source);
            NoteIfFromBottom(step, keepsOthers: false);
        }

        _counters.Add(step, counter);
    }

    /// <param name="step">A step in a new slice.</param>
    /// <param name="keepsOthers">Whether its source still has a step in the slice that it came from.</param>
    private void NoteIfFromBottom(int step, bool keepsOthers)
    {
        if (_blocks.IsBottom(_steps.Sources[step]))
        {
            _groups.Note(_steps.Sources[step], _slices.Of(step), keepsOthers);
        }
    }

    private void NoteAllBottoms(int block)
    {
        for (var node = _blocks.FirstBottom(block); node != NodeBlocks.None && _blocks.BottomCount(block) > 1; node = _blocks.BottomAfter(node))
        {
            for (var (step, end) = _steps.OutOf(node); step < end; step++)
            {
                if (_slices.Of(step) != None)
                {
                    _groups.Note(node, _slices.Of(step), bit: false);
                }
            }
        }
    }

    /// <summary>Cuts by the facts that were noted, and then until no slice is extra.</summary>
    private void Stabilize()
    {
        _groups.Drain(_cutAtGroup);
        for (var suspects = _slices.SuspectBlocks; suspects.Count > 0;)
        {
            var block = suspects[suspects.Count - 1];
            var extra = _blocks.IsSingle(block) ? None : _slices.FirstExtraOf(block);
            if (extra == None)
            {
                suspects.Count--;
                continue;
            }

            _run.Poll(_blocks.Count);
            NoteAllBottoms(_cutter.CutAtExtras(block, extra));
            _groups.Drain(_cutAtGroup);
        }
    }

    private void CutAtGroup(ReadOnlySpan<int> bottoms)
    {
        if (bottoms.Length < _blocks.BottomCount(_blocks.Of(bottoms[0])))
        {
            _cutter.CutAt(bottoms);
        }
    }
}
