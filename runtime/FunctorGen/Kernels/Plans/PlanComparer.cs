using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Kernels;

/// <summary>
/// Shows exactly, with no hash, that two shaped states are alike although they list their steps in other orders, as in a symmetric model.
/// Where it fails to, their canonical forms decide. One thread uses it at a time.
/// </summary>
/// <param name="plans">The plans of the shapes.</param>
/// <param name="blockOf">Blocks that are numbered below <paramref name="blockLimit"/>.</param>
/// <param name="blockLimit">More than any block.</param>
internal sealed class PlanComparer(ShapePlans plans, NativeArray<int> blockOf, int blockLimit)
{
    private const int MostElements = 16;
    private const int MostTotals = 1 << 15;

    private readonly int _blockBits = BitOperations.Log2((uint)blockLimit) + 1;
    private readonly int _kindBits = BitOperations.Log2((uint)plans.KindCount) + 1;
    private readonly ulong[] _own = new ulong[MostElements];
    private readonly ulong[] _others = new ulong[MostElements];

    // All zeros between two comparisons.
    private readonly long[]? _totals = plans.HasExactFactors && blockLimit <= MostTotals ? new long[blockLimit] : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ShowsAlike(int state, int model)
    {
        ref readonly var own = ref plans.Of(state);
        ref readonly var other = ref plans.Of(model);
        if (own.Outputs != other.Outputs)
        {
            return false;
        }

        if (_totals is not null)
        {
            Add(own, state, 1);
            Add(other, model, -1);
            return (TakeTotals(state) | TakeTotals(model)) == 0;
        }

        return Fits(own) && Fits(other) && AreEqualSets(Elements(own, state, _own), Elements(other, model, _others));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreEqualSets(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        var (foundInSecond, isWithin) = (0, true);
        foreach (var element in first)
        {
            var matches = 0;
            for (var i = 0; i < second.Length; i++)
            {
                matches |= Branchless.OneIf(second[i] == element) << i;
            }

            isWithin &= matches != 0;
            foundInSecond |= matches;
        }

        return isWithin && foundInSecond == (1 << second.Length) - 1;
    }

    /// <summary>Whether it is a small set whose elements each fit a word whole.</summary>
    private bool Fits(in ShapePlan plan) => plan.Elements is > 0 and <= MostElements && ((long)plan.WidestElement * _blockBits) + _kindBits <= 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> Elements(in ShapePlan plan, int state, ulong[] room)
    {
        var successors = plans.System.SuccessorsOf(state);
        var (blocks, count) = (0UL, 0);
        for (var i = 0; i < successors.Length; i++)
        {
            var kind = plans.TermOf(plan, i).Kind;
            blocks = (blocks << _blockBits) | (uint)blockOf[successors[i]];
            if (kind >= 0)
            {
                room[count++] = (blocks << _kindBits) | (uint)kind;
                blocks = 0;
            }
        }

        return room.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in ShapePlan plan, int state, long sign)
    {
        var successors = plans.System.SuccessorsOf(state);
        for (var i = 0; i < successors.Length; i++)
        {
            _totals![blockOf[successors[i]]] += sign * (long)plans.TermOf(plan, i).Factor;
        }
    }

    /// <summary>Clears the totals of the blocks that a state enters, and returns 0 if they all were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TakeTotals(int state)
    {
        var any = 0L;
        foreach (var successor in plans.System.SuccessorsOf(state))
        {
            ref var total = ref _totals![blockOf[successor]];
            any |= total;
            total = 0;
        }

        return any;
    }
}
