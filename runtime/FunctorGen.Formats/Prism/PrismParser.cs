using System.Runtime.CompilerServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>Parses the lines of PRISM's transitions, one to a line or in rows.</summary>
internal sealed unsafe class PrismParser(MarkovReading reading) : MarkovParser(reading)
{
    private readonly bool _hasWeights = reading.Kind != MarkovKind.Lts;
    private readonly List<(int Target, Numbers.Weight Weight)> _row = [];

    /// <summary>Whether what follows the source is a row: entries <c>weight:target</c>, or an interval, which is refused there.</summary>
    public static bool IsRow(in Fields fields) => fields.Peek().Contains((byte)':') || fields.Peek() is [(byte)'[', ..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override byte* ParseUsualLines(byte* line, long offset) => _hasWeights ? ParseUsualTransitions(line, offset, mayHaveAction: true) : null;

    protected override void ParseLine(ref Fields fields)
    {
        var at = fields.Offset;
        if (fields.Skip("#"u8))
        {
            End = PrismSections.StartsSection(fields.Rest) ? at : null;
            return;
        }

        if (fields.Skip("-"u8))
        {
            ReadInitial(ref fields);
            return;
        }

        var source = fields.State(Reading.StateLimit);
        if (IsRow(fields))
        {
            ReadRow(ref fields, source, at);
        }
        else if (!fields.IsDone || !Reading.IsChain)
        {
            var choice = Reading.IsChain ? 0 : fields.Choice();
            var target = fields.State(Reading.StateLimit);
            var weight = _hasWeights ? fields.Number(Weights) : new(1, 1, 1);
            Add(source, choice, Action(ref fields), target, weight, at);
        }
    }

    /// <summary>A line such as <c>- 3 -</c> has dashes in all columns but the target's.</summary>
    private void ReadInitial(ref Fields fields)
    {
        fields.Skip("-"u8);
        Initial.Add(fields.State(Reading.StateLimit));
        fields.Skip("-"u8);
        fields.ExpectEnd();
    }

    private void ReadRow(ref Fields fields, int source, long at)
    {
        _row.Clear();
        while (IsRow(fields))
        {
            var weight = fields.Number(Weights, ":"u8);
            fields.Expect(':');
            _row.Add((fields.State(Reading.StateLimit), weight));
        }

        var action = Action(ref fields);
        var choice = Reading.IsChain ? 0 : NextUnnumberedChoice();
        foreach (var (target, weight) in _row)
        {
            Add(source, choice, action, target, weight, at);
        }
    }

    private int Action(ref Fields fields)
    {
        if (fields.IsDone)
        {
            return Observations.None;
        }

        var name = char.IsAsciiDigit((char)fields.Rest[0]) ? throw fields.Expected("an action or the end of the line") : fields.Name("an action");
        fields.ExpectEnd();
        return ActionOf(name);
    }
}
