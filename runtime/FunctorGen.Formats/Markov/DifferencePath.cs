using FunctorGen.Explanations;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>
/// Follows two states of a Markov model that differ. Where one has a successor like none of the other's, both move on,
/// the other to its most similar successor. That pair differs in fewer steps, so the path ends.
/// </summary>
internal sealed class DifferencePath(MarkovSystem model, Levels levels, ObservationWords words, string weight)
{
    /// <summary>The steps in words, and what can be seen after them.</summary>
    public (List<string> Steps, string Ending) Follow(int first, int second, Func<int, string> nameOf, CancellationToken cancellation)
    {
        List<string> steps = [];
        while (true)
        {
            cancellation.Checkpoint();
            if (model.ObservationOf(first) != model.ObservationOf(second))
            {
                var (own, other) = words.Contrast(model.ObservationOf(first), model.ObservationOf(second));
                return (steps, $"{nameOf(first)} {own}, while {nameOf(second)} {other}");
            }

            var level = levels.Parting(first, second) - 1;
            var (left, right) = (MovesOf(first, level), MovesOf(second, level));
            var isFirstsTurn = Unmatched(left, right) is not null;
            var (mover, follower) = isFirstsTurn ? (nameOf(first), nameOf(second)) : (nameOf(second), nameOf(first));
            var move = (isFirstsTurn ? Unmatched(left, right) : Unmatched(right, left))!;
            var answers = isFirstsTurn ? right : left;
            if (answers.Where(answer => answer.Observation == move.Observation).MaxBy(move.Likeness) is not { } answer)
            {
                return (steps, Unanswered(move, answers, mover, follower));
            }

            var (leftMove, rightMove) = isFirstsTurn ? (move, answer) : (answer, move);
            if (NextPair(leftMove, rightMove) is not var (leftStep, rightStep))
            {
                return (steps, OtherWeights(leftMove, rightMove, nameOf(first), nameOf(second), nameOf));
            }

            var way = Way(move.Observation == Observations.None ? leftStep.Observation : move.Observation);
            steps.Add($"{way}to {nameOf(leftStep.Target)} ({weight} {words.Number(leftStep.Weight)})"
                + $" and {nameOf(rightStep.Target)} ({words.Number(rightStep.Weight)})");
            (first, second) = (leftStep.Target, rightStep.Target);
        }
    }

    private static Move? Unmatched(List<Move> own, List<Move> other)
    {
        var keys = other.Select(move => move.Key).ToHashSet();
        return own.Find(move => !keys.Contains(move.Key));
    }

    private string Way(int observation) => observation == Observations.None ? "" : $"with {words.Show(observation)} ";

    private string Unanswered(Move move, List<Move> answers, string mover, string follower)
    {
        var table = model.Observations;
        if (answers.Find(answer => table.ActionOf(answer.Observation) == table.ActionOf(move.Observation)) is { } near)
        {
            var (own, other) = words.Contrast(move.Observation, near.Observation);
            var action = table.ActionOf(move.Observation) is { } name ? $" '{name}'" : "";
            return $"a choice{action} of {mover} {own}, while that of {follower} {other}";
        }

        var kind = move.Observation == Observations.None ? "without an action" : $"with {words.Show(move.Observation)}";
        return $"{mover} has a choice {kind}, while {follower} has none";
    }

    private string OtherWeights(Move left, Move right, string first, string second, Func<int, string> nameOf)
    {
        var aim = left.Totals.Keys.Union(right.Totals.Keys).First(aim => left.WeightOn(aim) != right.WeightOn(aim));
        var example = left.Totals.TryGetValue(aim, out var own) ? own : right.Totals[aim];
        return $"{first} goes {Way(left.Observation)}{Way(aim.Observation)}to states like {nameOf(example.Target)}"
            + $" with {weight} {words.Number(left.WeightOn(aim))}, and {second} with {weight} {words.Number(right.WeightOn(aim))}";
    }

    private (Step Left, Step Right)? NextPair(Move left, Move right) =>
        Lead(left, right) ?? (Lead(right, left) is var (own, other) ? (other, own) : null);

    private (Step Own, Step Other)? Lead(Move own, Move other)
    {
        var rivals = other.Totals.Values.ToLookup(step => step.Observation);
        foreach (var (aim, step) in own.Totals)
        {
            if (!other.Totals.ContainsKey(aim) && rivals.Contains(aim.Observation))
            {
                return (step, rivals[aim.Observation].MaxBy(rival => (IsUnmatched(rival), levels.Parting(step.Target, rival.Target))));
            }
        }

        return null;

        bool IsUnmatched(Step rival) => !own.Totals.ContainsKey((rival.Observation, levels.BlockAt(rival.Target, own.Level)));
    }

    private List<Move> MovesOf(int state, int level)
    {
        List<Move> moves = [];
        List<Step> steps = [];
        foreach (var choice in model.ChoicesOf(state))
        {
            model.ListSteps(choice, steps);
            var totals = steps
                .GroupBy(step => (step.Observation, Block: levels.BlockAt(step.Target, level)))
                .Select(group => (group.Key, Step: group.First() with { Weight = Total(group) }))
                .Where(total => total.Step.Weight != 0);
            moves.Add(new(choice.Observation, level, totals.ToDictionary(total => total.Key, total => total.Step)));
        }

        return model.IsChain && moves.Count == 0 ? [new(Observations.None, level, [])] : moves;

        int Total(IEnumerable<Step> parallel) => ExactSum.Of(model.Observations.Numbers, [.. parallel.Select(step => step.Weight)]);
    }

    /// <summary>A choice, with one of its transitions into each block of a level standing for all of them.</summary>
    private sealed record Move(int Observation, int Level, Dictionary<(int Observation, int Block), Step> Totals)
    {
        /// <summary>The same for two moves exactly when they are alike at their level.</summary>
        public string Key => $"{Observation} {string.Join(' ', Totals.Select(total => (total.Key, total.Value.Weight)).Order())}";

        public int WeightOn((int, int) aim) => Totals.TryGetValue(aim, out var step) ? step.Weight : 0;

        public int Likeness(Move other) => other.Totals.Keys.Count(Totals.ContainsKey);
    }
}
