using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>Works out the probabilities or rates of a slice's branches, for one thread, and checks each choice.</summary>
internal sealed class SliceWeigher(UmbLayout layout, MarkovReading reading, RateRecovery.Reader recovery)
{
    /// <summary>Sums this near to 1 need no closer look.</summary>
    private const double Rounding = 1e-9;

    private readonly NumberWindow _probabilities = new(reading, FileFunctors.Probability);
    private readonly NumberWindow _exitRates = new(reading, FileFunctors.Probability);
    private readonly Window<int> _weights = new();

    public Span<int> Weigh(in UmbSlice slice)
    {
        if (layout.Probabilities is not { } source)
        {
            var isPlain = layout.ChoiceToBranches is null || HasSingleBranches(slice);
            return isPlain ? _weights.Filled(slice.Branches, 1) : throw new UmbException(UmbNames.ChoiceToBranches, "a choice of an LTS must have one branch");
        }

        _probabilities.Load(source, slice.FirstBranch, slice.Branches);
        if (layout.Kind == MarkovKind.Ctmc)
        {
            return Rates(slice, source.IsRational);
        }

        var ids = _probabilities.Ids();
        var sizes = _probabilities.Sizes();
        for (var choice = NextUnbalanced(slice, sizes, 0); choice < slice.Choices; choice = NextUnbalanced(slice, sizes, choice + 1))
        {
            CheckClosely(slice, sizes, choice);
        }

        return ids;
    }

    private static bool HasSingleBranches(in UmbSlice slice)
    {
        var choice = 0;
        while (choice < slice.Choices && slice.BranchOf(choice + 1) == choice + 1)
        {
            choice++;
        }

        return choice == slice.Choices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextUnbalanced(in UmbSlice slice, ReadOnlySpan<double> sizes, int choice)
    {
        var (ends, first) = (slice.BranchesAt.Length - 1, slice.FirstBranch);
        var offsets = slice.BranchesAt;
        for (var branch = slice.BranchOf(choice); choice < ends; choice++)
        {
            var total = 0.0;
            for (var end = (int)offsets[choice + 1] - first; branch < end; branch++)
            {
                total += sizes[branch];
            }

            if (Math.Abs(total - 1) > Rounding)
            {
                break;
            }
        }

        return choice;
    }

    /// <summary>Doubles from 0 up are in the order of their bits.</summary>
    private static bool AreUpTo(Span<double> values, double most) =>
        !MemoryMarshal.Cast<double, ulong>(values).ContainsAnyExceptInRange(0UL, BitConverter.DoubleToUInt64Bits(most));

    /// <summary>Gives the rates of a state, and returns the sum of its probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Recover(RateRecovery.Reader recovery, ReadOnlySpan<double> probabilities, double exitRate, Span<int> rates)
    {
        for (var branch = 0; branch < probabilities.Length; branch++)
        {
            rates[branch] = recovery.RateOf(probabilities[branch], exitRate);
        }

        var total = 0.0;
        foreach (var probability in probabilities)
        {
            total += probability;
        }

        return total;
    }

    /// <summary>In a chain, a choice without branches is a deadlock.</summary>
    private void CheckClosely(in UmbSlice slice, ReadOnlySpan<double> sizes, int choice)
    {
        var total = default(ProbabilityTotal);
        for (var branch = slice.BranchOf(choice); branch < slice.BranchOf(choice + 1); branch++)
        {
            total.Add(new(0, sizes[branch], reading.Numbers.ToDouble(_probabilities.IdAt(branch))));
        }

        if (!total.IsOne && !(layout.IsChain && sizes[slice.BranchesOf(choice)].IsEmpty))
        {
            throw new UmbException(UmbNames.Probabilities, $"in choice {slice.FirstChoice + choice}: {total.Fault}");
        }
    }

    private Span<int> Rates(in UmbSlice slice, bool areRational)
    {
        var rates = _weights.Take(slice.Branches);
        var sizes = _probabilities.Sizes();
        var exitRates = _exitRates.Load(layout.ExitRates!, slice.FirstState, slice.States).Sizes();
        var areUsual = !areRational && AreUpTo(sizes, 1) && AreUpTo(exitRates, double.MaxValue);
        for (var state = 0; state < exitRates.Length; state++)
        {
            var (choice, exitRate) = (slice.ChoiceOf(state), exitRates[state]);
            var branches = slice.BranchOf(choice)..slice.BranchOf(slice.ChoiceOf(state + 1));
            var own = sizes[branches];
            var total = areUsual ? Recover(recovery, own, exitRate, rates[branches]) : Multiply(state, exitRate, branches, areRational, sizes, rates);
            if (Math.Abs(total - 1) > Rounding && exitRate != 0 && !own.IsEmpty)
            {
                CheckClosely(slice, sizes, choice);
            }
        }

        return rates;
    }

    /// <summary>As <see cref="Recover"/>, for rationals and for doubles that may be wrong.</summary>
    private double Multiply(int state, double exitRate, Range branches, bool areRational, ReadOnlySpan<double> sizes, Span<int> rates)
    {
        var total = 0.0;
        for (var branch = branches.Start.Value; branch < branches.End.Value; branch++)
        {
            total += sizes[branch];
            rates[branch] = !areRational && sizes[branch] is >= 0 and <= 1 && exitRate is >= 0 and <= double.MaxValue
                ? recovery.RateOf(sizes[branch], exitRate)
                : reading.Numbers.Product(_probabilities.IdAt(branch), _exitRates.IdAt(state));
        }

        return total;
    }
}
