using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Timbuk;

/// <summary>Reads a tree automaton. Names need no declaration, and a rule's own arity counts, since declared ones are often wrong.</summary>
internal sealed class TimbukReader(InputText text, ReadContext context)
{
    private const int MostChildren = 1000;

    private readonly StateNames _names = new([]);
    private readonly HashSet<int> _final = [];
    private readonly List<(string Name, string Arity)> _declared = [];
    private readonly List<Rule> _rules = [];
    private string _title = "A";

    public TimbukFile Read()
    {
        var lines = context.Lines(text);
        ReadSections(lines);
        while (lines.NextFilled(out var fields))
        {
            _rules.Add(ReadRule(ref fields));
        }

        var isForward = context.Options.Forward;
        return new(isForward ? Forward() : Backward(), _names, [.. _final.Order()])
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
        var colon = word.LastIndexOf((byte)':') is > 0 and var last && !word[(last + 1)..].ContainsAnyExceptInRange((byte)'0', (byte)'9') ? last : word.Length;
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

    private Rule ReadRule(ref Fields fields)
    {
        var arrow = fields.Peek("("u8).IndexOf("->"u8);
        var symbol = Encoding.UTF8.GetString(arrow > 0 ? fields.Take(arrow) : arrow == 0 ? throw fields.Expected("a symbol") : fields.Word("a symbol", "(),"u8));
        List<int> children = [];
        if (fields.Skip("("u8))
        {
            while (!fields.Skip(")"u8))
            {
                if (children.Count > 0 && !fields.Skip(","u8))
                {
                    throw fields.Expected("',' or ')'");
                }

                children.Add(children.Count < MostChildren ? StateOf(fields.Word("a state", "(),"u8)) : throw new ParseException(fields.Offset, $"a rule has at most {MostChildren} children"));
            }
        }

        var target = fields.Skip("->"u8) ? StateOf(fields.Word("a state", "(),"u8)) : throw fields.Expected("'->'");
        fields.ExpectEnd();
        return new(symbol, [.. children], target);
    }

    private int StateOf(ReadOnlySpan<byte> name)
    {
        var state = _names.Spelt.Intern(name);
        if (state == _names.Count)
        {
            _names.Add(~state);
        }

        return state;
    }

    /// <summary>A state is the set of rules that lead to it.</summary>
    private EncodedSystem Backward()
    {
        var (schema, symbols) = (FileFunctors.Named("2 x P(N x List X)", new(), null, "final", "rules", null, "symbol", "children"), new ValueTable<string>());
        schema.Tables[4] = symbols;
        return Build(schema, _rules.Select(rule => (rule.Target, (int[])[symbols.IdOf(rule.Symbol), rule.Children.Length, .. rule.Children])));
    }

    /// <summary>A state is the set of its contexts, each a rule with a hole in its place and the very same states beside it, and their targets.</summary>
    private EncodedSystem Forward()
    {
        var (schema, contexts) = (FileFunctors.Named("2 x P(N x X)", new(), null, "final", "uses", null, "context", "target"), new ValueTable<string>());
        schema.Tables[4] = contexts;

        // No name has a blank, so none can be taken for the hole.
        string Context(Rule rule, int hole) => $"{rule.Symbol}({string.Join(',', rule.Children.Select((child, i) => i == hole ? "[ ]" : _names[child]))})";
        return Build(schema, _rules.SelectMany(rule => rule.Children.Select((child, hole) => (child, (int[])[contexts.IdOf(Context(rule, hole)), rule.Target]))));
    }

    private EncodedSystem Build(Schema schema, IEnumerable<(int State, int[] Words)> elements)
    {
        var (builder, byState) = (new SystemBuilder(schema), elements.ToLookup(element => element.State, element => element.Words));
        for (var state = 0; state < _names.Count; state++)
        {
            builder.Words.Add([_final.Contains(state) ? 1 : 0, byState[state].Count(), .. byState[state].SelectMany(words => words)]);
            builder.EndState();
        }

        return builder.Build();
    }
}
