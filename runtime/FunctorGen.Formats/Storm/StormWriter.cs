using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Storm;

/// <summary>Writes Storm's explicit files.</summary>
internal sealed class StormWriter(MarkovFile file)
{
    private readonly MarkovLines _lines = new(file);

    private Observations Table => _lines.Table;

    public void Write(Destination destination)
    {
        var found = destination.Path is null ? [] : Companion.Find(destination.Path, isStorm: true);
        var companions = Companions(found, destination.Path).ToList();
        if (destination.Path is not null)
        {
            destination.WriteBeside(companions, found.Select(companion => companion.Path));
        }
        else if (companions.Count > 0)
        {
            destination.Warn("these are only the transitions; labels and rewards need files of their own, so name an output file");
        }

        if (_lines.KeepsFractions)
        {
            destination.Warn("it has fractions, and Storm's explicit parser takes 1/3 for 1; Storm reads fractions from a .drn file");
        }

        destination.Write(file.ModelKind == MarkovKind.Automaton ? WriteAutomaton : WriteTransitions);
    }

    private void WriteTransitions(TextOutput output)
    {
        var actionOf = _lines.Cached(id => Table.ActionOf(id) is { } action ? $" {action}\n" : "\n");
        output.Write(file.ModelKind switch { MarkovKind.Dtmc => "dtmc\n", MarkovKind.Ctmc => "ctmc\n", _ => "mdp\n" });
        _lines.ForEachChoice((state, choice, observation, steps) =>
        {
            foreach (var step in steps)
            {
                _lines.WriteNumber(step.Weight, _lines.WriteEnds(state, choice, step.Target, output).Write(' ')).Write(actionOf(observation));
            }
        });
    }

    private void WriteAutomaton(TextOutput output)
    {
        output.Write("ma\n"u8);
        _lines.ForEachChoice((state, choice, observation, steps) =>
        {
            var isTimed = Table.Find(observation, FactKind.Timed) is not null;
            var scale = isTimed ? Table.Find(_lines.Model.ObservationOf(state), FactKind.ExitRate)?.Number ?? 1 : 1;
            output.Write(state).Write(' ').Write(isTimed ? "!" : Table.ActionOf(observation) ?? $"{choice}").Write('\n');
            foreach (var step in steps)
            {
                _lines.WriteNumber(Table.Numbers.Product(step.Weight, scale), output.Write("* "u8).Write(step.Target).Write(' ')).Write('\n');
            }
        });
    }

    private IEnumerable<(string Ending, Action<TextOutput> Write)> Companions(List<Companion> found, string? path)
    {
        // Storm cannot do without this file.
        if (_lines.HasLabels || path is not null)
        {
            yield return (".lab", WriteLabels);
        }

        foreach (var (index, structure) in Table.Rewards.Index())
        {
            // These files have no place for a name but their own. One that is there already keeps its extension.
            var isNamed = structure.Name is { } name && Table.Rewards.Count(other => other.Name == name) == 1;
            var suffix = isNamed ? $".{structure.Name}" : Table.Rewards.Count > 1 ? UnnamedSuffix(index) : structure.Suffix;
            string Ending(CompanionKind kind, string usual) => found.Find(existing => existing.Kind == kind && existing.Suffix == suffix) is { } known
                ? FileNames.Uncompressed(known.Path)[FileNames.Stem(path!).Length..]
                : suffix + usual;

            if (structure.IsOfStates)
            {
                yield return (Ending(CompanionKind.StateRewards, ".state.rew"), output => WriteStateRewards(index, output));
            }

            if (structure.IsOfTransitions && file.ModelKind != MarkovKind.Automaton)
            {
                yield return (Ending(CompanionKind.TransitionRewards, ".trans.rew"), output => WriteTransitionRewards(index, output));
            }
        }
    }

    /// <summary>Storm refuses an empty file, so one without rewards states a zero.</summary>
    private void WriteStateRewards(int structure, TextOutput output)
    {
        if (_lines.WriteStateRewards(structure, output) == 0 && file.System.StateCount > 0)
        {
            output.Write("0 0\n"u8);
        }
    }

    /// <inheritdoc cref="WriteStateRewards"/>
    private void WriteTransitionRewards(int structure, TextOutput output)
    {
        var isEmpty = _lines.WriteTransitionRewards(structure, output) == 0;
        for (var state = 0; isEmpty && state < file.System.StateCount; state++)
        {
            var choices = _lines.Model.ChoicesOf(state);
            if (choices.MoveNext() && choices.Current.Count > 0)
            {
                _lines.WriteEnds(state, 0, _lines.Model.StepOf(choices.Current, 0).Target, output).Write(" 0\n"u8);
                return;
            }
        }
    }

    /// <summary>A structure without a name is called by its place, which files with names beside it would change.</summary>
    private string UnnamedSuffix(int structure) =>
        Table.Rewards.TrueForAll(other => other.Name is null) ? Table.Rewards[structure].Suffix : $".reward{structure + 1}";

    private void WriteLabels(TextOutput output)
    {
        output.WriteLines(["#DECLARATION", string.Join(' ', Table.Labels.All.Prepend("init")), "#END"]);
        var listOf = _lines.Cached(id => string.Concat(_lines.LabelsOf(id).Select(label => $" {Table.Labels[label]}")));
        for (var state = 0; state < file.System.StateCount; state++)
        {
            var (labels, isInitial) = (listOf(_lines.Model.ObservationOf(state)), _lines.IsInitial(state));
            if (isInitial || labels.Length > 0)
            {
                output.Write(state).Write(isInitial ? " init"u8 : []).Write(labels).Write('\n');
            }
        }
    }
}
