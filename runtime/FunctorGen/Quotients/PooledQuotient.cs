using System.Numerics;
using System.Runtime.CompilerServices;
using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>The quotient of a transition system in which a block has the steps of all its states, less the silent ones within it.</summary>
internal static class PooledQuotient
{
    /// <param name="system">The states.</param>
    /// <param name="layout">Where their steps are.</param>
    /// <param name="silent">Their silent labels.</param>
    /// <param name="partition">Their blocks.</param>
    /// <param name="diverges">The blocks that keep one silent loop, or null if none does.</param>
    /// <param name="trackOrigins">Whether to note where each word stems from.</param>
    /// <param name="sources">The state whose outputs each block gets, if not its first.</param>
    public static Quotient Of(
        EncodedSystem system, StepLayout layout, SilentLabels silent, Partition partition, bool[]? diverges, bool trackOrigins, int[]? sources = null)
    {
        var steps = DistinctSteps(system, layout, silent, partition.BlockOf, diverges?.ToArray() ?? new bool[partition.BlockCount]);
        var (order, starts) = new Partition([.. steps.Select(step => step.Block)], partition.BlockCount).Members();
        sources ??= partition.FirstStates();
        var rewriter = new StepRewriter(system, layout, trackOrigins);
        for (var block = 0; block < sources.Length; block++)
        {
            rewriter.Begin(sources[block]);
            foreach (var index in order.AsSpan(starts[block]..starts[block + 1]))
            {
                var at = steps[index].At;
                rewriter.Add(at, partition.BlockOf[system.Words[at + layout.TargetOffset]]);
            }

            rewriter.End();
        }

        return rewriter.Build(sources);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int Block, int At)> DistinctSteps(EncodedSystem system, StepLayout layout, SilentLabels silent, int[] blockOf, bool[] lacksLoop)
    {
        List<(int Block, int At)> steps = [];
        var (words, seen) = (system.Words, new SequenceTable<int>());
        var (width, labelOffset, targetOffset, hasLabels) = (layout.StepWidth, layout.LabelOffset, layout.TargetOffset, layout.Label is not null);

        // Most steps repeat one that was met a moment ago, which this shows without a search.
        var recent = new (int Block, int Label, int Target)[Math.Min(1 << 14, (int)BitOperations.RoundUpToPowerOf2((uint)blockOf.Length))];
        Array.Fill(recent, (-1, 0, 0));
        for (var state = 0; state < blockOf.Length; state++)
        {
            var block = blockOf[state];
            for (var (at, end) = layout.StepsOf(system, state); at < end; at += width)
            {
                var (label, target) = (hasLabels ? words[at + labelOffset] : 0, blockOf[words[at + targetOffset]]);
                if (target == block && (!hasLabels || silent.Contains(label)))
                {
                    if (lacksLoop[block])
                    {
                        lacksLoop[block] = false;
                        steps.Add((block, at));
                    }

                    continue;
                }

                ref var known = ref recent[(int)Hashing.Step((ulong)Signature.Entry(label, target), (ulong)block << 16) & (recent.Length - 1)];
                if (known != (block, label, target))
                {
                    known = (block, label, target);
                    var count = seen.Count;
                    if (seen.Intern([block, label, target]) == count)
                    {
                        steps.Add((block, at));
                    }
                }
            }
        }

        return steps;
    }
}
