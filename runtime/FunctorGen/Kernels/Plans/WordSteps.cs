using System.Runtime.CompilerServices;
using FunctorGen.Numbers;

namespace FunctorGen.Kernels;

/// <summary>The inner loop of a <see cref="WordHasher{TSteps}"/>.</summary>
internal interface IWordSteps
{
    /// <summary>The words of a step, and which of them is its successor.</summary>
    (int Width, int TargetAt) Layout { get; }

    /// <summary>Hashes the steps of a state, which are its words from <paramref name="first"/> on.</summary>
    ulong Total(NativeArray<int> state, int first, NativeArray<int> blockOf, DistinctKeys keys);
}

/// <summary>A set of labelled successors.</summary>
internal readonly struct LabelledSteps : IWordSteps
{
    public (int Width, int TargetAt) Layout => (2, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Total(NativeArray<int> state, int first, NativeArray<int> blockOf, DistinctKeys keys)
    {
        var count = state[first - 1];
        keys.Reserve(count);
        ref var key = ref keys.First;
        for (var at = first; at < state.Length; at += 2)
        {
            key = SumMoves.HashOfKey(((ulong)state[at] << 32) | (uint)blockOf[state[at + 1]]);
            key = ref Unsafe.Add(ref key, 1);
        }

        return count == 1 ? keys.First : keys.Sum(count);
    }
}

/// <summary>A weighted sum of successors.</summary>
/// <param name="hasLabels">Whether each has a label.</param>
/// <param name="one">The weight 1 as a multiple of the common unit.</param>
/// <param name="factors">The same for each weight that is not its own id, by the complement of its id. It is never empty.</param>
internal readonly struct WeightedSteps(bool hasLabels, ulong one, NativeArray<ulong> factors) : IWordSteps
{
    public (int Width, int TargetAt) Layout => hasLabels ? (3, 1) : (2, 0);

    /// <summary>Null if the weights do not suit.</summary>
    public static WeightedSteps? For(bool hasLabels, CommonUnit? unit, Arena arena)
    {
        if (unit is null || !FlatHasher.IsFitFactor(unit[1]))
        {
            return null;
        }

        var factors = arena.Zeroed<ulong>(unit.Count + 1);
        for (var index = 0; index < unit.Count; index++)
        {
            if (!FlatHasher.IsFitFactor(unit[~index]))
            {
                return null;
            }

            factors[index] = (ulong)unit[~index];
        }

        return new(hasLabels, (ulong)unit[1], factors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Total(NativeArray<int> state, int first, NativeArray<int> blockOf, DistinctKeys keys)
    {
        var total = 0UL;
        for (var at = first; at < state.Length; at += 2)
        {
            var label = hasLabels ? (ulong)state[at++] << 32 : 0;
            var weight = state[at + 1];

            // Whole and other weights mix at random, so both readings are worked out.
            var isTabled = weight >> 31;
            var factor = Branchless.Choose((ulong)isTabled, factors[~weight & isTabled], (uint)weight * one);
            total += factor * SumMoves.HashOfKey(label | (uint)blockOf[state[at]]);
        }

        return total;
    }
}
