using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Drn;

/// <summary>Reads Storm's .drn format.</summary>
internal sealed class DrnReader(InputText text, ReadContext context) : MarkovReader(text, context)
{
    private readonly Dictionary<string, byte[]> _placeholders = [];
    private readonly Dictionary<string, (long Count, long Offset)> _declared = [];
    private (int Highest, long Offset) _target = (-1, 0);
    private (int Number, long Offset, double Rate, double Total) _state = (-1, 0, 0, 0);
    private (int Number, long Offset, int Action, List<int> Rewards, bool IsEmpty) _choice = (-1, 0, 0, [], false);
    private long _choiceCount;

    public MarkovFile Read()
    {
        var lines = Context.Lines(Text);
        ReadHeader(lines);
        while (lines.NextFilled(out var fields))
        {
            if (fields.Skip("state"u8))
            {
                ReadState(ref fields);
            }
            else if (fields.Rest.StartsWith("action"u8))
            {
                ReadChoice(ref fields);
            }
            else if (!fields.Skip("//"u8))
            {
                ReadTransition(ref fields);
            }
        }

        Model.StateCount = _state.Number + 1;
        CheckCount("@nr_states", Model.StateCount, "states");
        CheckCount("@nr_choices", _choiceCount, "choices");
        EndState();
        if (_target.Highest >= Model.StateCount)
        {
            throw new ParseException(_target.Offset, $"there is no state {_target.Highest}; the states are 0 to {Model.StateCount - 1}");
        }

        EndTransitions();
        return Finish(FileFormat.Drn);
    }

    /// <summary>Some keys have their value on the next line, which may be empty or missing, so a line belongs to the last key before it.</summary>
    private void ReadHeader(LineReader lines)
    {
        var (key, hasType) = ("", false);
        while (key != "@model")
        {
            if (!lines.NextFilled(out var fields))
            {
                throw new ParseException(Text.Length, "the file ends before @model");
            }

            var at = fields.Offset;
            if (fields.Rest is [(byte)'@', ..])
            {
                key = Encoding.UTF8.GetString(fields.Word("", ":"u8));
                fields.Skip(":"u8);
                hasType |= key == "@type";
                if (key is not ("@type" or "@value_type" or "@parameters" or "@reward_models" or "@nr_states" or "@nr_choices" or "@placeholders" or "@model"))
                {
                    throw new ParseException(at, $"{TextPosition.Quote(Encoding.UTF8.GetBytes(key))} is no key of the header");
                }
            }

            if (!fields.IsDone && !fields.Skip("//"u8))
            {
                ReadValue(key, ref fields);
            }
        }

        if (!hasType || !_declared.ContainsKey("@nr_states"))
        {
            throw new ParseException(lines.Offset, "the header needs @type and @nr_states");
        }
    }

    private void ReadValue(string key, ref Fields fields)
    {
        var (at, value) = (fields.Offset, Encoding.UTF8.GetString(fields.Rest).ToUpperInvariant());
        switch (key)
        {
            case "@parameters":
            case "@value_type" when value.Contains("PARAMETRIC"):
                throw new ParseException(at, "parametric models are not supported, since their weights are no numbers");
            case "@value_type" when value.Contains("INTERVAL"):
                throw new ParseException(at, "interval models are not supported, since their weights are no single numbers");
            case "@value_type":
                break;
            case "@type":
                Model.Kind = value == "POMDP" ? throw new ParseException(at, "partially observable models are not supported")
                    : value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is ["MARKOV", "AUTOMATON"] ? MarkovKind.Automaton
                    : StormWords.KindOf(value) ?? throw fields.Expected("DTMC, CTMC, MDP or Markov Automaton");
                break;
            case "@reward_models":
                while (!fields.IsDone)
                {
                    Model.Rewards.Add(new(fields.Name("a name"), $"{Model.Rewards.Count + 1}") { OfStates = [], OfTransitions = [] });
                }

                break;
            case "@nr_states" or "@nr_choices":
                _declared[key] = (key == "@nr_states" ? ReadContext.StateCount(Text, fields.Count("a count"), at) : fields.Count("a count"), at);
                fields.ExpectEnd();
                break;
            case "@placeholders":
                var name = Encoding.UTF8.GetString(fields.Word("a placeholder", ":"u8));
                fields.Expect(':');
                _placeholders[name] = fields.Rest.ToArray();
                break;
            default:
                throw fields.Expected("a key of the header, such as @type");
        }
    }

    private void CheckCount(string key, long found, string what)
    {
        if (_declared.TryGetValue(key, out var declared) && found < declared.Count)
        {
            throw new ParseException(Text.Length, $"the file ends after {found} of the {declared.Count} {what} in its header, so it may be cut short");
        }

        if (found > declared.Count && _declared.ContainsKey(key))
        {
            Context.Warn(Text, declared.Offset, $"the header says {declared.Count} {what}, but there are {found}");
        }
    }

