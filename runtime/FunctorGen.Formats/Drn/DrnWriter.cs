using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Drn;

/// <summary>Writes Storm's .drn format, whose parser takes fractions. They are avoided all the same, since conversions would keep them.</summary>
internal sealed class DrnWriter(MarkovFile file)
{
    private readonly MarkovLines _lines = new(file, isLossless: true);
    private readonly WeightTexts _totals = new(file.System.Schema.Numbers, file.HasFractions);
    private readonly ValueList<int> _rates = new();

    private Observations Table => _lines.Table;

    public void Write(TextOutput output)
    {
        WriteHeader(output);
        var model = _lines.Model;
        var rewardsOf = _lines.Cached(Rewards);
        var labelsOf = _lines.Cached(id => string.Concat(_lines.LabelsOf(id).Select(label => Table.Labels[label]).Order(StringComparer.Ordinal).Select(Field)));
        var actionOf = _lines.Cached(id => Table.ActionOf(id) ?? "");
        ChoiceWriter writeChoice = WriteChoice;
        for (var state = 0; state < model.StateCount; state++)
        {
            var observation = model.ObservationOf(state);
            WriteExitRate(state, output.Write("state "u8).Write(state));
            output.Write(rewardsOf(observation)).Write(_lines.IsInitial(state) ? " init"u8 : []).Write(labelsOf(observation)).Write('\n');
            _lines.ForEachChoice(state, writeChoice);
        }

        void WriteChoice(int state, int number, int observation, ReadOnlySpan<Step> steps)
        {
            observation = model.IsChain ? steps[0].Observation : observation;
            output.Write("\taction "u8);
            (actionOf(observation) is [_, ..] action ? output.Write(action) : output.Write(number)).Write(rewardsOf(observation)).Write('\n');
            foreach (var step in steps)
            {
                _lines.WriteNumber(step.Weight, output.Write("\t\t"u8).Write(step.Target).Write(" : "u8)).Write('\n');
            }
        }
    }

    private static string Field(string label) => Identifiers.IsIdentifier(label) ? $" {label}" : $" \"{label}\"";

    private void WriteHeader(TextOutput output)
    {
        var model = _lines.Model;
        var type = file.ModelKind switch
        {
            MarkovKind.Dtmc => "DTMC",
            MarkovKind.Ctmc => "CTMC",
            MarkovKind.Automaton => "Markov Automaton",
            _ => "MDP",
        };

        // Storm gives a state without choices one row all the same.
        var rows = model.Count().Choices + Enumerable.Range(0, model.StateCount).Count(state => model.ChoicesOf(state).IsEmpty);
        output.WriteLines(
        [
            $"@type: {type}",
            "@parameters", "",
            "@reward_models", string.Join(' ', Enumerable.Range(0, Table.Rewards.Count).Select(Table.RewardName)),
            "@nr_states", $"{model.StateCount}",
            "@nr_choices", $"{rows}",
            "@model",
        ]);
    }

    private void WriteExitRate(int state, TextOutput output)
    {
        var model = _lines.Model;
        if (file.ModelKind == MarkovKind.Automaton)
        {
            _lines.WriteNumber(Table.Find(model.ObservationOf(state), FactKind.ExitRate)?.Number ?? 0, output.Write(" !"u8));
        }
        else if (file.ModelKind == MarkovKind.Ctmc)
        {
            _rates.Count = 0;
            foreach (var choice in model.ChoicesOf(state))
            {
                for (var index = 0; index < choice.Count; index++)
                {
                    _rates.Add(model.StepOf(choice, index).Weight);
                }
            }

            // The total only repeats the rates, so rounding it loses nothing.
            var total = ExactSum.Of(Table.Numbers, _rates.Span);
            output.Write(" !"u8);
            if (total < 0 && _totals.IsInRange(total))
            {
                output.Write(_totals[total]);
            }
            else
            {
                _lines.WriteNumber(total, output);
            }
        }
    }

    private string Rewards(int id)
    {
        var rewards = Enumerable.Range(0, Table.Rewards.Count).Select(structure => _lines.TextOf(Table.RewardOf(id, structure)));
        return Table.Rewards.Count == 0 ? "" : $" [{string.Join(", ", rewards)}]";
    }
}
