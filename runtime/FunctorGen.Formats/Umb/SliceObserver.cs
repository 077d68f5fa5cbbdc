using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>Works out the observations of a slice's states, choices and branches, for one thread.</summary>
internal sealed class SliceObserver(UmbLayout layout, UmbAnnotations annotations, MarkovReading reading)
{
    private readonly Window<int> _states = new();
    private readonly Window<int> _choices = new();
    private readonly Window<int> _branches = new();
    private readonly Window<int> _totals = new();
    private readonly Window<uint> _actions = new();
    private readonly Window<ulong> _bits = new();
    private readonly NumberWindow _rewards = new(reading, FileFunctors.Real);
    private readonly NumberWindow _exitRates = new(reading, FileFunctors.Probability);
    private readonly Dictionary<(int Observation, Fact Fact), int> _extended = [];
    private (int Observation, Fact Fact, int Extended) _last;
    private (int States, int Choices, int Branches) _counts;

    public Span<int> States => _states.Take(_counts.States);

    public Span<int> Choices => _choices.Take(_counts.Choices);

    /// <summary>Empty unless transitions have observations of their own.</summary>
    public Span<int> Branches => _branches.Take(_counts.Branches);

    public void Observe(in UmbSlice slice)
    {
        _counts = (slice.States, slice.Choices, annotations.HasStepLabels ? slice.Branches : 0);
        States.Fill(Observations.None);
        foreach (var (label, bits) in annotations.Labels)
        {
            Label(label, bits, slice.FirstState);
        }

        SetActions(Choices, annotations.ChoiceActions, slice.FirstChoice);
        SetActions(Branches, annotations.BranchActions, slice.FirstBranch);
        if (layout.IsChain && annotations.ChoiceActions is not null)
        {
            Spread(slice, Choices, Branches);
        }

        for (var structure = 0; structure < annotations.Rewards.Count; structure++)
        {
            Reward(slice, structure);
        }

        if (layout.Kind == MarkovKind.Automaton)
        {
            Time(slice);
        }
    }

    /// <summary>Gives each branch what its choice has.</summary>
    private static void Spread(in UmbSlice slice, ReadOnlySpan<int> ofChoices, Span<int> ofBranches)
    {
        for (var choice = 0; choice < ofChoices.Length; choice++)
        {
            ofBranches[slice.BranchesOf(choice)].Fill(ofChoices[choice]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetActions(Span<int> observations, UmbActions? actions, int first)
    {
        if (actions is null)
        {
            observations.Fill(Observations.None);
            return;
        }

        var numbers = _actions.Read(actions.Array, first, observations.Length);
        var meanings = actions.Observations;
        for (var index = 0; index < numbers.Length; index++)
        {
            var number = numbers[index];
            observations[index] = number < (uint)meanings.Length ? meanings[number] : throw NoAction(actions, first + index, number);
        }

        static UmbException NoAction(UmbActions actions, int at, uint number) =>
            new(actions.Array!.Name, $"at number {at}: there is no action {number}; the index has {actions.Observations.Length}");
    }

    private Span<ulong> Bits(UmbArray? array, int firstState) =>
        _bits.Read(array, firstState / 64, ((firstState % 64) + _counts.States + 63) / 64);

    private void Label(Fact label, UmbArray array, int firstState)
    {
        var states = States;
        var words = Bits(array, firstState);
        for (var index = 0; index < words.Length; index++)
        {
            for (var word = words[index]; word != 0; word &= word - 1)
            {
                var state = (index * 64) + BitOperations.TrailingZeroCount(word) - (firstState % 64);
                if ((uint)state < (uint)states.Length)
                {
                    Extend(ref states[state], label);
                }
            }
        }
    }

    private void Reward(in UmbSlice slice, int structure)
    {
        var (ofStates, ofChoices, ofBranches) = annotations.Rewards[structure];
        if (ofStates is not null)
        {
            Give(States, structure, _rewards.Load(ofStates, slice.FirstState, slice.States).Ids());
        }

        var shared = ofChoices is null ? [] : _rewards.Load(ofChoices, slice.FirstChoice, slice.Choices).Ids();
        if (!annotations.HasStepLabels)
        {
            Give(Choices, structure, shared);
            return;
        }

        var totals = _totals.Filled(slice.Branches, 0);
        Spread(slice, shared, totals);
        var own = ofBranches is null ? [] : _rewards.Load(ofBranches, slice.FirstBranch, slice.Branches).Ids();
        for (var branch = 0; branch < own.Length; branch++)
        {
            totals[branch] = totals[branch] == 0 ? own[branch] : ExactSum.Of(reading.Numbers, [totals[branch], own[branch]]);
        }

        Give(Branches, structure, totals);
    }

    private void Give(Span<int> observations, int structure, ReadOnlySpan<int> rewards)
    {
        for (var index = 0; index < rewards.Length; index++)
        {
            if (rewards[index] != 0)
            {
                Extend(ref observations[index], new(FactKind.Reward, structure, rewards[index]));
            }
        }
    }

    /// <summary>The exit rates of states that are not Markovian may be anything, and are not looked at.</summary>
    private void Time(in UmbSlice slice)
    {
        var bits = Bits(layout.Markovian, slice.FirstState);
        var rates = _exitRates.Load(layout.ExitRates!, slice.FirstState, slice.States);
        for (var state = 0; state < slice.States; state++)
        {
            var bit = (slice.FirstState % 64) + state;
            var choices = slice.ChoiceOf(state + 1) - slice.ChoiceOf(state);
            if (((bits[bit / 64] >> bit) & 1) == 0 || choices == 0)
            {
                continue;
            }

            var rate = rates.IdAt(state);
            if (choices > 1 || rate == 0)
            {
                var fault = choices > 1 ? $"{choices} choices" : "the exit rate 0";
                throw new UmbException(UmbNames.Markovian, $"state {slice.FirstState + state} is Markovian, but has {fault}");
            }

            Extend(ref States[state], new(FactKind.ExitRate, 0, rate));
            Extend(ref Choices[slice.ChoiceOf(state)], new(FactKind.Timed));
        }
    }

    private void Extend(ref int observation, Fact fact)
    {
        if (_last.Observation != observation || _last.Fact != fact)
        {
            ref var extended = ref CollectionsMarshal.GetValueRefOrAddDefault(_extended, (observation, fact), out var isKnown);
            extended = isKnown ? extended : reading.Observations.With(observation, fact);
            _last = (observation, fact, extended);
        }

        observation = _last.Extended;
    }
}
