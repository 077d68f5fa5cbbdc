using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Drn;

/// <summary>The part of a .drn file before <c>@model</c>.</summary>
internal sealed class DrnHeader
{
    private static readonly string[] Keys =
        ["@type", "@value_type", "@parameters", "@reward_models", "@nr_states", "@nr_choices", "@placeholders", "@model"];

    private readonly MarkovReading _reading;
    private readonly List<string?> _rewardNames = [];
    private bool _hasSeenRewards;

    /// <summary>Some keys have their value on the next line, which may be empty or missing, so a line belongs to the last key before it.</summary>
    public DrnHeader(MarkovReading reading)
    {
        _reading = reading;
        var lines = reading.Context.Lines(reading.Text);
        var seen = new HashSet<string>();
        for (var key = ""; key != "@model";)
        {
            if (!lines.NextFilled(out var fields))
            {
                throw new ParseException(reading.Text.Length, "the file ends before @model");
            }

            if (fields.Rest is [(byte)'@', ..])
            {
                seen.Add(key = ReadKey(ref fields));
            }

            if (!fields.IsDone && !fields.Skip("//"u8))
            {
                ReadValue(key, ref fields);
            }
        }

        if (!seen.Contains("@type") || !Counts.ContainsKey("@nr_states"))
        {
            throw new ParseException(lines.Offset, "the header needs @type and @nr_states");
        }

        BodyStart = lines.NextOffset;
    }

    public long BodyStart { get; }

    /// <summary>The counts by their keys, each with its place.</summary>
    public Dictionary<string, (long Count, long Offset)> Counts { get; } = [];

    public Dictionary<string, byte[]> Placeholders { get; } = [];

    public IEnumerable<RewardStructure> Rewards => _rewardNames.Select((name, index) => new RewardStructure($"{index + 1}")
    {
        Name = name,
        IsOfStates = true,
        IsOfTransitions = true,
        IsOfChoices = true,
        IsStormDefault = name is null,
    });

    /// <summary>
    /// Checks the length of a list of rewards. A structure without a name comes first, and leaves only a blank in the header,
    /// so the first list shows whether there is one.
    /// </summary>
    public void ExpectRewards(int count, long at)
    {
        lock (_rewardNames)
        {
            if (!_hasSeenRewards && count == _rewardNames.Count + 1 && (count == 1 || StartsWithBlank))
            {
                _rewardNames.Insert(0, null);
            }

            _hasSeenRewards = true;
            if (count != _rewardNames.Count)
            {
                throw new ParseException(at, $"there are {count} rewards for {_rewardNames.Count} reward models; a decimal comma would cause that");
            }
        }
    }

    private bool StartsWithBlank { get; set; }

    private static string ReadKey(ref Fields fields)
    {
        var at = fields.Offset;
        var key = Encoding.UTF8.GetString(fields.Word("", ":"u8));
        fields.Skip(":"u8);
        return Keys.Contains(key) ? key : throw new ParseException(at, $"{TextPosition.Quote(key)} is no key of the header");
    }

    private static MarkovKind KindOf(string value, ref Fields fields)
    {
        if (value == "POMDP")
        {
            throw new ParseException(fields.Offset, "partially observable models are not supported");
        }

        var isAutomaton = value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is ["MARKOV", "AUTOMATON"];
        return isAutomaton ? MarkovKind.Automaton : StormWords.KindOf(value) ?? throw fields.Expected("DTMC, CTMC, MDP or Markov Automaton");
    }

    private void ReadValue(string key, ref Fields fields)
    {
        var (at, value) = (fields.Offset, Encoding.UTF8.GetString(fields.Rest).ToUpperInvariant());
        switch (key)
        {
            case "@parameters":
            case "@value_type" when value.Contains("PARAMETRIC"):
                throw new ParseException(at, "parametric models are not supported, since their weights are no numbers");
            case "@value_type" when value.Contains("INTERVAL"):
                throw new ParseException(at, "interval models are not supported, since their weights are no single numbers");
            case "@value_type":
                break;
            case "@type":
                _reading.Kind = KindOf(value, ref fields);
                break;
            case "@reward_models":
                for (StartsWithBlank = fields.IsIndented; !fields.IsDone;)
                {
                    _rewardNames.Add(fields.Name("a name"));
                }

                break;
            case "@nr_states" or "@nr_choices":
                var count = fields.Count("a count");
                Counts[key] = (key == "@nr_states" ? ReadContext.StateCount(_reading.Text, count, at) : count, at);
                fields.ExpectEnd();
                break;
            case "@placeholders":
                var name = Encoding.UTF8.GetString(fields.Word("a placeholder", ":"u8));
                fields.Expect(':');
                Placeholders[name] = fields.Rest.ToArray();
                break;
            default:
                throw fields.Expected("a key of the header, such as @type");
        }
    }
}
