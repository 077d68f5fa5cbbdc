using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>Writes PRISM's explicit files: side by side for a .tra, and one after the other, each after its comment, for a .pexp or a stream.</summary>
internal sealed class PrismWriter(MarkovFile file)
{
    private readonly MarkovLines _lines = new(file);
    private readonly (long Choices, long Steps) _counts = file.Model.Count();

    private Observations Table => _lines.Table;

    public void Write(Destination destination)
    {
        var isPexp = destination.Path is not null && Companion.IsOneFile(destination.Path);
        if (!isPexp && file is { ModelKind: MarkovKind.Ctmc } && Distributions.AllAddUp(_lines.Model))
        {
            destination.Warn("these files do not say that this is a CTMC, and it looks like a DTMC: read it with --machine ctmc, or PRISM's -ctmc");
        }

        if (destination.Path is { } path && !isPexp && FormatList.OfPath(path) is not null)
        {
            destination.WriteBeside([.. Companions(isOneFile: false)], Companion.Find(path, isStorm: false).Select(companion => companion.Path));
            destination.Write(WriteTransitions);
            return;
        }

        var sections = Companions(isOneFile: true).ToList();
        if (!isPexp && sections.Count > 0)
        {
            destination.Warn("labels and rewards follow the transitions here, and PRISM 4.10 needs them in files of their own; name a .tra file for that");
        }

        destination.Write(output =>
        {
            var kind = file.IsKindStated ? $" ({file.ModelKind.ToString().ToUpperInvariant()})" : "";
            WriteTransitions(output.Write(isPexp ? $"# Transitions{kind}\n" : ""));
            sections.ForEach(section => section.Write(output));
        });
    }

    private string Counts(long entries) =>
        _lines.Model.IsChain ? $"{file.System.StateCount} {entries}\n" : $"{file.System.StateCount} {_counts.Choices} {entries}\n";

    private void WriteTransitions(TextOutput output)
    {
        var actionOf = _lines.Cached(id => Table.ActionOf(id) is { } action ? $" {action}\n" : "\n");
        var (isChain, hasWeights) = (_lines.Model.IsChain, file.ModelKind != MarkovKind.Lts);
        output.Write(Counts(_counts.Steps));
        _lines.ForEachChoice((state, choice, observation, steps) =>
        {
            foreach (var step in steps)
            {
                _lines.WriteEnds(state, choice, step.Target, output);
                (hasWeights ? _lines.WriteNumber(step.Weight, output.Write(' ')) : output).Write(actionOf(isChain ? step.Observation : observation));
            }
        });
    }

    private IEnumerable<(string Ending, Action<TextOutput> Write)> Companions(bool isOneFile)
    {
        if (_lines.HasLabels)
        {
            yield return (".lab", output => WriteLabels(output.Write(isOneFile ? "# Labels\n" : "")));
        }

        if (file.Valuations is { } valuations)
        {
            yield return (".sta", output => WriteValuations(valuations, output.Write(isOneFile ? "# States\n" : "")));
        }

        // PRISM pairs the files by their numbers and stops at the first that is missing, so a kind that any structure has is there for all.
        var structures = Table.Rewards;
        foreach (var index in Enumerable.Range(0, structures.Count))
        {
            var suffix = structures is [{ Suffix: not "1" }] ? "" : $"{index + 1}";
            if (structures.Exists(structure => structure.IsOfStates))
            {
                yield return ($"{suffix}.srew", output => WriteStateRewards(index, output));
            }

            if (structures.Exists(structure => structure.IsOfTransitions))
            {
                yield return ($"{suffix}.trew", output => WriteTransitionRewards(index, output));
            }
        }
    }

    private void WriteLabels(TextOutput output)
    {
        output.Write(string.Join(' ', Table.Labels.All.Prepend("init").Select((name, index) => $"{index}=\"{name}\""))).Write('\n');
        var listOf = _lines.Cached(id => string.Concat(_lines.LabelsOf(id).Select(label => $" {label + 1}")));
        for (var state = 0; state < file.System.StateCount; state++)
        {
            var (labels, isInitial) = (listOf(_lines.Model.ObservationOf(state)), _lines.IsInitial(state));
            if (isInitial || labels.Length > 0)
            {
                output.Write(state).Write(isInitial ? ": 0"u8 : ":"u8).Write(labels).Write('\n');
            }
        }
    }

    private void WriteValuations(Valuations valuations, TextOutput output)
    {
        output.Write(valuations.Variables).Write('\n');
        for (var state = 0; state < file.System.StateCount; state++)
        {
            if (!valuations[state].IsEmpty)
            {
                output.Write(state).Write(':').Write(valuations[state]).Write('\n');
            }
        }
    }

    private string TitleOf(int structure) => $"# Reward structure{(Table.Rewards[structure].Name is { } name ? $" \"{name}\"" : "")}\n";

    private void WriteStateRewards(int structure, TextOutput output)
    {
        output.Write($"{TitleOf(structure)}# State rewards\n{file.System.StateCount} {_lines.WriteStateRewards(structure, null)}\n");
        _lines.WriteStateRewards(structure, output);
    }

    private void WriteTransitionRewards(int structure, TextOutput output)
    {
        output.Write($"{TitleOf(structure)}# Transition rewards\n{Counts(_lines.WriteTransitionRewards(structure, null))}");
        _lines.WriteTransitionRewards(structure, output);
    }
}
