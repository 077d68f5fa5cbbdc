using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Storm;

/// <summary>Reads Storm's explicit files, which have no counts: the states are those up to the highest that is named.</summary>
internal sealed class StormReader(InputText text, ReadContext context)
{
    private readonly MarkovReading _reading = new(text, context);

    public MarkovFile Read()
    {
        var lines = context.Lines(text);
        lines.NextFilled(out var fields);
        _reading.Kind = ReadKind(ref fields);
        _reading.ReadTransitions(lines.NextOffset, MarkovParser.LastState, () => new StormParser(_reading));
        _reading.EndTransitions(_reading.Stream.Highest.State + 1);
        _reading.Stream.ExitRates.ForEach(AddExitRate);
        _reading.ReadCompanions(isStorm: true, ReadCompanion);
        return _reading.Finish(FileFormat.Storm);
    }

    private static MarkovKind ReadKind(ref Fields fields)
    {
        const string Kinds = "dtmc, ctmc, mdp or ma";
        var start = fields;
        var type = fields.Name(Kinds);
        if (type.Equals("pomdp", StringComparison.OrdinalIgnoreCase))
        {
            throw new ParseException(start.Offset, "partially observable models are not supported");
        }

        var kind = StormWords.KindOf(type) ?? throw start.Expected(Kinds);
        fields.ExpectEnd();
        return kind;
    }

    private void AddExitRate((int State, int Rate, long Offset) exit)
    {
        var observation = _reading.Model.ObservationOf(exit.State) == Observations.None
            ? _reading.Observations.Of(new Fact(FactKind.ExitRate, 0, exit.Rate))
            : throw new ParseException(exit.Offset, $"state {exit.State} has a second timed choice");
        _reading.Model.Observe(exit.State, observation);
    }

    private void ReadCompanion(Companion companion, InputText file)
    {
        var lines = context.Lines(file);
        if (!companion.IsRewards)
        {
            ReadLabels(lines, ReadDeclarations(lines));
            return;
        }

        var ofStates = companion.Kind == CompanionKind.StateRewards;
        if (!ofStates && _reading.Kind == MarkovKind.Automaton)
        {
            throw new ParseException(0, "Storm has no transition rewards for a Markov automaton");
        }

        var name = companion.Suffix is ['.', .. var given] ? given : null;
        var rewards = new RewardReader(_reading, companion.Suffix, name, companion.Kind, isOfChoices: false);
        while (lines.NextFilled(out var fields))
        {
            if (ofStates)
            {
                rewards.ReadOfState(ref fields);
            }
            else
            {
                rewards.ReadOfTransition(ref fields);
            }
        }
    }

    private HashSet<string> ReadDeclarations(LineReader lines)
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
                var name = fields.Name("a label");
                declared.Add(name);
                _reading.Declare(name);
            }
            else if (!lines.NextFilled(out fields))
            {
                throw new ParseException(lines.Offset, "the file ends before #END");
            }
        }

        return declared;
    }

    private void ReadLabels(LineReader lines, HashSet<string> declared)
    {
        var labels = new StateLabels(_reading);
        while (lines.NextFilled(out var fields))
        {
            var state = fields.State(_reading.Model.StateCount);
            var list = fields.Rest;
            if (labels.TryApply(state, list))
            {
                continue;
            }

            List<string> names = [];
            while (!fields.IsDone)
            {
                var at = fields.Offset;
                var name = fields.Name("a label");
                names.Add(declared.Contains(name) ? name : throw new ParseException(at, $"the label {TextPosition.Quote(name)} is not declared"));
            }

            labels.Apply(state, list, names);
        }
    }
}
