using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Reads an MDP in which only actions and probabilities tell states apart as a labelled transition system.</summary>
internal static class AutConversion
{
    public static AutFile From(MarkovFile file, Action<string> warn)
    {
        var model = file.Model;
        if (!HasOnlyActions(file))
        {
            throw new ConversionException($".aut holds only transitions with actions, and this is {file.Kind} that has labels, rewards or no choices");
        }

        var table = model.Observations;
        var actions = Identifiers.Legalize(table.Actions.All, IsLabel, "actions", warn);
        if (model.Any(choice => choice.Observation == Observations.None))
        {
            warn($"choices without an action get the label '{ObservationText.Nothing}'");
        }

        var labels = new ValueTable<string>();
        var isProbabilistic = model.Any(choice => choice.Count > 1);
        var builder = new SystemBuilder(AutReader.NewSchema(labels, isProbabilistic, table.Numbers));
        for (var state = 0; state < model.StateCount; state++)
        {
            builder.Words.Add(file.System[state][1]);
            foreach (var choice in model.ChoicesOf(state))
            {
                var action = table.Find(choice.Observation, FactKind.Action);
                builder.Words.Add(labels.IdOf(action is { } named ? actions[named.Index] : ObservationText.Nothing));
                builder.Words.Add(isProbabilistic ? file.System.Words.AsSpan(choice.At - 1, 1 + (2 * choice.Count)) : [model.StepOf(choice, 0).Target]);
            }

            builder.EndState();
        }

        return new(builder.Build(), file.Initial);
    }

    private static bool IsLabel(string action) => action != ObservationText.Nothing && !action.Contains('"') && AutLabels.Sorted(action) == action;

    private static bool HasOnlyActions(MarkovFile file)
    {
        var model = file.Model;
        return file.ModelKind is MarkovKind.Mdp or MarkovKind.Lts && !model.HasStepLabels
            && Enumerable.Range(0, model.StateCount).All(state => model.ObservationOf(state) == Observations.None)
            && !model.Any(choice => model.Observations.Find(choice.Observation, FactKind.Reward) is not null);
    }
}
