using System.Runtime.CompilerServices;

namespace FunctorGen.Formats.Umb;

/// <summary>
/// Interleaves the arrays of a slice into the words of its states. Access is unchecked:
/// the slice's offsets are known to rise, and every array here was sized by their ends.
/// </summary>
internal readonly unsafe ref struct SliceWeaver(UmbSlice slice, SliceObserver observer, ReadOnlySpan<ulong> targets, ReadOnlySpan<int> weights)
{
    private readonly UmbSlice _slice = slice;
    private readonly ReadOnlySpan<ulong> _targets = targets;
    private readonly ReadOnlySpan<int> _weights = weights;

    /// <param name="isChain">Whether choices have no words of their own.</param>
    /// <param name="words">Gets the words.</param>
    /// <param name="ends">Gets the end of each state.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weave(bool isChain, Span<int> words, Span<int> ends)
    {
        fixed (long* choicesAt = _slice.ChoicesAt, branchesAt = _slice.BranchesAt)
        fixed (int* first = words, ofStates = observer.States, ofChoices = observer.Choices, ofBranches = observer.Branches, weights = _weights)
        fixed (ulong* targets = _targets)
        {
            var steps = new Steps(ofBranches, targets, weights);
            var at = first;
            var branchAt = branchesAt;
            var ofChoice = ofChoices;
            for (var state = 0; state < ends.Length; state++)
            {
                var choices = choicesAt[state + 1] - choicesAt[state];
                if (isChain)
                {
                    at = steps.Write(at, ofStates[state], branchAt[choices] - branchAt[0]);
                    branchAt += choices;
                }
                else
                {
                    (at[0], at[1]) = (ofStates[state], (int)choices);
                    for (at += 2; choices > 0; choices--, branchAt++)
                    {
                        at = steps.Write(at, *ofChoice++, branchAt[1] - branchAt[0]);
                    }
                }

                ends[state] = (int)(at - first);
            }
        }
    }

    /// <summary>The branches that are still to be written. Their observations are null if they have none of their own.</summary>
    private struct Steps(int* observations, ulong* targets, int* weights)
    {
        private long _next;

        /// <summary>Writes an observation, a count and so many branches, and returns their end.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int* Write(int* at, int observation, long count)
        {
            (at[0], at[1]) = (observation, (int)count);
            at += 2;
            for (var end = _next + count; _next < end; _next++, at += 2)
            {
                if (observations is not null)
                {
                    *at++ = observations[_next];
                }

                (at[0], at[1]) = ((int)targets[_next], weights[_next]);
            }

            return at;
        }
    }
}
