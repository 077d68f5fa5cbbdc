using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Drn;

/// <summary>Parses the states of a .drn file. What follows the first word of a line repeats very often, so each text is worked out once.</summary>
internal sealed unsafe class DrnParser(MarkovReading reading, DrnHeader header) : MarkovParser(reading)
{
    private const int MostRemembered = 1 << 14;

    private readonly WeightCache _rewards = new(new NumberReader(reading.Numbers, reading.Context.Options.Tolerance), FileFunctors.Real);
    private readonly SequenceTable<byte> _stateTexts = new();
    private readonly SequenceTable<byte> _choiceTexts = new();
    private readonly List<StateLine> _states = [];
    private readonly List<(int Plain, int Timed)> _choices = [];
    private readonly List<Fact> _facts = [];
    private (int Number, long Offset)? _first;
    private (int Number, long Offset, double Rate) _state = (-1, 0, -1);
    private (int Observation, long Offset, bool IsEmpty)? _choice;
    private double _total;

    /// <summary>The start of the last whole line that begins a state.</summary>
    public static int LastStateLine(ReadOnlySpan<byte> text)
    {
        for (var end = ChunkReader.AtLineEnd(text); end > 0;)
        {
            var start = ChunkReader.AtLineEnd(text[..(end - 1)]);
            if (text[start..end].TrimStart(Fields.Blanks).StartsWith("state"u8))
            {
                return start;
            }

            end = start;
        }

        return 0;
    }

