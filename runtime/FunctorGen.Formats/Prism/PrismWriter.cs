using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>Writes PRISM's explicit files: side by side for a .tra, and one after the other for a .pexp or a stream.</summary>
internal sealed class PrismWriter(MarkovModel model) : MarkovWriter(model)
{
    public void Write(Destination destination)
    {
        if (Model.Kind == MarkovKind.Automaton)
        {
            throw new ConversionException("PRISM's files have no Markov automata");
        }

        var companions = Companions().Select(file => (file.Ending, (Action<TextOutput>)(output => output.WriteLines(file.Lines)))).ToList();
        if (Companion.IsOneFile(destination.Path) || FormatList.OfPath(destination.Path!) is null)
        {
            destination.Write(output => companions.Select(file => file.Item2).Prepend(WriteTransitions).ToList().ForEach(write => write(output)));
            return;
        }

        destination.WriteBeside(companions, Companion.Find(destination.Path!, isStorm: false).Select(companion => companion.Path));
        destination.Write(WriteTransitions);
    }

    private string Counts(int entries) => Model.IsChain ? $"{Model.StateCount} {entries}" : $"{Model.StateCount} {Model.Choices().Count()} {entries}";

    private void WriteTransitions(TextOutput output)
    {
        output.WriteLines([Model.IsKindStated ? $"# Transitions ({Model.Kind.ToString().ToUpperInvariant()})" : "# Transitions", Counts(Model.Transitions.Count)]);
        output.WriteLines(Transitions.Select(transition => $"{Ends(transition)}{(Model.Kind == MarkovKind.Lts ? "" : $" {TextOf(transition.Weight)}")}{ActionField(transition)}"));
    }

    private IEnumerable<(string Ending, IEnumerable<string> Lines)> Companions()
    {
        if (Model.Initial is not null || Model.Labels.Count > 0)
        {
            Model.Initial ??= Model.StateCount > 0 ? [0] : [];
            var names = Model.Labels.Keys.Prepend("init").Select((name, index) => $"{index}=\"{Field(name).Trim('"')}\"");
            yield return (".lab", ["# Labels", string.Join(' ', names), .. Model.LabelsByState().Select(state => $"{state.Key}: {string.Join(' ', state)}")]);
        }

        if (Model.Valuations is var (variables, values))
        {
            yield return (".sta", ["# States", variables, .. values.OrderBy(state => state.Key).Select(state => $"{state.Key}:{state.Value}")]);
        }

        var keepsSuffixes = Model.Rewards.TrueForAll(structure => structure.Suffix.All(char.IsAsciiDigit));
        foreach (var (index, structure) in Model.Rewards.Index())
        {
            var (suffix, title) = (keepsSuffixes ? structure.Suffix : $"{index + 1}", $"# Reward structure{(structure.Name is null ? "" : $" \"{structure.Name}\"")}");
            if (structure.OfStates is not null && StateRewardLines(structure) is var ofStates)
            {
                yield return ($"{suffix}.srew", [title, "# State rewards", $"{Model.StateCount} {ofStates.Count}", .. ofStates]);
            }

            if (structure.OfTransitions is not null && TransitionRewardLines(structure) is var ofTransitions)
            {
                yield return ($"{suffix}.trew", [title, "# Transition rewards", Counts(ofTransitions.Count), .. ofTransitions]);
            }
        }
    }
}
