using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>Reads PRISM's explicit files. Each is one section; a .pexp file has them all, each after its comment.</summary>
internal sealed class PrismReader(InputText text, ReadContext context)
{
    private readonly MarkovReading _reading = new(text, context);

    // In files of format version 1, which start with a comment, each line of an MDP's rewards counts for its own transition only.
    private bool _rewardsChoices = true;

    private MarkovSystem? Model => _reading.Model;

    public MarkovFile Read()
    {
        var sections = new PrismSections(context.Lines(text));
        var isWhole = false;
        while (sections.NextSection())
        {
            if (sections.Kind is not { } kind)
            {
                ReadTransitions(sections);
                sections = new(context.Lines(text, _reading.Stream.End));
                continue;
            }

            if (Model is null && kind != CompanionKind.Valuations)
            {
                throw new ParseException(sections.Offset, "the transitions must come before labels and rewards; give the .tra file");
            }

            isWhole = true;
            ReadSection(sections, text, kind, SuffixFor(kind, sections.RewardName));
        }

        if (Model is null)
        {
            throw new ParseException(text.Length, "the file has no transitions, not even their header");
        }

        if (!isWhole)
        {
            _reading.ReadCompanions(isStorm: false, ReadCompanion);
        }

        return _reading.Finish(FileFormat.Prism);
    }

    private static List<long> Counts(ref Fields fields)
    {
        List<long> counts = [fields.Count("a header of counts")];
        while (!fields.IsDone && counts.Count < 5)
        {
            counts.Add(fields.Count("a count"));
        }

        return counts;
    }

    private static string? Refusal(string? stated, int columns) => stated switch
    {
        _ when columns == 4 || stated is "POMDP" or "POPTA" or "IPOMDP" => "partially observable models are not supported",
        "IDTMC" or "IMDP" => "interval models are not supported",
        null when columns is 2 or 3 => null,
        "DTMC" or "CTMC" when columns == 2 => null,
        "MDP" or "LTS" when columns == 3 => null,
        null or "DTMC" or "CTMC" or "MDP" or "LTS" => "the header should be 'states transitions' for a chain, or 'states choices transitions'",
        _ => $"models of the type {stated} are not supported",
    };

    /// <summary>In one file, the rewards of transitions join the last structure of their name that has none yet.</summary>
    private string SuffixFor(CompanionKind kind, string? name)
    {
        var structures = _reading.Observations.Rewards;
        var earlier = kind == CompanionKind.TransitionRewards ? structures.FindLast(known => known.Name == name) : null;
        return earlier is { IsOfTransitions: false } ? earlier.Suffix : $"{structures.Count + 1}";
    }

    private void ReadCompanion(Companion companion, InputText file)
    {
        var section = new PrismSections(context.Lines(file));
        ReadSection(section.NextSection() ? section : throw new ParseException(0, "the file is empty"), file, companion.Kind, companion.Suffix);
    }

    private void ReadSection(PrismSections section, InputText file, CompanionKind kind, string suffix)
    {
        if (kind == CompanionKind.Labels)
        {
            ReadLabels(section);
        }
        else if (kind == CompanionKind.Valuations)
        {
            ReadValuations(section);
        }
        else if (!context.Options.IgnoreRewards)
        {
            ReadRewards(section, file, kind, new(_reading, suffix, section.RewardName, kind, _rewardsChoices));
        }

        while (section.NextLine(out _))
        {
            // These are rewards that were not asked for.
        }
    }

    private void ReadTransitions(PrismSections section)
    {
        section.NextLine(out var fields);
        var (headerAt, bodyStart) = (fields.Offset, section.NextOffset);
        var counts = Counts(ref fields);
        if ((Model is null ? Refusal(section.ModelType, counts.Count) : "the file has a second section of transitions") is { } refusal)
        {
            throw new ParseException(headerAt, refusal);
        }

        _rewardsChoices = !section.HasComment;
        _reading.StateLimit = ReadContext.StateCount(text, counts[0], headerAt);
        SetKind(section, isChain: counts.Count == 2);
        _reading.ReadTransitions(bodyStart, MarkovParser.LastState, () => new PrismParser(_reading));
        _reading.EndTransitions(_reading.StateLimit, () =>
        {
            var (choices, transitions) = Model!.Count();
            CheckCount(text, _reading.Stream.End, headerAt, counts[^1], transitions, "transitions");
            if (!_reading.IsChain && choices != counts[1])
            {
                context.Warn(text, headerAt, $"the header says {counts[1]} choices, but there are {choices}");
            }
        });
    }

