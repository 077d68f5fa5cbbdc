using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Storm;

/// <summary>Writes Storm's explicit files.</summary>
internal sealed class StormWriter(MarkovModel model) : MarkovWriter(model)
{
    public void Write(Destination destination)
    {
        var refusal = Model.IsChain && Transitions.Any(transition => transition.Action != 0) ? "Storm's explicit chains have no actions; ignore the actions, or write PRISM's format"
            : Model.Kind == MarkovKind.Automaton && Model.Rewards.Exists(structure => structure.OfTransitions?.Count > 0) ? "Storm's explicit Markov automata have no rewards on choices; write .drn"
            : Model.StateCount > 0 && !Transitions.Any(transition => Math.Max(transition.Source, transition.Target) == Model.StateCount - 1) ? "the last state has no transitions, so Storm's explicit format cannot name it; write .drn"
            : null;
        if (refusal is not null)
        {
            throw new ConversionException(refusal);
        }

        var found = destination.Path is null ? [] : Companion.Find(destination.Path, isStorm: true);
        var companions = Companions(found, destination.Path).Select(file => (file.Ending, (Action<TextOutput>)(output => output.WriteLines(file.Lines)))).ToList();
        if (destination.Path is not null)
        {
            destination.WriteBeside(companions, found.Select(companion => companion.Path));
        }
        else if (companions.Count > 0)
        {
            destination.Warn("these are only the transitions; labels and rewards need files of their own, so name an output file");
        }

        var kind = Model.Kind switch { MarkovKind.Dtmc => "dtmc", MarkovKind.Ctmc => "ctmc", MarkovKind.Automaton => "ma", _ => "mdp" };
        var lines = Model.Kind == MarkovKind.Automaton
            ? Model.Choices().SelectMany(AutomatonLines)
            : Transitions.Select(transition => $"{Ends(transition)} {TextOf(transition.Weight)}{ActionField(transition)}");
        destination.Write(output => output.WriteLines(lines.Prepend(kind)));
    }

    private IEnumerable<string> AutomatonLines((int Start, int End) choice)
    {
        var first = Model.Transitions[choice.Start];
        var scale = Model.Numbers.Rational(Model.IsTimed(first) ? Model.ExitRates[first.Source] : 1);
        yield return $"{first.Source}{(Model.IsTimed(first) ? " !" : first.Action == 0 ? $" {first.Choice}" : ActionField(first))}";
        for (var index = choice.Start; index < choice.End; index++)
        {
            var share = Model.Numbers.Rational(Model.Transitions[index].Weight);
            yield return $"* {Model.Transitions[index].Target} {NumberText.Of(new(share.Numerator * scale.Numerator, share.Denominator * scale.Denominator))}";
        }
    }

    private IEnumerable<(string Ending, IEnumerable<string> Lines)> Companions(List<Companion> found, string? path)
    {
        if (Model.Initial is not null || Model.Labels.Count > 0)
        {
            Model.Initial ??= Model.StateCount > 0 ? [0] : [];
            string[] names = [.. Model.Labels.Keys.Prepend("init").Select(Field)];
            yield return (".lab", ["#DECLARATION", string.Join(' ', names), "#END", .. Model.LabelsByState().Select(state => $"{state.Key} {string.Join(' ', state.Select(label => names[label]))}")]);
        }

        foreach (var structure in Model.Rewards)
        {
            // These files have no place for a name but their own. One that is there already keeps its extension.
            var suffix = structure.Name is { } name && name.All(character => char.IsLetterOrDigit(character) || character == '_') && Model.Rewards.Count(other => other.Name == name) == 1 ? $".{name}" : structure.Suffix;
            string Ending(CompanionKind kind, string usual) =>
                found.Find(file => file.Kind == kind && file.Suffix == suffix) is { } existing ? FileNames.Uncompressed(existing.Path)[FileNames.Stem(path!).Length..] : suffix + usual;
            if (structure.OfStates is not null)
            {
                yield return (Ending(CompanionKind.StateRewards, ".state.rew"), StateRewardLines(structure));
            }

            if (structure.OfTransitions is not null && Model.Kind != MarkovKind.Automaton)
            {
                yield return (Ending(CompanionKind.TransitionRewards, ".trans.rew"), TransitionRewardLines(structure));
            }
        }
    }
}
