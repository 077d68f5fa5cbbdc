using FunctorGen.Formats.Markov;

namespace FunctorGen.Formats.Storm;

/// <summary>What stands in the way of writing a model as Storm's explicit files.</summary>
internal sealed class StormLimits(MarkovFile file)
{
    private readonly MarkovSystem _model = file.Model;

    private int Last => _model.StateCount - 1;

    private bool IsAutomaton => file.ModelKind == MarkovKind.Automaton;

    /// <summary>What the format has no way to say, or null.</summary>
    public string? Unsayable()
    {
        if (_model.IsChain && _model.HasStepLabels && _model.AnyStep(step => Has(step.Observation, FactKind.Action)))
        {
            return "Storm's explicit chains have no actions; ignore the actions, or write PRISM's format";
        }

        if (IsAutomaton && _model.Any(choice => Has(choice.Observation, FactKind.Reward)))
        {
            return "Storm's explicit Markov automata have no rewards on choices; write .drn";
        }

        if (IsAutomaton && _model.Any(choice => Has(choice.Observation, FactKind.Timed) && Has(choice.Observation, FactKind.Action)))
        {
            return "Storm's explicit Markov automata have no action on a timed choice; ignore the actions, or write .drn";
        }

        var namesLast = !IsDeadlock(Last) || _model.AnyStep(step => step.Target == Last);
        return namesLast ? null : "the last state has no transitions, so Storm's explicit format cannot name it; write .drn";
    }

    /// <summary>What the format can say but Storm's parser refuses or misreads, or null.</summary>
    public string? Unreadable()
    {
        // Storm gives a deadlock a loop, except at the ends of the file, where it miscounts its rows or leaves a state without any.
        var failsAtStart = IsDeadlock(0) && (!_model.IsChain || IsDeadlock(1));
        if (failsAtStart || (IsDeadlock(Last) && !IsAutomaton))
        {
            var end = failsAtStart ? "first" : "last";
            return $"the {end} state has no transitions, and Storm's explicit parser needs one there; give it a loop, or write .drn";
        }

        return HasNegativeReward() ? "Storm's explicit parser takes no negative rewards; write .drn" : null;
    }

    private bool Has(int observation, FactKind kind) => _model.Observations.Find(observation, kind) is not null;

    private bool IsDeadlock(int state) => state >= 0 && state <= Last && _model.ChoicesOf(state).IsEmpty;

    /// <summary>Storm checks the sign of all rewards but those of a chain's transitions.</summary>
    private bool HasNegativeReward()
    {
        var table = _model.Observations;
        var negative = Enumerable.Range(0, table.Count)
            .Select(index => ~index)
            .Where(id => Rewarding.RewardsOf(table, id).Any(reward => table.Numbers.Sign(reward.Number) < 0))
            .ToHashSet();
        if (negative.Count == 0)
        {
            return false;
        }

        if (Enumerable.Range(0, _model.StateCount).Any(state => negative.Contains(_model.ObservationOf(state))))
        {
            return true;
        }

        return !_model.IsChain
            && (_model.Any(choice => negative.Contains(choice.Observation)) || _model.AnyStep(step => negative.Contains(step.Observation)));
    }
}