    private void SetKind(PrismSections section, bool isChain)
    {
        var stated = section.ModelType ?? (isChain ? context.Options.Machine?.ToString().ToUpperInvariant() : null);
        _reading.IsKindStated = !isChain || stated is "DTMC" or "CTMC";
        _reading.Kind = stated switch
        {
            "CTMC" => MarkovKind.Ctmc,
            _ when isChain => MarkovKind.Dtmc,
            "LTS" => MarkovKind.Lts,
            null when LacksProbability(section) => MarkovKind.Lts,
            _ => MarkovKind.Mdp,
        };
    }

    /// <summary>Whether the first transition has three numbers, and then at most an action.</summary>
    private static bool LacksProbability(PrismSections section)
    {
        while (section.NextLine(out var fields))
        {
            var words = Encoding.UTF8.GetString(fields.Rest).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words is not ["-", ..])
            {
                var endsPlainly = words.Length == 3 || (words.Length == 4 && (char.IsAsciiLetter(words[3][0]) || words[3][0] == '_'));
                return endsPlainly && words.Take(3).All(word => word.All(char.IsAsciiDigit));
            }
        }

        return false;
    }

    private void CheckCount(InputText file, long end, long headerAt, long declared, long found, string what)
    {
        if (found < declared)
        {
            throw new ParseException(end, $"there are {found} of the {declared} {what} in the header, so the file may be cut short");
        }

        if (found > declared)
        {
            context.Warn(file, headerAt, $"the header says {declared} {what}, but there are {found}");
        }
    }

    private void ReadLabels(PrismSections section)
    {
        var names = new Dictionary<long, string>();
        for (section.NextLine(out var header); !header.IsDone;)
        {
            var index = header.Count("a label such as 0=\"init\"", "="u8);
            header.Expect('=');
            _reading.Declare(names[index] = header.Name("a label's name"));
        }

        var labels = new StateLabels(_reading);
        while (section.NextLine(out var fields))
        {
            var state = fields.State(_reading.StateLimit, ":"u8);
            fields.Expect(':');
            var list = fields.Rest;
            if (!labels.TryApply(state, list))
            {
                labels.Apply(state, list, NamesIn(ref fields, names));
            }
        }
    }

    private static List<string> NamesIn(ref Fields fields, Dictionary<long, string> declared)
    {
        List<string> names = [];
        while (!fields.IsDone)
        {
            var at = fields.Offset;
            var name = declared.GetValueOrDefault(fields.Count("the number of a label"));
            names.Add(name ?? throw new ParseException(at, "the first line declares no label with this number"));
        }

        return names;
    }

    private void ReadValuations(PrismSections section)
    {
        section.NextLine(out var fields);
        _reading.Valuations = new(Encoding.UTF8.GetString(fields.Rest));
        while (section.NextLine(out fields))
        {
            var state = fields.State(_reading.StateLimit, ":"u8);
            fields.Expect(':');
            _reading.Valuations.Set(state, fields.Rest);
        }
    }

    private void ReadRewards(PrismSections section, InputText file, CompanionKind kind, RewardReader rewards)
    {
        section.NextLine(out var fields);
        var headerAt = fields.Offset;
        var counts = Counts(ref fields);
        if (counts[0] != _reading.StateLimit)
        {
            context.Warn(file, headerAt, $"the header says {counts[0]} states, but the model has {_reading.StateLimit}");
        }

        var rowsOf = new Dictionary<int, int>();
        var entries = 0;
        while (section.NextLine(out fields))
        {
            entries += ReadRewardLine(ref fields, kind, rewards, rowsOf);
        }

        CheckCount(file, section.Offset, headerAt, counts[^1], entries, "rewards");
    }

    /// <summary>Returns the number of rewards on the line. The rows of a state stand for its choices in turn.</summary>
    private int ReadRewardLine(ref Fields fields, CompanionKind kind, RewardReader rewards, Dictionary<int, int> rowsOf)
    {
        if (kind == CompanionKind.StateRewards)
        {
            rewards.ReadOfState(ref fields);
            return 1;
        }

        var row = fields;
        var source = row.State(_reading.StateLimit);
        if (!row.IsDone && char.IsAsciiDigit((char)row.Rest[0]) && !PrismParser.IsRow(row))
        {
            rewards.ReadOfTransition(ref fields);
            return 1;
        }

        var choice = _reading.IsChain ? 0 : (rowsOf[source] = rowsOf.GetValueOrDefault(source) + 1) - 1;
        var entries = 0;
        for (; PrismParser.IsRow(row); entries++)
        {
            rewards.ReadOfRowEntry(ref row, source, choice);
        }

        if (!row.IsDone)
        {
            row.Name("an action");
            row.ExpectEnd();
        }

        return entries;
    }
}
