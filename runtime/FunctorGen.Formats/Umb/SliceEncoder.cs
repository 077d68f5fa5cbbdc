using System.Runtime.CompilerServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Umb;

/// <summary>Encodes slices of states, for one thread.</summary>
internal sealed class SliceEncoder(UmbLayout layout, UmbAnnotations annotations, MarkovReading reading, RateRecovery.Reader recovery)
{
    private readonly SliceObserver _observer = new(layout, annotations, reading);
    private readonly SliceWeigher _weigher = new(layout, reading, recovery);
    private readonly Window<long> _choicesAt = new();
    private readonly Window<long> _branchesAt = new();
    private readonly Window<ulong> _targets = new();

    /// <summary>The number of words of some states, which have so many choices and branches.</summary>
    public long WordsOf(long states, long choices, long branches) =>
        (2 * states) + (layout.IsChain ? 0 : 2 * choices) + (branches * (annotations.HasStepLabels ? 3 : 2));

    public void Encode(int firstState, int count, StateBatch batch)
    {
        var choicesAt = Offsets(_choicesAt, layout.StateToChoices, firstState, count, layout.Choices);
        var branchesAt = Offsets(_branchesAt, layout.ChoiceToBranches, (int)choicesAt[0], (int)(choicesAt[^1] - choicesAt[0]), layout.Branches);
        var slice = new UmbSlice(firstState, choicesAt, branchesAt);
        for (var state = 0; layout is { IsChain: true, StateToChoices: not null } && state < count; state++)
        {
            if (choicesAt[state + 1] - choicesAt[state] > 1)
            {
                throw new UmbException(UmbNames.StateToChoices, $"state {firstState + state} has several choices, but the model has no player");
            }
        }

        _observer.Observe(slice);
        var weights = _weigher.Weigh(slice);
        var targets = _targets.Read(layout.Targets, slice.FirstBranch, slice.Branches);
        if (targets.IndexOfAnyExceptInRange(0UL, (ulong)layout.States - 1) is >= 0 and var stray)
        {
            var cause = $"there is no state {targets[stray]}; the states are 0 to {layout.States - 1}";
            throw new UmbException(UmbNames.Targets, $"at number {slice.FirstBranch + stray}: {cause}");
        }

        var weaver = new SliceWeaver(slice, _observer, targets, weights);
        weaver.Weave(layout.IsChain, batch.Words.Extend((int)WordsOf(count, slice.Choices, slice.Branches)), batch.Ends.Extend(count));
        batch.Pack();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<long> Offsets(Window<long> window, UmbArray? array, int first, int rows, int items)
    {
        var offsets = window.Read(array, first, rows + 1);
        if (array is null)
        {
            for (var row = 0; row < offsets.Length; row++)
            {
                offsets[row] = first + row;
            }

            return offsets;
        }

        var least = 0L;
        for (var row = 0; row < offsets.Length; row++)
        {
            least = offsets[row] >= least && offsets[row] <= items ? offsets[row] : throw OutOfOrder(array, first + row, items);
        }

        return offsets;

        static UmbException OutOfOrder(UmbArray array, int row, int items) =>
            new(array.Name, $"at number {row}: an offset must be between the one before it and {items}");
    }
}
