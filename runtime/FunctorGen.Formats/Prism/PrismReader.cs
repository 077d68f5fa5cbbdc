using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>Reads PRISM's explicit files. Each is one section; a .pexp file has them all, each after its comment.</summary>
internal sealed class PrismReader(InputText text, ReadContext context) : MarkovReader(text, context)
{
    private readonly HashSet<CompanionKind> _inMainFile = [];

    public MarkovFile Read()
    {
        var sections = new PrismSections(Context.Lines(Text));
        var hasTransitions = false;
        while (sections.NextSection())
        {
            if (sections.Kind is not { } kind)
            {
                ReadTransitions(sections, hasTransitions);
                hasTransitions = true;
            }
            else if (hasTransitions || kind == CompanionKind.Valuations)
            {
                _inMainFile.Add(kind);
                var sharesStructure = kind == CompanionKind.TransitionRewards && Model.Rewards.FindLast(known => known.Name == sections.RewardName) is { OfTransitions: null } earlier ? earlier.Suffix : null;
                ReadSection(sections, Text, kind, sharesStructure ?? $"{Model.Rewards.Count + 1}");
            }
            else
            {
                throw new ParseException(sections.Offset, "the transitions must come before labels and rewards; give the .tra file");
            }
        }

        if (!hasTransitions)
        {
            throw new ParseException(Text.Length, "the file has no transitions, not even their header");
        }

        // A file that has its own labels or rewards is whole.
        if (_inMainFile.Count == 0)
        {
            ReadCompanions(isStorm: false, (companion, beside) =>
            {
                var section = new PrismSections(Context.Lines(beside));
                ReadSection(section.NextSection() ? section : throw new ParseException(0, "the file is empty"), beside, companion.Kind, companion.Suffix);
            });
        }

        return Finish(FileFormat.Prism);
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
        else
        {
            ReadRewards(section, file, kind == CompanionKind.StateRewards, suffix);
        }
    }

    private void ReadTransitions(PrismSections section, bool isSecond)
    {
        section.NextLine(out var fields);
        var headerAt = fields.Offset;
        var counts = Counts(ref fields);
        var stated = section.ModelType;
        var refusal = isSecond ? "the file has a second section of transitions"
            : counts.Count == 4 || stated is "POMDP" or "POPTA" or "IPOMDP" ? "partially observable models are not supported"
            : stated is "IDTMC" or "IMDP" ? "interval models are not supported"
            : stated is not (null or "DTMC" or "CTMC" or "MDP" or "LTS") ? $"models of the type {stated} are not supported"
            : counts.Count is not (2 or 3) || (stated is not null && counts.Count == 2 != stated is "DTMC" or "CTMC") ? "the header should be 'states transitions' for a chain, or 'states choices transitions'"
            : null;
        Model.StateCount = refusal is null ? ReadContext.StateCount(Text, counts[0], headerAt) : throw new ParseException(headerAt, refusal);
        Model.Kind = stated switch { "CTMC" => MarkovKind.Ctmc, "LTS" => MarkovKind.Lts, _ => counts.Count == 2 ? MarkovKind.Dtmc : MarkovKind.Mdp };
        Model.IsKindStated = stated is not null || counts.Count == 3;
        var rowsOf = new Dictionary<int, int>();
        while (section.NextLine(out fields))
        {
            var (at, source) = (fields.Offset, fields.State(Model.StateCount));
            if (fields.Peek().Contains((byte)':') || fields.Peek() is [(byte)'[', ..])
            {
                ReadRow(ref fields, source, Model.IsChain ? 0 : (rowsOf[source] = rowsOf.GetValueOrDefault(source) + 1) - 1, at);
            }
            else if (!fields.IsDone || !Model.IsChain)
            {
                ReadTransition(ref fields, source, at, mayBeLts: stated is null && Model is { Kind: MarkovKind.Mdp, Transitions.Count: 0 });
            }
        }

        CheckCount(Text, section, headerAt, counts[^1], Model.Transitions.Count, "transitions");
        EndTransitions();
        if (!Model.IsChain && Model.Choices().Count() is var choices && choices != counts[1])
        {
            Context.Warn(Text, headerAt, $"the header says {counts[1]} choices, but there are {choices}");
        }
    }

