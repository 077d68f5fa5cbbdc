using System.Collections;

namespace FunctorGen.Formats.Markov;

/// <summary>Finds transitions by the numbers that a file gives them. Long states and choices get an index, so that no search is quadratic.</summary>
internal sealed class TransitionFinder(MarkovSystem model, Dictionary<(int State, int Number), int> renumbered)
{
    private const int MostScanned = 32;

    private readonly Dictionary<int, Choice[]> _choices = [];

    // For each state with a gap among the numbers of its choices, how many come before the gap and so have their own numbers.
    private readonly Dictionary<int, int> _beforeGap = renumbered
        .GroupBy(choice => choice.Key.State, choice => choice.Value)
        .ToDictionary(places => places.Key, places => places.Min());

    // For a long choice, by the position of its first transition: each target, and in the lower half its index, sorted.
    private readonly Dictionary<int, long[]> _targets = [];

    /// <summary>The position of the first such transition that is not done, or else of the last. Null if there is none.</summary>
    public (Choice Choice, int Position)? Find(int source, int number, int target, BitArray isDone)
    {
        if (ChoiceOf(source, number) is not { } choice)
        {
            return null;
        }

        var position = -1;
        if (choice.Count <= MostScanned)
        {
            for (var index = 0; index < choice.Count && (position < 0 || isDone[position]); index++)
            {
                position = model.StepOf(choice, index).Target == target ? choice.At + (index * model.StepWidth) : position;
            }
        }
        else
        {
            position = Search(choice, target, isDone);
        }

        return position < 0 ? null : (choice, position);
    }

    private int Search(Choice choice, int target, BitArray isDone)
    {
        if (!_targets.TryGetValue(choice.At, out var sorted))
        {
            sorted = [.. Enumerable.Range(0, choice.Count).Select(index => ((long)model.StepOf(choice, index).Target << 32) + index).Order()];
            _targets[choice.At] = sorted;
        }

        // Among the transitions to one target, those that are done come first.
        int PositionOf(int entry) => choice.At + ((int)sorted[entry] * model.StepWidth);
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var isBefore = sorted[middle] >> 32 < target || (sorted[middle] >> 32 == target && isDone[PositionOf(middle)]);
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        var found = low < sorted.Length && sorted[low] >> 32 == target ? low : low - 1;
        return found >= 0 && sorted[found] >> 32 == target ? PositionOf(found) : -1;
    }

    private Choice? ChoiceOf(int source, int number)
    {
        var isAfterGap = _beforeGap.TryGetValue(source, out var count) && number >= count;
        var index = isAfterGap ? renumbered.GetValueOrDefault((source, number), int.MaxValue) : number;
        if (index > MostScanned)
        {
            var all = _choices.GetValueOrDefault(source) ?? (_choices[source] = ListChoices(source));
            return index < all.Length ? all[index] : null;
        }

        foreach (var choice in model.ChoicesOf(source))
        {
            if (index-- == 0)
            {
                return choice;
            }
        }

        return null;
    }

    private Choice[] ListChoices(int state)
    {
        List<Choice> choices = [];
        foreach (var choice in model.ChoicesOf(state))
        {
            choices.Add(choice);
        }

        return [.. choices];
    }
}
