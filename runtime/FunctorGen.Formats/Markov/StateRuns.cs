using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>Ends a reading that met transitions out of the order of their states and choices, so that it can start again and sort them.</summary>
internal sealed class UnorderedException : FormatException;

/// <summary>Encodes the whole states of one chunk of a Markov model as its lines come, and checks each choice.</summary>
internal sealed class StateRuns(StateBatch batch, bool isChain, bool hasStepLabels, bool hasProbabilities)
{
    /// <summary>Rates that come this near to the sum 1 in every state were probably meant as probabilities.</summary>
    private const double NearOne = 0.011;

    private ProbabilityTotal _total;
    private long _choiceOffset;
    private int _state = -1;
    private int _choice = -1;
    private int _observation;
    private int _stateCountAt;
    private int _choiceCountAt = -1;

    /// <summary>The states, named by their numbers.</summary>
    public StateBatch States { get; } = batch;

    /// <summary>The choices whose numbers in the file are not their places in their states.</summary>
    public List<(int State, int Number, int Index)> Renumbered { get; } = [];

    /// <summary>The first choice whose probabilities do not add up. That is a mistake only if the rest of it does not come later.</summary>
    public ParseException? Unbalanced { get; private set; }

    /// <summary>Whether the weights of some choice are far from the sum 1.</summary>
    public bool IsFarFromOne { get; private set; }

    private ValueList<int> Words { get; } = batch.Words;

    public void Clear()
    {
        States.Clear();
        Renumbered.Clear();
        (_state, _choice, _choiceCountAt, Unbalanced, IsFarFromOne) = (-1, -1, -1, null, false);
    }

    /// <summary>Adds a transition that names its state and choice. In an MDP the observation is that of the choice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int source, int choice, int observation, int target, in Weight weight, long offset)
    {
        if (source != _state || choice != _choice)
        {
            Begin(source, choice, observation, offset);
        }
        else if (observation != _observation && !isChain)
        {
            throw TwoActions(offset);
        }

        AddStep(isChain ? observation : Observations.None, target, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginState(int state, int observation)
    {
        EndState();
        _state = state;
        _stateCountAt = Words.Count + 1;
        Words.Add(observation, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginChoice(int observation, long offset)
    {
        EndChoice();
        (_observation, _choiceOffset, _total) = (observation, offset, default);
        if (isChain)
        {
            _choiceCountAt = _stateCountAt;
            return;
        }

        Words[_stateCountAt]++;
        _choiceCountAt = Words.Count + 1;
        Words.Add(observation, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddStep(int observation, int target, in Weight weight)
    {
        var words = Words;
        if (hasStepLabels)
        {
            words.Add(observation);
        }
        else if (observation != Observations.None)
        {
            throw new WiderFunctorException();
        }

        words[_choiceCountAt]++;
        words.Add(target, weight.Id);
        _total.Add(weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndState()
    {
        EndChoice();
        if (_state >= 0)
        {
            States.EndState(_state);
        }

        _state = -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int source, int choice, int observation, long offset)
    {
        if (source < _state || (source == _state && (uint)choice < (uint)_choice))
        {
            throw new UnorderedException();
        }

        if (source != _state)
        {
            BeginState(source, Observations.None);
        }

        // A choice that the file does not number has a negative one, which only keeps the order.
        if (choice > 0 && choice != Words[_stateCountAt])
        {
            Renumbered.Add((source, choice, Words[_stateCountAt]));
        }

        _choice = choice;
        BeginChoice(observation, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndChoice()
    {
        if (_choiceCountAt >= 0 && hasProbabilities && !_total.IsOne && Words[_choiceCountAt] > 0)
        {
            NoteImbalance();
        }

        _choiceCountAt = -1;
    }

    private void NoteImbalance()
    {
        IsFarFromOne |= _total.Distance > NearOne;
        Unbalanced ??= new(_choiceOffset, $"in state {_state}: {_total.Fault}; if they were printed with few digits, a tolerance may mend that");
    }

    private ParseException TwoActions(long offset) => new(offset, $"choice {_choice} of state {_state} has two different actions");
}
