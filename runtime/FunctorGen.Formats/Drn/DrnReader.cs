using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Drn;

/// <summary>Reads Storm's .drn format.</summary>
internal sealed class DrnReader(InputText text, ReadContext context)
{
    private readonly MarkovReading _reading = new(text, context);

    public MarkovFile Read()
    {
        var header = new DrnHeader(_reading);
        _reading.ReadTransitions(header.BodyStart, DrnParser.LastStateLine, () => new DrnParser(_reading, header));
        _reading.EndTransitions(_reading.Stream.StateCount, () => CheckCounts(header));
        _reading.Observations.Rewards.AddRange(context.Options.IgnoreRewards ? [] : header.Rewards);
        return _reading.Finish(FileFormat.Drn) with { HasActionsOnChoices = true };
    }

    private void CheckCounts(DrnHeader header)
    {
        var model = _reading.Model;
        CheckCount(header.Counts["@nr_states"], model.StateCount, model.StateCount, "states");
        if (header.Counts.TryGetValue("@nr_choices", out var declared))
        {
            // Storm counts a choice for a state that has none, and format version 1 does not.
            var choices = model.Count().Choices;
            var deadlocks = choices == declared.Count ? 0 : Enumerable.Range(0, model.StateCount).Count(state => model.ChoicesOf(state).IsEmpty);
            CheckCount(declared, choices, choices + deadlocks, "choices");
        }

        var (highest, at) = _reading.Stream.Highest;
        if (highest >= model.StateCount)
        {
            throw new ParseException(at, $"there is no state {highest}; the states are 0 to {model.StateCount - 1}");
        }
    }

    private void CheckCount((long Count, long Offset) declared, long least, long most, string what)
    {
        if (most < declared.Count)
        {
            throw new ParseException(text.Length, $"the file ends after {most} of the {declared.Count} {what} in its header, so it may be cut short");
        }

        if (least > declared.Count)
        {
            context.Warn(text, declared.Offset, $"the header says {declared.Count} {what}, but there are {least}");
        }
    }
}
