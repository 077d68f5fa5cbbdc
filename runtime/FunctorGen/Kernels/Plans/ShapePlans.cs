using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>What a shape contributes to its states, worked out once.</summary>
/// <param name="Seed">The hash of its outputs.</param>
/// <param name="Outputs">Equal for two shapes exactly when their outputs are.</param>
/// <param name="FirstTerm">Where its terms start. It has one for each successor.</param>
/// <param name="Elements">The number of elements of its set, or 0 if it is a sum.</param>
/// <param name="WidestElement">The most successors that one element has.</param>
/// <param name="MayRepeat">Whether two of its elements have one label.</param>
internal readonly record struct ShapePlan(ulong Seed, int Outputs, int FirstTerm, int Elements, int WidestElement, bool MayRepeat);

/// <summary>One successor of a shape.</summary>
/// <param name="Factor">Its weight as a multiple of the common unit, times the hash of its label if it has one.</param>
/// <param name="Seed">At the end of an element, the hash of the element's label.</param>
/// <param name="Kind">At the end of an element, a number that is equal for two exactly when all but their successors are. Otherwise -1.</param>
/// <param name="IsLikeLast">Whether it follows a term of its element that has the same label and weight.</param>
internal readonly record struct Term(ulong Factor, ulong Seed, int Kind, bool IsLikeLast);

/// <summary>Hashes shaped states by their plans. A set hashes as the sum of its distinct elements' hashes.</summary>
internal sealed class ShapePlans(PinnedSystem system, NativeArray<ShapePlan> plans, NativeArray<Term> terms) : FlatHasher
{
    public PinnedSystem System { get; } = system;

    public MoveKind Moves { get; init; }

    /// <summary>The size of the largest set.</summary>
    public int MostElements { get; init; }

    /// <summary>The number of kinds of elements.</summary>
    public int KindCount { get; init; }

    /// <summary>Whether each state is one sum whose factors are its exact weights, so small that no total overflows.</summary>
    public bool HasExactFactors { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly ShapePlan Of(int state) => ref plans[System.Runs.ShapeNumberOf(state)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Term TermsOf(in ShapePlan plan) => ref terms[plan.FirstTerm];

    public override long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, NativeArray<int> blockOf, HashScratch scratch)
    {
        scratch.Keys.Reserve(MostElements);
        return Moves switch
        {
            MoveKind.Sum => Hash<SumMoves>(states, hashes, start, end, known, blockOf, scratch),
            MoveKind.Steps => Hash<StepMoves>(states, hashes, start, end, known, blockOf, scratch),
            _ => Hash<ChoiceMoves>(states, hashes, start, end, known, blockOf, scratch),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Hash<TMoves>(
        NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, NativeArray<int> blockOf, HashScratch scratch)
        where TMoves : struct, IMoves
    {
        const int Lookahead = 12;
        var (runs, keys, words) = (System.Runs, scratch.Keys, 0L);
        var lastAhead = LastAhead(states, start, end, known, 3 * Lookahead);
        for (var i = start; i < end; i++)
        {
            if (i < lastAhead)
            {
                runs.Prefetch(states[i + (3 * Lookahead)], states[i + (2 * Lookahead)]);
                runs.PrefetchEnds(states[i + Lookahead], blockOf);
            }

            var successors = runs.SuccessorsOf(states[i]);
            ref readonly var plan = ref plans[runs.ShapeNumberOf(states[i])];
            var total = TMoves.Total(ref TermsOf(plan), successors, blockOf, ref keys.First);
            if (plan.MayRepeat)
            {
                total = keys.Sum(plan.Elements);
            }

            hashes[i] = (Hashing.Finish(plan.Seed + total) & scratch.Mask) | 1;
            words += successors.Length + 1;
        }

        return words;
    }
}
