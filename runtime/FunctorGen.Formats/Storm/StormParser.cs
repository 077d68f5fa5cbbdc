using System.Runtime.CompilerServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Storm;

/// <summary>Parses the lines of Storm's explicit transitions.</summary>
internal sealed unsafe class StormParser(MarkovReading reading) : MarkovParser(reading)
{
    private readonly bool _isAutomaton = reading.Kind == MarkovKind.Automaton;
    private readonly int _timed = reading.Kind == MarkovKind.Automaton ? reading.Observations.Of(new Fact(FactKind.Timed)) : 0;
    private readonly ValueList<int> _targets = new();
    private readonly ValueList<int> _rates = new();
    private readonly List<(int State, int Rate, long Offset)> _exitRates = [];

    // Few lists of rates occur, so each is divided by its sum once.
    private readonly SequenceTable<int> _rateLists = new();
    private readonly List<(int Total, Weight[] Shares)> _divided = [];
    private (int Source, int Number, int Observation, long Offset)? _choice;
    private bool _isEmpty;

    public override void HandOver()
    {
        Reading.Stream.ExitRates.AddRange(_exitRates);
        _exitRates.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override byte* ParseUsualLines(byte* line, long offset)
    {
        if (!_isAutomaton)
        {
            return ParseUsualTransitions(line, offset, mayHaveAction: !Reading.IsChain);
        }

        var at = line + 2;
        if (line[0] != '*' || line[1] != ' ' || !Number(ref at, out var target) || target >= Reading.StateLimit || !UsualWeight(ref at, out var weight))
        {
            return null;
        }

        at = LineEnd(at);
        if (at is not null)
        {
            AddToChoice(target, weight, offset);
        }

        return at;
    }

    protected override void ParseLine(ref Fields fields)
    {
        var at = fields.Offset;
        if (!_isAutomaton)
        {
            var source = State(ref fields);
            var choice = Reading.IsChain ? 0 : fields.Choice();
            var target = State(ref fields);
            var weight = fields.Number(Weights);
            Add(source, choice, Reading.IsChain || fields.IsDone ? Observations.None : ActionOf(fields.Name("an action")), target, weight, at);
        }
        else if (fields.Skip("*"u8))
        {
            AddToChoice(State(ref fields), fields.Number(Weights), at);
        }
        else
        {
            BeginChoice(ref fields);
        }

        fields.ExpectEnd();
    }

    protected override void EndChunk()
    {
        if (_choice is not var (source, number, observation, at))
        {
            return;
        }

        _choice = null;
        var (total, shares) = observation == _timed && !_isEmpty ? Divided() : (1, []);
        if (_isEmpty || total == 0)
        {
            throw new ParseException(at, "this choice has no transitions");
        }

        for (var index = 0; index < shares.Length; index++)
        {
            Add(source, number, observation, _targets[index], shares[index], at);
        }

        if (observation == _timed)
        {
            _exitRates.Add((source, total, at));
        }
    }

    /// <summary>These files have no counts, so only the size of the file bounds the states.</summary>
    private int State(ref Fields fields)
    {
        var at = fields.Offset;
        return ReadContext.StateCount(Reading.Text, Math.Min(fields.Count("the number of a state"), long.MaxValue - 1) + 1, at) - 1;
    }

    /// <summary>A line <c>source action</c> starts a choice, and lines <c>* target value</c> fill it. The action ! is timed, and has rates.</summary>
    private void BeginChoice(ref Fields fields)
    {
        EndChunk();
        var at = fields.Offset;
        var source = State(ref fields);
        var action = fields.Name("an action, or !");
        var observation = StormWords.IsUnnamed(action) ? Observations.None : action == "!" ? _timed : ActionOf(action);
        (_choice, _isEmpty) = ((source, NextUnnumberedChoice(), observation, at), true);
        _targets.Count = _rates.Count = 0;
    }

    private void AddToChoice(int target, Weight weight, long at)
    {
        var (source, number, observation, _) = _choice ?? throw new ParseException(at, "a line with a state and an action must come first");
        _isEmpty = false;
        if (observation == _timed)
        {
            _targets.Add(target);
            _rates.Add(weight.Id);
        }
        else
        {
            Add(source, number, observation, target, weight, at);
        }
    }

    private (int Total, Weight[] Shares) Divided()
    {
        var known = _rateLists.Intern(_rates.Span);
        if (known == _divided.Count)
        {
            var numbers = Reading.Numbers;
            var total = ExactSum.Of(numbers, _rates.Span);
            var shares = Array.ConvertAll(_rates.Span.ToArray(), rate => numbers.Quotient(rate, total));
            _divided.Add((total, Array.ConvertAll(shares, share => new Weight(share, numbers.ToDouble(share), numbers.ToDouble(share)))));
        }

        return _divided[known];
    }
}
