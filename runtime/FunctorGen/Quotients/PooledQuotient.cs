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
        var (members, starts) = partition.Members();
        var (rewriter, seen) = (new StepRewriter(system, layout, trackOrigins), new Interner<ulong>());
        sources ??= partition.FirstStates();
        for (var block = 0; block < sources.Length; block++)
        {
            var lacksLoop = diverges?[block] ?? false;
            seen.Clear();
            rewriter.Begin(sources[block]);
            foreach (var state in members.AsSpan(starts[block]..starts[block + 1]))
            {
                Pool(state, ref lacksLoop);
            }

            rewriter.End();
        }

        return rewriter.Build(sources);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Pool(int state, ref bool lacksLoop)
        {
            var (words, blockOf) = (system.Words, partition.BlockOf);
            var (width, labelOffset, targetOffset, hasLabels) = (layout.StepWidth, layout.LabelOffset, layout.TargetOffset, layout.Label is not null);
            for (var (at, end) = layout.StepsOf(system, state); at < end; at += width)
            {
                var (label, target) = (hasLabels ? words[at + labelOffset] : 0, blockOf[words[at + targetOffset]]);
                var isInert = target == blockOf[state] && (!hasLabels || silent.Contains(label));
                if (isInert ? lacksLoop : IsNew(seen, label, target))
                {
                    lacksLoop &= !isInert;
                    rewriter.Add(at, target);
                }
            }
        }
    }

    /// <summary>One step of the hash is one to one, and spreads keys whose halves are alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNew(Interner<ulong> seen, int label, int target)
    {
        var count = seen.Count;
        return seen.IdOf(Hashing.Step(0, (ulong)Signature.Entry(label, target))) == count;
    }
}
