using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Timbuk;

/// <summary>Reads a tree automaton. Names need no declaration, and a rule's own arity counts, since declared ones are often wrong.</summary>
internal sealed class TimbukReader(InputText text, ReadContext context)
{
    private readonly StateNames _names = new([]);
    private readonly HashSet<int> _final = [];
    private readonly List<(string Name, string Arity)> _declared = [];
    private readonly Rules _rules = new(new());
    private string _title = "A";

    public TimbukFile Read()
    {
        var lines = context.Lines(text);
        ReadSections(lines);
        var chunks = new ChunkReader(text, lines.NextOffset, text.Length, ChunkReader.AtLineEnd, context.ChunkSize);
        var parsing = new ParallelParsing<RuleParser>(chunks, context.Team, () => new(_names.Spelt, _rules.Symbols), (parser, share) =>
        {
            parser.AddTo(_rules);
            Systems.SystemBuilder.Expect(_rules.Words, share);
            context.Report(share);
            return true;
        });
        parsing.RunWithPauses();
        while (_names.Count < _names.Spelt.Count)
        {
            _names.Add(~_names.Count);
        }

        var (isForward, systems) = (context.Options.Forward, new TreeSystems(_rules, _names, _final));
        return new(isForward ? systems.Forward() : systems.Backward(), _names, [.. _final.Order()])
        {
            HasNames = true,
            Title = _title,
            IsForward = isForward,
            Declared = _declared,
            Rules = _rules,
        };
    }

    private void ReadSections(LineReader lines)
    {
        var seen = new HashSet<string>();
        while (lines.NextFilled(out var fields))
        {
            var start = fields;
            var section = Encoding.UTF8.GetString(fields.Word(""));
            if (section is not ("Ops" or "Automaton" or "States" or "Final" or "Transitions") || (section == "Final" && !fields.Skip("States"u8)))
            {
                throw start.Expected("Ops, Automaton, States, Final States or Transitions");
            }

            if (!seen.Add(section))
            {
                throw new ParseException(start.Offset, $"the section {section} comes twice");
            }

            if (section == "Transitions")
            {
                fields.ExpectEnd();
                return;
            }

            while (!fields.IsDone)
            {
                Declare(section, fields.Word(""));
            }
        }

        throw new ParseException(text.Length, "the file ends before its section Transitions");
    }

    private void Declare(string section, ReadOnlySpan<byte> word)
    {
        var last = word.LastIndexOf((byte)':');
        var colon = last > 0 && !word[(last + 1)..].ContainsAnyExceptInRange((byte)'0', (byte)'9') ? last : word.Length;
        switch (section)
        {
            case "Ops":
                _declared.Add((Encoding.UTF8.GetString(word[..colon]), colon + 1 < word.Length ? Encoding.UTF8.GetString(word[(colon + 1)..]) : "0"));
                break;
            case "Automaton":
                _title = Encoding.UTF8.GetString(word);
                break;
            case "States":
                StateOf(word[..colon]);
                break;
            default:
                _final.Add(StateOf(word[..colon]));
                break;
        }
    }

    private int StateOf(ReadOnlySpan<byte> name) => _names.Spelt.Intern(name);
}
