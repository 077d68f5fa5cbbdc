using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>The line <c>des (initial, transitions, states)</c>.</summary>
/// <param name="Initial">The initial distribution: each state and then its weight.</param>
/// <param name="Transitions">The number of lines that are to follow.</param>
/// <param name="TransitionsAt">Where that number stands.</param>
/// <param name="States">The number of states, and the codes that stand for them.</param>
/// <param name="BodyStart">The offset after the line.</param>
internal sealed record AutHeader(int[] Initial, long Transitions, long TransitionsAt, StateCodes States, long BodyStart)
{
    public static AutHeader Read(InputText text, Schema schema, double? tolerance, int ranks = 1)
    {
        var lines = new LineReader(text, 1024);
        if (!lines.NextFilled(out var fields) || !Ascii.EqualsIgnoreCase(fields.Peek("("u8), "des"u8))
        {
            throw new ParseException(lines.Offset, "an .aut file starts with des (initial state, transitions, states)");
        }

        fields.Take(3);
        fields.Expect('(');
        var (initialAt, initial, states) = (fields.Offset, new ValueList<int>(), new StateCodes());
        new AutDistributions(schema, tolerance).Read(ref fields, states, initial);
        fields.Expect(',');
        var transitionsAt = fields.Offset;
        var transitions = fields.Count("the number of transitions", ","u8);
        fields.Expect(',');
        var statesAt = fields.Offset;
        states.Count = fields.Count("the number of states", ")"u8);
        ReadContext.StateCount(text, states.Count, statesAt, ranks);
        fields.Expect(')');
        fields.ExpectEnd();
        var header = new AutHeader(initial.From(1).ToArray(), transitions, transitionsAt, states, lines.NextOffset);
        var highest = header.InitialStates.Max(states.NumberOf);
        return highest < states.Count ? header : throw new ParseException(initialAt, $"the initial state {highest} is not among the {states.Count} states");
    }

    public int[] InitialStates => [.. Initial.Chunk(2).Select(entry => entry[0])];

    public int[]? InitialWeights => Initial.Length == 2 ? null : [.. Initial.Chunk(2).Select(entry => entry[1])];

    /// <summary>Too few lines may mean that the file was cut short. Too many can only be a wrong count.</summary>
    public void CheckCount(long found, InputText text, ReadContext context)
    {
        if (found < Transitions)
        {
            throw new ParseException(text.Length, $"the file ends after {found} of the {Transitions} transitions in its header, so it may be cut short");
        }

        if (found > Transitions)
        {
            context.Warn(text, TransitionsAt, $"the header says {Transitions} transitions, but there are {found}");
        }
    }
}