    public override void HandOver()
    {
        if (_first is var (number, at) && number != Reading.Stream.StateCount)
        {
            throw Misnumbered(Reading.Stream.StateCount, number, at);
        }

        (_first, _state.Number) = (null, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override byte* ParseUsualLines(byte* line, long offset)
    {
        var at = line;
        while (*at is (byte)'\t' or (byte)' ')
        {
            at++;
        }

        offset += at - line;
        if (!char.IsAsciiDigit((char)*at))
        {
            return ParseKnownLine(at, offset);
        }

        if (_choice is null || !Number(ref at, out var target) || at[0] != ':' || at[1] != ' ')
        {
            return null;
        }

        at += 2;
        at = UsualWeight(ref at, out var weight) ? LineEnd(at) : null;
        if (at is not null)
        {
            AddStep(target, weight, offset);
        }

        return at;
    }

    protected override void ParseLine(ref Fields fields)
    {
        var at = fields.Offset;
        if (fields.Skip("state"u8))
        {
            at = fields.Offset;
            var number = (int)Math.Min(int.MaxValue, fields.Count("the number of a state"));
            var text = fields.Rest;
            BeginState(number, Remember(_stateTexts, _states, text, ReadState(ref fields, at)), at);
        }
        else if (fields.Rest.StartsWith("action"u8))
        {
            ExpectChoice(fields);
            fields.Take("action".Length);
            var text = fields.Rest;
            BeginChoice(Remember(_choiceTexts, _choices, text, ReadChoice(ref fields)), at);
        }
        else if (!fields.Skip("//"u8))
        {
            ReadTransition(ref fields);
        }
    }

    /// <summary>The exit rate of a CTMC's state only repeats its transitions, which shows whether they are all there.</summary>
    protected override void EndChunk()
    {
        const double PrintingError = 1e-4;
        EndChoice();
        var (number, at, rate) = _state;
        var isWrong = Reading.Kind == MarkovKind.Ctmc ? Math.Abs(rate - _total) > PrintingError * rate : rate > 0 && _choice is null;
        if (rate >= 0 && isWrong)
        {
            throw new ParseException(at, FormattableString.Invariant($"the exit rate of state {number} is {rate}, but its rates add up to {_total}"));
        }

        (_state.Rate, _choice) = (-1, null);
    }

    private static ParseException Misnumbered(int expected, int found, long at) => new(at, $"expected state {expected}, but found '{found}'");

    private static T Remember<T>(SequenceTable<byte> texts, List<T> meanings, ReadOnlySpan<byte> text, T meaning)
    {
        if (meanings.Count < MostRemembered && texts.Intern(text) == meanings.Count)
        {
            meanings.Add(meaning);
        }

        return meaning;
    }

    /// <summary>Reads a line of a state or a choice whose text has come before.</summary>
    private byte* ParseKnownLine(byte* line, long offset)
    {
        var end = line;
        while (*end is not ((byte)'\n' or 0))
        {
            end++;
        }

        var text = new ReadOnlySpan<byte>(line, (int)(end - line)).TrimEnd((byte)'\r');
        if (*end != '\n')
        {
            return null;
        }

        if (text.StartsWith("action "u8) && MayBeginChoice && _choiceTexts.Find(text["action ".Length..]) is >= 0 and var choice)
        {
            BeginChoice(_choices[choice], offset);
            return end + 1;
        }

        const int NumberAt = 6;
        if (!text.StartsWith("state "u8) || Digits.Read(line + NumberAt, out var number) is not (> 0 and var digits))
        {
            return null;
        }

        var rest = text[(NumberAt + digits)..];
        if (rest is not ([] or [(byte)' ', ..]) || _stateTexts.Find(rest.Trim((byte)' ')) is not (>= 0 and var state))
        {
            return null;
        }

        BeginState(number, _states[state], offset + NumberAt);
        return end + 1;
    }

    private bool MayBeginChoice => _state.Number >= 0 && !(Reading.IsChain && _choice is not null);

    private void ExpectChoice(in Fields fields)
    {
        if (!MayBeginChoice)
        {
            throw fields.Expected("a state");
        }
    }

    private void BeginState(int number, StateLine line, long at)
    {
        EndChunk();
        if (_first is not null && number != _state.Number + 1)
        {
            throw Misnumbered(_state.Number + 1, number, at);
        }

        _first ??= (number, at);
        (_state, _total) = ((number, at, line.Rate), 0);
        Runs.BeginState(number, line.Observation);
        if (line.IsInitial)
        {
            Initial.Add(number);
        }
    }

    private void BeginChoice((int Plain, int Timed) observations, long at)
    {
        EndChoice();
        var isTimed = Reading.Kind == MarkovKind.Automaton && _choice is null && _state.Rate > 0;
        _choice = (isTimed ? observations.Timed : observations.Plain, at, true);
        Runs.BeginChoice(_choice.Value.Observation, at);
    }

    private void EndChoice()
    {
        if (_choice is { IsEmpty: true } empty && !Reading.IsChain)
        {
            throw new ParseException(empty.Offset, "this choice has no transitions");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddStep(int target, in Weight weight, long at)
    {
        var choice = _choice.GetValueOrDefault();
        Runs.AddStep(Reading.IsChain ? choice.Observation : Observations.None, target, weight);
        Mention(target, at);
        _choice = choice with { IsEmpty = false };
        _total += weight.Given;
    }

    /// <summary>A chain may leave out the line of its one choice.</summary>
    private void ReadTransition(ref Fields fields)
    {
        var at = fields.Offset;
        if (_choice is null && !(Reading.IsChain && _state.Number >= 0))
        {
            throw fields.Expected(_state.Number < 0 ? "a state" : "an action");
        }

        var target = fields.State(int.MaxValue, ":"u8);
        fields.Expect(':');
        var weight = Value(ref fields, Weights, default);
        fields.ExpectEnd();
        if (_choice is null)
        {
            BeginChoice((Observations.None, Observations.None), at);
        }

        AddStep(target, weight, at);
    }

    private StateLine ReadState(ref Fields fields, long at)
    {
        var (rate, isInitial) = (-1.0, false);
        for (_facts.Clear(); !fields.IsDone;)
        {
            if (fields.Rest is [(byte)'!', not ((byte)'(' or (byte)'"' or >= (byte)'A'), ..])
            {
                fields.Take(1);
                var exit = Value(ref fields, Weights, default);
                rate = exit.Given;
                _facts.AddRange(Reading.Kind == MarkovKind.Automaton && exit.Id != 0 ? [new Fact(FactKind.ExitRate, 0, exit.Id)] : Array.Empty<Fact>());
            }
            else if (fields.Rest is [(byte)'[', ..])
            {
                ReadRewards(ref fields);
            }
            else
            {
                isInitial |= ReadLabel(ref fields) == "init";
            }
        }

        if (Reading.Kind == MarkovKind.Automaton && rate < 0)
        {
            throw new ParseException(at, "a state of a Markov automaton needs an exit rate, such as !0");
        }

        return _facts.Where(fact => fact.Kind != FactKind.Label).GroupBy(fact => fact.Subject).Any(repeats => repeats.Count() > 1)
            ? throw new ParseException(at, "this state has its rewards or its exit rate twice")
            : new(Reading.Observations.Of([.. _facts]), rate, isInitial);
    }

    private string ReadLabel(ref Fields fields)
    {
        if (fields.Rest is [(byte)'{', ..])
        {
            throw new ParseException(fields.Offset, "partially observable models are not supported");
        }

        var label = DrnLabels.Read(ref fields);
        if (Reading.Declare(label) is { } fact)
        {
            _facts.Add(fact);
        }

        return label;
    }

    private (int Plain, int Timed) ReadChoice(ref Fields fields)
    {
        var name = fields.Rest is [(byte)'"', ..] ? fields.Name("") : Encoding.UTF8.GetString(fields.Word("the name of an action", "["u8));
        _facts.Clear();
        if (!fields.IsDone)
        {
            ReadRewards(ref fields);
        }

        fields.ExpectEnd();
        var table = Reading.Observations;
        var plain = table.With(StormWords.IsUnnamed(name) ? Observations.None : ActionOf(name), [.. _facts]);
        return (plain, Reading.Kind == MarkovKind.Automaton ? table.With(plain, new Fact(FactKind.Timed)) : plain);
    }

    private void ReadRewards(ref Fields fields)
    {
        var (at, count) = (fields.Offset, 0);
        for (fields.Expect('['); !fields.Skip("]"u8); fields.Skip(","u8), count++)
        {
            var reward = Value(ref fields, _rewards, ",]"u8).Id;
            if (reward != 0 && !Reading.Context.Options.IgnoreRewards)
            {
                _facts.Add(new(FactKind.Reward, count, reward));
            }
        }

        if (count > 0)
        {
            header.ExpectRewards(count, at);
        }
    }

    private Weight Value(ref Fields fields, WeightCache values, scoped ReadOnlySpan<byte> ends)
    {
        if (fields.Rest is not [(byte)'$', ..])
        {
            return fields.Number(values, ends);
        }

        var at = fields.Offset;
        var value = header.Placeholders.GetValueOrDefault(Encoding.UTF8.GetString(fields.Word("", ends)));
        return Fields.Number(values, value ?? throw new ParseException(at, "the header defines no such placeholder"), at);
    }

    /// <summary>What follows the number of a state. The rate is negative if there is none.</summary>
    private readonly record struct StateLine(int Observation, double Rate, bool IsInitial);
}
