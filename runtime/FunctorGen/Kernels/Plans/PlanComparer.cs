using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FunctorGen.Kernels;

/// <summary>
/// Shows exactly, with no hash, that two shaped states are alike although they list their steps in other orders, as in a symmetric model.
/// Where it fails to, their canonical forms decide. The blocks must not change meanwhile. One thread uses it at a time.
/// </summary>
internal sealed class PlanComparer
{
    private const int Lanes = 4;
    private const int MostElements = 32;
    private const int MostTotals = 1 << 15;
    private const int Unfit = -1;

    private readonly ShapePlans _plans;
    private readonly NativeArray<int> _blockOf;
    private readonly int _blockBits;
    private readonly int _kindBits;

    // All zeros between two comparisons.
    private readonly long[]? _totals;

    // Recent models by their blocks, and for each a row of its elements, filled up with the last.
    private readonly (int State, int Outputs)[] _models;
    private readonly ulong[] _rows;
    private readonly int _rowLength;
    private readonly ulong[] _own;

    /// <param name="plans">The plans of the shapes.</param>
    /// <param name="blockOf">Blocks that are numbered below <paramref name="blockLimit"/>.</param>
    /// <param name="blockLimit">More than any block.</param>
    /// <param name="modelsKept">A power of two.</param>
    public PlanComparer(ShapePlans plans, NativeArray<int> blockOf, int blockLimit, int modelsKept)
    {
        (_plans, _blockOf) = (plans, blockOf);
        _blockBits = BitOperations.Log2((uint)blockLimit) + 1;
        _kindBits = BitOperations.Log2((uint)plans.KindCount) + 1;
        _totals = plans.HasExactFactors && blockLimit <= MostTotals ? new long[blockLimit] : null;
        _rowLength = Math.Min(MostElements, (plans.MostElements + Lanes - 1) / Lanes * Lanes);
        _own = new ulong[_rowLength];
        _rows = HugePages.Uninitialized<ulong>(modelsKept * _rowLength);
        _models = new (int, int)[modelsKept];
        Array.Fill(_models, (-1, Unfit));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ShowsAlike(int state, int model) => _totals is null ? AreEqualSets(state, model) : AreEqualSums(state, model);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreEqualSets(int state, int model)
    {
        var slot = _blockOf[state] & (_models.Length - 1);
        var row = _rows.AsSpan(slot * _rowLength, _rowLength);
        ref var known = ref _models[slot];
        if (known.State != model)
        {
            known = (model, KeepModel(model, row));
        }

        ref readonly var plan = ref _plans.Of(state);
        if (plan.Outputs != known.Outputs || !Fits(plan))
        {
            return false;
        }

        ListElements(plan, state, _own);
        return HasSameElements(_own.AsSpan(0, plan.Elements), row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasSameElements(ReadOnlySpan<ulong> own, ReadOnlySpan<ulong> row)
    {
        var (foundInRow, isWithin) = (0UL, true);
        foreach (var element in own)
        {
            var (wanted, matches) = (Vector256.Create(element), 0UL);
            foreach (var others in MemoryMarshal.Cast<ulong, Vector256<ulong>>(row))
            {
                matches = (matches << Lanes) | Vector256.Equals(wanted, others).ExtractMostSignificantBits();
            }

            isWithin &= matches != 0;
            foundInRow |= matches;
        }

        return isWithin & foundInRow == (1UL << row.Length) - 1;
    }

    /// <summary>Fills a model's row, and returns its outputs or <see cref="Unfit"/>.</summary>
    private int KeepModel(int model, Span<ulong> row)
    {
        ref readonly var plan = ref _plans.Of(model);
        if (!Fits(plan))
        {
            return Unfit;
        }

        ListElements(plan, model, row);
        row[plan.Elements..].Fill(row[plan.Elements - 1]);
        return plan.Outputs;
    }

    /// <summary>Whether it is a small set whose elements each fit a word whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(in ShapePlan plan) => plan.Elements is > 0 and <= MostElements && ((long)plan.WidestElement * _blockBits) + _kindBits <= 64;

    /// <summary>An element is its blocks and then its kind. Two neighbours of one label and weight are put in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListElements(in ShapePlan plan, int state, Span<ulong> elements)
    {
        var (blockOf, blockBits, kindBits) = (_blockOf, _blockBits, _kindBits);
        var (earlier, last, count) = (0UL, 0u, 0);
        ref var term = ref _plans.TermsOf(plan);
        foreach (var successor in _plans.System.Runs.SuccessorsOf(state))
        {
            var block = (uint)blockOf[successor];
            var lesser = term.IsLikeLast ? Branchless.Min(last, block) : last;
            earlier = (earlier << blockBits) | lesser;
            last ^= block ^ lesser;
            if (term.Kind >= 0)
            {
                elements[count++] = (((earlier << blockBits) | last) << kindBits) | (uint)term.Kind;
                (earlier, last) = (0, 0);
            }

            term = ref Unsafe.Add(ref term, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreEqualSums(int state, int model)
    {
        if (_plans.Of(state).Outputs != _plans.Of(model).Outputs)
        {
            return false;
        }

        Add(state, 1);
        Add(model, -1);
        return (TakeTotals(state) | TakeTotals(model)) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int state, long sign)
    {
        var (totals, blockOf) = (_totals!, _blockOf);
        ref var term = ref _plans.TermsOf(_plans.Of(state));
        foreach (var successor in _plans.System.Runs.SuccessorsOf(state))
        {
            totals[blockOf[successor]] += sign * (long)term.Factor;
            term = ref Unsafe.Add(ref term, 1);
        }
    }

    /// <summary>Clears the totals of the blocks that a state enters, and returns 0 if they all were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TakeTotals(int state)
    {
        var (totals, blockOf, any) = (_totals!, _blockOf, 0L);
        foreach (var successor in _plans.System.Runs.SuccessorsOf(state))
        {
            ref var total = ref totals[blockOf[successor]];
            any |= total;
            total = 0;
        }

        return any;
    }
}
