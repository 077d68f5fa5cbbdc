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
        (_source, _layout, _silent, _marksCycles) = (source, layout, silent, marksCycles);
        _classes = layout.OutputClasses(source);
        NodeOf = HugePages.Zeroed<int>(source.StateCount);
        var arena = settings.Scope.NewArena(source.StateCount);
        var nodeCount = FindCycles(arena, settings.Scope.Cancellation);
        arena.Release();
        Outputs = new int[nodeCount];
        IsCyclic = new bool[nodeCount];
        System = Contract(arena, settings);
        arena.Release();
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindCycles(Arena arena, CancellationToken cancellation)
    {
        var (words, layout, classes) = (_source.Words, _layout, _classes);
        var (width, labelOffset, targetOffset) = (layout.StepWidth, layout.LabelOffset, layout.TargetOffset);
        var (hasLabels, hasOutputs) = (layout.Label is not null, layout.Outputs.Length > 0);
        var starts = arena.Uninitialized<int>(_source.StateCount + 1);
        var targets = arena.Uninitialized<int>((_source.WordCount / width) + 1);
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

        return StrongComponents.Find(starts.Span, targets.Span, NodeOf, arena, cancellation);
    }

    /// <summary>Each core takes the nodes of a share of the states. All labels have been asked about, so they only read the answers.</summary>
    private EncodedSystem Contract(Arena arena, RunSettings settings)
    {
        const int MostShares = 4;
        var pinned = new PinnedSystem(_source, arena);
        var (members, firsts) = (arena.Uninitialized<int>(NodeOf.Length), arena.Zeroed<int>(NodeCount + 1));
        new Partition(NodeOf, NodeCount).ListMembers(members.Span, firsts.Span);

        // A step without a label may get one, and a node has two lengths and perhaps a loop.
        var mostWords = (2L * (_source.WordCount / _layout.StepWidth)) + (4L * NodeCount) + 2;
        var shareCount = _source.WordCount > 8 * settings.ChunkWords ? Math.Min(settings.Team.Size, MostShares) : 1;
        NodeWriter[] writers = [.. Enumerable.Range(0, shareCount).Select(_ => new NodeWriter(arena, NodeCount, mostWords))];
        var starts = HugePages.Uninitialized<int>(NodeCount + 1);
        int FirstNodeOf(int share) => share == shareCount ? NodeCount : NodeOf[members[(int)((long)members.Length * share / shareCount)]];
        settings.Team.Run(shareCount, (_, share) =>
            Contract(pinned, FirstNodeOf(share), FirstNodeOf(share + 1), (members, firsts), writers[share], starts, settings.Team.Cancellation));

        var longest = starts[0] = 0;
        for (var node = 1; node < starts.Length; node++)
        {
            longest = Math.Max(longest, starts[node]);
            starts[node] += starts[node - 1];
        }

        var words = new ValueList<int>(starts[^1]);
        Array.ForEach(writers, writer => words.Add(writer.Words));
        return new(new(Layout), words.Items, starts, NodeCount, longest);
    }

    /// <summary>Writes a range of nodes, and the length of each at the index after its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Contract(
        PinnedSystem pinned, int startNode, int endNode, (NativeArray<int>, NativeArray<int>) membership,
        NodeWriter steps, int[] lengths, CancellationToken cancellation)
    {
        var (members, firsts) = membership;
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

            if (_layout.Outputs.Length > 0)
            {
                Outputs[node] = _classes[members[firsts[node]]];
            }

            lengths[node + 1] = steps.End();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int state, int node, NodeWriter steps)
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
