using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Drn;

/// <summary>Writes Storm's .drn format.</summary>
internal sealed class DrnWriter : MarkovWriter
{
    private readonly ILookup<int, (int Start, int End)> _choices;

    public DrnWriter(MarkovModel model)
        : base(model)
    {
        _choices = model.Choices().ToLookup(choice => model.Transitions[choice.Start].Source);
        foreach (var (start, end) in model.Choices())
        {
            var lost = !model.Rewards.TrueForAll(structure => structure.IsConstantOn((start, end))) ? "rewards"
                : Enumerable.Range(start, end - start).Any(index => model.Transitions[index].Action != model.Transitions[start].Action) ? "actions"
                : null;
            if (lost is not null)
            {
                throw new ConversionException($".drn has {lost} only for whole choices, and the transitions of state {model.Transitions[start].Source} differ in theirs; ignore the {lost}, or write PRISM's format");
            }
        }
    }

    public void Write(TextOutput output)
    {
        Model.Initial ??= Model.StateCount > 0 ? [0] : [];
        output.WriteLines(
        [
            $"@type: {Model.Kind switch { MarkovKind.Dtmc => "DTMC", MarkovKind.Ctmc => "CTMC", MarkovKind.Automaton => "Markov Automaton", _ => "MDP" }}",
            "@parameters", "",
            "@reward_models", string.Join(' ', Model.RewardNames.Select(Field)),
            "@nr_states", $"{Model.StateCount}",
            "@nr_choices", $"{_choices.Sum(choices => choices.Count())}",
            "@model",
        ]);
        string[] names = [.. Model.Labels.Keys.Prepend("init").Select(Field)];
        var labels = Model.LabelsByState().ToDictionary(state => state.Key, state => string.Concat(state.Select(label => $" {names[label]}")));
        output.WriteLines(Enumerable.Range(0, Model.StateCount).SelectMany(state => _choices[state].SelectMany(ChoiceLines)
            .Prepend($"state {state}{ExitRate(state)}{Rewards(structure => structure.OfStates, state)}{labels.GetValueOrDefault(state)}")));
    }

    private string ExitRate(int state) => Model.Kind switch
    {
        MarkovKind.Ctmc => $" !{TextOf(_choices[state].Select(Model.Total).FirstOrDefault())}",
        MarkovKind.Automaton => $" !{TextOf(Model.ExitRates.GetValueOrDefault(state))}",
        _ => "",
    };

    private string Rewards(Func<RewardStructure, Dictionary<int, int>?> kind, int key) =>
        Model.Rewards.Count == 0 ? "" : $" [{string.Join(", ", Model.Rewards.Select(structure => TextOf(kind(structure)?.GetValueOrDefault(key) ?? 0)))}]";

    private IEnumerable<string> ChoiceLines((int Start, int End) choice)
    {
        var first = Model.Transitions[choice.Start];
        return Enumerable.Range(choice.Start, choice.End - choice.Start).Select(index => $"\t\t{Model.Transitions[index].Target} : {TextOf(Model.Transitions[index].Weight)}")
            .Prepend($"\taction{(first.Action == 0 ? $" {first.Choice}" : ActionField(first))}{Rewards(structure => structure.OfTransitions, choice.Start)}");
    }
}