    private void ReadState(ref Fields fields)
    {
        EndState();
        var start = fields;
        _state = (fields.Count("the number of a state") == _state.Number + 1 ? _state.Number + 1 : throw start.Expected($"state {_state.Number + 1}"), start.Offset, -1, 0);
        _choice.Number = -1;
        while (!fields.IsDone)
        {
            if (fields.Skip("!"u8))
            {
                var rate = Value(ref fields, Weights, default);
                _state.Rate = rate.Given;
                _ = Model.Kind == MarkovKind.Automaton && rate.Id != 0 && Model.ExitRates.TryAdd(_state.Number, rate.Id);
            }
            else if (fields.Rest is [(byte)'[', ..])
            {
                Store(Rewards(ref fields), structure => structure.OfStates!, _state.Number);
            }
            else
            {
                Label(fields.Rest is [(byte)'{', ..] ? throw new ParseException(fields.Offset, "partially observable models are not supported") : fields.Name("a label"), _state.Number);
            }
        }

        if (Model.Kind == MarkovKind.Automaton && _state.Rate < 0)
        {
            throw new ParseException(start.Offset, "a state of a Markov automaton needs an exit rate, such as !0");
        }
    }

    /// <summary>The exit rate of a CTMC's state only repeats its transitions, which shows whether they are all there.</summary>
    private void EndState()
    {
        const double PrintingError = 1e-4;
        EndChoice();
        if ((Model.Kind == MarkovKind.Ctmc && _state.Rate >= 0 && Math.Abs(_state.Rate - _state.Total) > PrintingError * _state.Rate) || (_state.Rate > 0 && _choice.Number < 0))
        {
            throw new ParseException(_state.Offset, FormattableString.Invariant($"the exit rate of state {_state.Number} is {_state.Rate}, but its rates add up to {_state.Total}"));
        }
    }

    private void EndChoice()
    {
        if (_choice.IsEmpty && !Model.IsChain)
        {
            throw new ParseException(_choice.Offset, "this choice has no transitions");
        }
    }

    private void ReadChoice(ref Fields fields)
    {
        EndChoice();
        var at = fields.Offset;
        if (_state.Number < 0 || (Model.IsChain && _choice.Number >= 0))
        {
            throw fields.Expected("a state");
        }

        // A number is only the index of the choice, which must not keep states apart.
        fields.Take("action".Length);
        var name = fields.Rest is [(byte)'"', ..] ? fields.Name("") : Encoding.UTF8.GetString(fields.Word("the name of an action", "["u8));
        _choice = (_choice.Number + 1, at, name == StormWords.NoAction || name.All(char.IsAsciiDigit) ? 0 : ActionOf(name), fields.IsDone ? [] : Rewards(ref fields), true);
        _choiceCount++;
        fields.ExpectEnd();
    }

    private void ReadTransition(ref Fields fields)
    {
        var at = fields.Offset;
        var target = _choice.Number >= 0 ? fields.State(int.MaxValue, ":"u8) : throw fields.Expected(_state.Number < 0 ? "a state" : "an action");
        fields.Expect(':');
        var weight = Value(ref fields, Weights, default);
        fields.ExpectEnd();
        Store(_choice.Rewards, structure => structure.OfTransitions!, Model.Transitions.Count);
        Add(_state.Number, _choice.Number, target, weight, _choice.Action, at);
        (_target, _choice.IsEmpty) = (target > _target.Highest ? (target, at) : _target, false);
        _state.Total += weight.Given;
    }

    private Weight Value(ref Fields fields, WeightCache values, ReadOnlySpan<byte> ends)
    {
        var at = fields.Offset;
        return fields.Rest is not [(byte)'$', ..] ? fields.Number(values, ends)
            : _placeholders.TryGetValue(Encoding.UTF8.GetString(fields.Word("", ends)), out var value) ? Fields.Number(values, value, at)
            : throw new ParseException(at, "the header defines no such placeholder");
    }

    private List<int> Rewards(ref Fields fields)
    {
        var (at, rewards) = (fields.Offset, new List<int>());
        for (fields.Expect('['); !fields.Skip("]"u8); fields.Skip(","u8))
        {
            rewards.Add(Value(ref fields, RewardValues, ",]"u8).Id);
        }

        // A single structure may have no name, which leaves its line of the header blank.
        if (Model.Rewards.Count == 0 && rewards.Count == 1)
        {
            Model.Rewards.Add(new(null, "1") { OfStates = [], OfTransitions = [] });
        }

        return rewards.Count == Model.Rewards.Count || rewards.Count == 0
            ? rewards
            : throw new ParseException(at, $"there are {rewards.Count} rewards for {Model.Rewards.Count} reward models; a decimal comma would cause that");
    }

    private void Store(List<int> rewards, Func<RewardStructure, Dictionary<int, int>> kind, int key)
    {
        for (var i = 0; i < rewards.Count; i++)
        {
            _ = rewards[i] != 0 && kind(Model.Rewards[i]).TryAdd(key, rewards[i]);
        }
    }
}
