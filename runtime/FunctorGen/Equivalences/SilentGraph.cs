using System.Runtime.CompilerServices;
using FunctorGen.Engine;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>
/// A transition system with each cycle of quiet steps contracted to one node. A step is quiet if it is silent and keeps the outputs.
/// A node has its quiet successors, which all have lower numbers, and then its other steps as labels and successors.
/// </summary>
internal sealed class SilentGraph
{
    /// <summary>The label of a silent step that is not quiet, or that leaves a block.</summary>
    public const int Silent = int.MinValue;

    /// <summary>The label of the loop that stands for a contracted cycle, where divergence counts.</summary>
    public const int Cycle = int.MinValue + 1;

    private const int Lookahead = 8;

    private static readonly Functor Layout = FunctorParser.Parse("P X x P(N x X)");

    private readonly EncodedSystem _source;
    private readonly StepLayout _layout;
    private readonly SilentLabels _silent;
    private readonly int[] _classes;

    public SilentGraph(EncodedSystem source, StepLayout layout, SilentLabels silent, bool marksCycles, CancellationToken cancellation)
    {
        (_source, _layout, _silent) = (source, layout, silent);
        _classes = layout.OutputClasses(source);
        NodeOf = QuietSteps(cancellation).Components(out var nodeCount, cancellation);
        Outputs = new int[nodeCount];
        IsCyclic = new bool[nodeCount];
        System = Contract(marksCycles, cancellation);
    }

    public EncodedSystem System { get; }

    /// <summary>The node of each state.</summary>
    public int[] NodeOf { get; }

    /// <summary>For each node, a number that stands for its outputs.</summary>
    public int[] Outputs { get; }

    public bool[] IsCyclic { get; }

    public int NodeCount => Outputs.Length;