    private void ReadTransition(ref Fields fields, int source, long at, bool mayBeLts)
    {
        var (choice, target) = (Model.IsChain ? 0 : ChoiceNumber(ref fields), fields.State(Model.StateCount));
        if (mayBeLts && (fields.IsDone || (char.IsAsciiLetter((char)fields.Rest[0]) && fields.Peek().Length == fields.Rest.Length)))
        {
            Model.Kind = MarkovKind.Lts;
        }

        var weight = Model.Kind == MarkovKind.Lts ? new(1, 1, 1) : fields.Number(Weights);
        Add(source, choice, target, weight, Action(ref fields), at);
    }

    private void ReadRow(ref Fields fields, int source, int choice, long at)
    {
        var start = Model.Transitions.Count;
        while (fields.Peek().Contains((byte)':') || fields.Peek() is [(byte)'[', ..])
        {
            var weight = fields.Number(Weights, ":"u8);
            fields.Expect(':');
            Add(source, choice, fields.State(Model.StateCount), weight, 0, at);
        }

        var action = Action(ref fields);
        foreach (ref var transition in Model.Transitions.From(start))
        {
            transition.Action = action;
        }
    }

    private int Action(ref Fields fields)
    {
        var action = fields.IsDone ? 0 : char.IsAsciiDigit((char)fields.Rest[0]) ? throw fields.Expected("an action or the end of the line") : ActionOf(fields.Name("an action"));
        fields.ExpectEnd();
        return action;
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

    private void CheckCount(InputText file, PrismSections section, long headerAt, long declared, long found, string what)
    {
        if (found < declared)
        {
            throw new ParseException(section.Offset, $"there are {found} of the {declared} {what} in the header, so the file may be cut short");
        }

        if (found > declared)
        {
            Context.Warn(file, headerAt, $"the header says {declared} {what}, but there are {found}");
        }
    }

    private void ReadLabels(PrismSections section)
    {
        var names = new Dictionary<long, string>();
        for (section.NextLine(out var header); !header.IsDone;)
        {
            var index = header.Count("a label such as 0=\"init\"", "="u8);
            header.Expect('=');
            Label(names[index] = header.Name("a label's name"), null);
        }

        while (section.NextLine(out var fields))
        {
            var state = fields.State(Model.StateCount, ":"u8);
            for (fields.Expect(':'); !fields.IsDone;)
            {
                var at = fields.Offset;
                Label(names.GetValueOrDefault(fields.Count("the number of a label")) ?? throw new ParseException(at, "the first line declares no label with this number"), state);
            }
        }
    }

    private void ReadValuations(PrismSections section)
    {
        section.NextLine(out var fields);
        Model.Valuations = (Encoding.UTF8.GetString(fields.Rest), []);
        while (section.NextLine(out fields))
        {
            var state = fields.State(Model.StateCount > 0 ? Model.StateCount : int.MaxValue, ":"u8);
            fields.Expect(':');
            Model.Valuations.Value.Values[state] = Encoding.UTF8.GetString(fields.Rest);
        }
    }

    private void ReadRewards(PrismSections section, InputText file, bool ofStates, string suffix)
    {
        var structure = Structure(suffix, ofStates);
        structure.Name ??= section.RewardName;
        section.NextLine(out var fields);
        var headerAt = fields.Offset;
        var counts = Counts(ref fields);
        if (counts[0] != Model.StateCount)
        {
            Context.Warn(file, headerAt, $"the header says {counts[0]} states, but the model has {Model.StateCount}");
        }

        var lines = 0;
        for (; section.NextLine(out fields); lines++)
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

        CheckCount(file, section, headerAt, counts[^1], lines, "rewards");
    }
}
