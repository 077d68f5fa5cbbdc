using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Storm;

/// <summary>Reads Storm's explicit files, which have no counts: the states are those up to the highest that is named.</summary>
internal sealed class StormReader(InputText text, ReadContext context) : MarkovReader(text, context)
{
    private readonly Dictionary<int, int> _untimedChoices = [];
    private readonly List<(int Target, int Rate)> _rates = [];
    private (int Source, int Choice, int Action, long Offset)? _choice;
    private bool _choiceIsEmpty;

    public MarkovFile Read()
    {
        var lines = Context.Lines(Text);
        lines.NextFilled(out var fields);
        var start = fields;
        var type = fields.Name("dtmc, ctmc, mdp or ma");
        Model.Kind = type.Equals("pomdp", StringComparison.OrdinalIgnoreCase) ? throw new ParseException(start.Offset, "partially observable models are not supported")
            : StormWords.KindOf(type) ?? throw start.Expected("dtmc, ctmc, mdp or ma");
        fields.ExpectEnd();
        while (lines.NextFilled(out fields))
        {
            var at = fields.Offset;
            if (Model.Kind == MarkovKind.Automaton)
            {
                ReadAutomatonLine(ref fields, at);
            }
            else
            {
                var (source, choice, target) = (State(ref fields), Model.IsChain ? 0 : ChoiceNumber(ref fields), State(ref fields));
                Add(source, choice, target, fields.Number(Weights), Model.IsChain || fields.IsDone ? 0 : ActionOf(fields.Name("an action")), at);
            }

            fields.ExpectEnd();
        }

        EndChoice();
        EndTransitions();
        ReadCompanions(isStorm: true, ReadCompanion);
        return Finish(FileFormat.Storm);
    }

    private int State(ref Fields fields)
    {
        var at = fields.Offset;
        var count = ReadContext.StateCount(Text, Math.Min(fields.Count("the number of a state"), long.MaxValue - 1) + 1, at);
        Model.StateCount = Math.Max(Model.StateCount, count);
        return count - 1;
    }

    /// <summary>A line <c>source action</c> starts a choice, and lines <c>* target value</c> fill it. The action ! is the timed one, with rates as values.</summary>
    private void ReadAutomatonLine(ref Fields fields, long at)
    {
        if (!fields.Skip("*"u8))
        {
            EndChoice();
            var (source, action) = (State(ref fields), fields.Name("an action, or !"));
            var number = action == "!" ? 0 : _untimedChoices[source] = _untimedChoices.GetValueOrDefault(source) + 1;
            (_choice, _choiceIsEmpty) = ((source, number, action is "!" or StormWords.NoAction || action.All(char.IsAsciiDigit) ? 0 : ActionOf(action), at), true);
            return;
        }

        var choice = _choice ?? throw new ParseException(at, "a line with a state and an action must come first");
        var (target, weight) = (State(ref fields), fields.Number(Weights));
        _choiceIsEmpty = false;
        if (choice.Choice == 0)
        {
            _rates.Add((target, weight.Id));
        }
        else
        {
            Add(choice.Source, choice.Choice, target, weight, choice.Action, at);
        }
    }

    private void EndChoice()
    {
        if (_choice is not var (source, number, _, at))
        {
            return;
        }

        var numbers = Model.Numbers;
        var exit = ExactSum.Of(numbers, [.. _rates.Select(rate => rate.Rate)]);
        if (_choiceIsEmpty || (number == 0 && (exit == 0 || !Model.ExitRates.TryAdd(source, exit))))
        {
            throw new ParseException(at, _choiceIsEmpty || exit == 0 ? "this choice has no transitions" : $"state {source} has a second timed choice");
        }

        foreach (var (target, rate) in _rates)
        {
            var share = new Fraction(numbers.Rational(rate).Numerator * numbers.Rational(exit).Denominator, numbers.Rational(rate).Denominator * numbers.Rational(exit).Numerator);
            Add(source, 0, target, new(numbers.Of(share), share.ToDouble(), share.ToDouble()), 0, at);
        }

        _rates.Clear();
    }

    private void ReadCompanion(Companion companion, InputText file)
    {
        var lines = Context.Lines(file);
        if (!companion.IsRewards)
        {
            ReadLabels(lines);
            return;
        }

        var ofStates = companion.Kind == CompanionKind.StateRewards;
        var structure = ofStates || Model.Kind != MarkovKind.Automaton ? Structure(companion.Suffix, ofStates) : throw new ParseException(0, "Storm has no transition rewards for a Markov automaton");
        structure.Name = companion.Suffix is ['.', .. var name] ? name : null;
        while (lines.NextFilled(out var fields))
        {
            if (ofStates)
            {
                ReadStateReward(ref fields, structure);
            }
            else
            {
                ReadTransitionReward(ref fields, structure);
            }
        }
    }

    private void ReadLabels(LineReader lines)
    {
        if (!lines.NextFilled(out var fields) || !fields.Skip("#DECLARATION"u8))
        {
            throw fields.Expected("#DECLARATION");
        }

        var declared = new HashSet<string>();
        while (!fields.Skip("#END"u8))
        {
            if (!fields.IsDone)
            {
                declared.Add(fields.Name("a label"));
            }
            else if (!lines.NextFilled(out fields))
            {
                throw new ParseException(lines.Offset, "the file ends before #END");
            }
        }

        declared.ToList().ForEach(name => Label(name, null));
        while (lines.NextFilled(out fields))
        {
            for (var state = fields.State(Model.StateCount); !fields.IsDone;)
            {
                var at = fields.Offset;
                Label(fields.Name("a label") is var name && declared.Contains(name) ? name : throw new ParseException(at, $"the label '{name}' is not declared"), state);
            }
        }
    }
}
