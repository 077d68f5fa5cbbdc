using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>Builds a <see cref="MarkovSystem"/>, state after state and choice after choice.</summary>
internal sealed class MarkovBuilder(bool isChain, bool hasStepLabels, Observations observations)
{
    private readonly SystemBuilder _builder = new(MarkovSystem.NewSchema(isChain, hasStepLabels, observations));
    private int _countAt = -1;

    public void BeginState(int observation)
    {
        EndState();
        _builder.Words.Add([observation, 0]);
        _countAt = _builder.Words.Count - 1;
    }

    public void AddChoice(int observation, List<Step> steps)
    {
        var words = _builder.Words;
        words[_countAt] += isChain ? steps.Count : 1;
        words.Add(isChain ? [] : [observation, steps.Count]);
        foreach (var step in steps)
        {
            words.Add(hasStepLabels ? [step.Observation, step.Target, step.Weight] : [step.Target, step.Weight]);
        }
    }

    public MarkovSystem Build()
    {
        EndState();
        return new(_builder.Build());
    }

    private void EndState()
    {
        if (_countAt >= 0)
        {
            _builder.EndState();
        }
    }
}
