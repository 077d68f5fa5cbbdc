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
    private readonly bool _marksCycles;
    private readonly int[] _classes;

    public SilentGraph(EncodedSystem source, StepLayout layout, SilentLabels silent, bool marksCycles, RunSettings settings)
    {
        var cancellation = settings.Team.Cancellation;
        (_source, _layout, _silent, _marksCycles) = (source, layout, silent, marksCycles);
        _classes = layout.OutputClasses(source);
        NodeOf = QuietSteps(cancellation).Components(out var nodeCount, cancellation);
        Outputs = new int[nodeCount];
        IsCyclic = new bool[nodeCount];
        System = Contract(settings);
    }

    public EncodedSystem System { get; }

    /// <summary>The node of each state.</summary>
    public int[] NodeOf { get; }

    /// <summary>For each node, a number that stands for its outputs.</summary>
    public int[] Outputs { get; }

    public bool[] IsCyclic { get; }

    public int NodeCount => Outputs.Length;

    public bool HasQuietSteps => Enumerable.Range(0, NodeCount).Any(node => !QuietOf(node).IsEmpty);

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

    /// <summary>Each core takes the nodes of a share of the states. All labels have been asked about, so they only read the answers.</summary>
    private EncodedSystem Contract(RunSettings settings)
    {
        const int MostShares = 4;
        var (members, firsts) = new Partition(NodeOf, NodeCount).Members();
        var shares = new SystemBuilder[_source.WordCount > 8 * settings.ChunkWords ? Math.Min(settings.Team.Size, MostShares) : 1];
        int FirstNodeOf(int share) => share == shares.Length ? NodeCount : NodeOf[members[(long)members.Length * share / shares.Length]];
        settings.Team.Run(shares.Length, (_, share) =>
            shares[share] = Contract(FirstNodeOf(share), FirstNodeOf(share + 1), members, firsts, settings.Team.Cancellation));

        foreach (var share in shares.Skip(1).Select(share => share.Build()))
        {
            var offset = shares[0].Words.Count;
            shares[0].Words.Add(share.Words.AsSpan(0, share.WordCount));
            for (var node = 1; node <= share.StateCount; node++)
            {
                shares[0].EndState(offset + share.StartOf(node));
            }
        }

        return shares[0].Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SystemBuilder Contract(int startNode, int endNode, int[] members, int[] firsts, CancellationToken cancellation)
    {
        var builder = new SystemBuilder(new(Layout));
        builder.Reserve(NodeCount, _source.WordCount + (2L * NodeCount));
        var steps = new NodeSteps(NodeCount);
        using var pinned = new PinnedSystem(_source);
        for (var node = startNode; node < endNode; node++)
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

            if (_marksCycles && IsCyclic[node])
            {
                steps.AddOther(Cycle, node);
            }

            Outputs[node] = _classes[members[firsts[node]]];
            steps.WriteTo(builder);
        }

        return builder;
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
}