    public bool HasQuietSteps { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> QuietOf(int node)
    {
        var at = System.Starts![node];
        return System.Words.AsSpan(at + 1, System.Words[at]);
    }

    /// <summary>The other steps of a node, each as its label and its successor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> OthersOf(int node)
    {
        var at = System.Starts![node];
        at += 1 + System.Words[at];
        return System.Words.AsSpan(at + 1, 2 * System.Words[at]);
    }

    /// <summary>The partition of the states that one of the nodes gives.</summary>
    public Partition OfStates(ReadOnlySpan<int> blockOfNode)
    {
        var blocks = new int[NodeOf.Length];
        for (var state = 0; state < blocks.Length; state++)
        {
            blocks[state] = blockOfNode[NodeOf[state]];
        }

        return Partition.Renumbering(blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Digraph QuietSteps(CancellationToken cancellation)
    {
        var (words, layout, classes) = (_source.Words, _layout, _classes);
        var (width, labelOffset, targetOffset) = (layout.StepWidth, layout.LabelOffset, layout.TargetOffset);
        var (hasLabels, hasOutputs) = (layout.Label is not null, layout.Outputs.Length > 0);
        var starts = HugePages.Uninitialized<int>(_source.StateCount + 1);
        var targets = HugePages.Uninitialized<int>((_source.WordCount / width) + 1);
        var count = starts[0] = 0;
        for (var state = 0; state < _source.StateCount; state++)
        {
            Run.CancelNowAndThen(state, cancellation);
            for (var (at, end) = layout.StepsOf(_source, state); at < end; at += width)
            {
                var target = targets[count] = words[at + targetOffset];
                var isSilent = !hasLabels || _silent.Contains(words[at + labelOffset]);
                count += Branchless.OneIf(isSilent & (!hasOutputs || classes[target] == classes[state]));
            }

            starts[state + 1] = count;
        }

        return new(starts, targets);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EncodedSystem Contract(bool marksCycles, CancellationToken cancellation)
    {
        var (members, firsts) = new Partition(NodeOf, NodeCount).Members();
        var builder = new SystemBuilder(new(Layout));
        builder.Words.Reserve((2L * _source.WordCount) + (4L * NodeCount));
        var steps = new NodeSteps(NodeCount);
        using var pinned = new PinnedSystem(_source);
        for (var node = 0; node < NodeCount; node++)
        {
            Run.CancelNowAndThen(node, cancellation);
            steps.Begin(node);
            for (var member = firsts[node]; member < firsts[node + 1]; member++)
            {
                if (member + (2 * Lookahead) < members.Length)
                {
                    pinned.Prefetch(members[member + (2 * Lookahead)], members[member + Lookahead]);
                }

                Gather(members[member], node, steps);
            }

            if (marksCycles && IsCyclic[node])
            {
                steps.AddOther(Cycle, node);
            }

            Outputs[node] = _classes[members[firsts[node]]];
            HasQuietSteps |= steps.HasQuiet;
            steps.WriteTo(builder);
        }

        return builder.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int state, int node, NodeSteps steps)
    {
        var (words, layout, nodeOf) = (_source.Words, _layout, NodeOf);
        var (width, labelOffset, targetOffset) = (layout.StepWidth, layout.LabelOffset, layout.TargetOffset);
        for (var (at, end) = layout.StepsOf(_source, state); at < end; at += width)
        {
            var (label, target) = (words[at + labelOffset], words[at + targetOffset]);
            var next = nodeOf[target];
            if (layout.Label is not null && !_silent.Contains(label))
            {
                steps.AddOther(label, next);
            }
            else if (next == node)
            {
                IsCyclic[node] = true;
            }
            else if (layout.Outputs.Length == 0 || _classes[target] == _classes[state])
            {
                steps.AddQuiet(next);
            }
            else
            {
                steps.AddOther(Silent, next);
            }
        }
    }

    /// <summary>The shape of a node that shows only its quiet steps.</summary>
    public readonly struct QuietShape : IShape
    {
        public void Walk<TWalker>(ref TWalker walker)
            where TWalker : struct, IWalker => walker.States(walker.Constant());
    }

    /// <summary>The shape of a node that shows only its other steps.</summary>
    public readonly struct OtherShape : IShape
    {
        public void Walk<TWalker>(ref TWalker walker)
            where TWalker : struct, IWalker
        {
            for (var count = walker.Constant(); count > 0; count--)
            {
                walker.Constant();
            }

            for (var count = walker.Constant(); count > 0; count--)
            {
                walker.Constant();
                walker.State();
            }
        }
    }

    /// <summary>Collects the steps of one node after another. A cycle's states repeat each other's, and most repeats are dropped.</summary>
    private sealed class NodeSteps(int nodeCount)
    {
        private readonly ValueList<int> _quiet = new();
        private readonly ValueList<int> _others = new();

        // For each node: one more than the last node with a step into it, and the label of that step.
        private readonly (int Source, int Label)[] _lastInto = HugePages.Zeroed<(int, int)>(nodeCount);
        private int _mark;

        public bool HasQuiet => _quiet.Count > 0;

        public void Begin(int node) => (_mark, _quiet.Count, _others.Count) = (node + 1, 0, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddQuiet(int target)
        {
            if (IsNew(Silent, target))
            {
                _quiet.Add(target);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddOther(int label, int target)
        {
            if (IsNew(label, target))
            {
                _others.Add(label);
                _others.Add(target);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void WriteTo(SystemBuilder builder)
        {
            var words = builder.Words.Extend(2 + _quiet.Count + _others.Count);
            words[0] = _quiet.Count;
            var at = 1;
            foreach (var word in _quiet.Span)
            {
                words[at++] = word;
            }

            words[at++] = _others.Count / 2;
            foreach (var word in _others.Span)
            {
                words[at++] = word;
            }

            builder.EndState();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsNew(int label, int target)
        {
            ref var last = ref _lastInto[target];
            var isNew = last.Source != _mark || last.Label != label;
            last = (_mark, label);
            return isNew;
        }
    }
}
