using System.Collections;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>Reads the lines of one file of rewards into the model.</summary>
internal sealed class RewardReader
{
    private readonly MarkovReading _reading;
    private readonly WeightCache _values;
    private readonly int _structure;
    private readonly Dictionary<(int Observation, int Reward), int> _rewarded = [];
    private readonly bool _isOfChoices;
    private readonly TransitionFinder _finder = null!;

    // By position, the transitions that have had their line.
    private readonly BitArray _isDone = null!;

    /// <param name="reading">The model.</param>
    /// <param name="suffix">What the file's name has between stem and extension. Files with one suffix are one structure.</param>
    /// <param name="name">The structure's name, if the file gives one.</param>
    /// <param name="kind">What the file rewards.</param>
    /// <param name="isOfChoices">Whether, as in PRISM, a line for any transition of a choice rewards the whole choice.</param>
    public RewardReader(MarkovReading reading, string suffix, string? name, CompanionKind kind, bool isOfChoices)
    {
        _reading = reading;
        _values = new(new NumberReader(reading.Numbers, reading.Context.Options.Tolerance), FileFunctors.Real);
        var structures = reading.Observations.Rewards;
        if (!structures.Exists(known => known.Suffix == suffix))
        {
            structures.Add(new(suffix));
        }

        _structure = structures.FindIndex(known => known.Suffix == suffix);
        var structure = structures[_structure];
        structure.Name ??= name;
        structure.IsOfStates |= kind == CompanionKind.StateRewards;
        if (kind == CompanionKind.TransitionRewards)
        {
            structure.IsOfTransitions = true;
            _isOfChoices = isOfChoices && !reading.IsChain;
            reading.Model = _isOfChoices ? reading.Model : Rewarding.OnSteps(reading.Model);
            _finder = new(reading.Model, reading.Stream.Renumbered);
            _isDone = new(reading.Model.Encoded.WordCount);
        }
    }

    /// <summary>Reads a line <c>state reward</c>.</summary>
    public void ReadOfState(ref Fields fields)
    {
        var at = fields.Offset;
        var state = fields.State(_reading.Model.StateCount);
        var observation = _reading.Model.ObservationOf(state);
        Give(ref observation, Reward(ref fields), at);
        _reading.Model.Observe(state, observation);
        fields.ExpectEnd();
    }

    /// <summary>Reads a line <c>source target reward</c>, with a choice after the source unless the model is a chain.</summary>
    public void ReadOfTransition(ref Fields fields)
    {
        var at = fields.Offset;
        var source = fields.State(_reading.Model.StateCount);
        var choice = _reading.IsChain ? 0 : fields.Choice();
        var target = fields.State(_reading.Model.StateCount);
        Give(source, choice, target, Reward(ref fields), at);
        fields.ExpectEnd();
    }

    /// <summary>Reads <c>reward:target</c>.</summary>
    public void ReadOfRowEntry(ref Fields fields, int source, int choice)
    {
        var at = fields.Offset;
        var reward = Reward(ref fields, ":"u8);
        fields.Expect(':');
        Give(source, choice, fields.State(_reading.Model.StateCount), reward, at);
    }

    private int Reward(ref Fields fields, ReadOnlySpan<byte> ends = default) => fields.Number(_values, ends).Id;

    /// <summary>Transitions with the same ends take their lines in turn. A line too many may only repeat the last.</summary>
    private void Give(int source, int number, int target, int reward, long at)
    {
        var words = _reading.Model.Encoded.Words;
        var (choice, position) = _finder.Find(source, number, target, _isDone) ?? throw new ParseException(at, "the model has no such transition");
        var owner = _isOfChoices ? choice.At - 2 : position;
        if (_isDone[owner] && _reading.Observations.RewardOf(words[owner], _structure) != reward)
        {
            throw Conflict(at);
        }

        _isDone[owner] = true;
        Give(ref words[owner], reward, at);
    }

    private void Give(ref int observation, int reward, long at)
    {
        if (!_rewarded.TryGetValue((observation, reward), out var rewarded))
        {
            var table = _reading.Observations;
            if (table.RewardOf(observation, _structure) is not 0 and var earlier && earlier != reward)
            {
                throw Conflict(at);
            }

            rewarded = reward == 0 ? observation : table.With(observation, new Fact(FactKind.Reward, _structure, reward));
            _rewarded[(observation, reward)] = rewarded;
        }

        observation = rewarded;
    }

    private ParseException Conflict(long at) => new(at, $"an earlier line gives this{(_isOfChoices ? " choice" : "")} another reward");
}
