using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>One pass over the transitions of a Markov model, which joins the states of its chunks into the encoded system.</summary>
internal sealed class TransitionStream(MarkovReading reading)
{
    private readonly SystemBuilder _builder = reading.Context.NewBuilder(MarkovSystem.NewSchema(reading.IsChain, reading.HasStepLabels, reading.Observations));

    /// <summary>Where the transitions end.</summary>
    public long End { get; private set; } = reading.Text.Length;

    public List<int> Initial { get; } = [];

    /// <summary>The exit rates that follow from timed choices, and so are known only after their states have begun.</summary>
    public List<(int State, int Rate, long Offset)> ExitRates { get; } = [];

    /// <inheritdoc cref="MarkovParser.Highest"/>
    public (int State, long Offset) Highest { get; private set; } = (-1, 0);

    /// <summary>The place in its state of each choice whose number is not that place.</summary>
    public Dictionary<(int State, int Number), int> Renumbered { get; } = [];

    /// <inheritdoc cref="StateRuns.Unbalanced"/>
    public ParseException? Unbalanced { get; private set; }

    /// <inheritdoc cref="StateRuns.IsFarFromOne"/>
    public bool IsFarFromOne { get; private set; }

    /// <summary>One more than the last state that has words so far.</summary>
    public int StateCount => _builder.StateCount;

    public StateBatch NewBatch() => _builder.NewBatch();

    /// <exception cref="UnorderedException">The lines are not in order.</exception>
    public void ReadInOrder(ChunkReader chunks, Func<MarkovParser> create) =>
        new ParallelParsing<MarkovParser>(chunks, reading.Context.Team, create, (parser, share) =>
        {
            parser.HandOver();
            Take(parser);
            _builder.ExpectFile(share);
            reading.Context.Report(share);
            return parser.End is null;
        }).Run();

    public void ReadInAnyOrder(ChunkReader chunks, MarkovParser parser)
    {
        parser.DistrustOrder();
        for (var chunk = new Chunk(); parser.End is null && chunks.Next(chunk);)
        {
            chunk.Validate();
            parser.Parse(chunk);
            parser.HandOver();
            Take(parser);
            reading.Context.Report(chunks.ShareDone);
        }

        parser.Initial.Clear();
        parser.Sort();
        Take(parser);
    }

    public MarkovSystem Build(int stateCount)
    {
        AddEmptyStates(stateCount);
        return new(_builder.Build());
    }

    private void Take(MarkovParser parser)
    {
        var runs = parser.Runs;
        Append(runs.States);
        _builder.Pack();
        runs.Renumbered.ForEach(choice => Renumbered[(choice.State, choice.Number)] = choice.Index);
        Unbalanced ??= runs.Unbalanced;
        IsFarFromOne |= runs.IsFarFromOne;
        Initial.AddRange(parser.Initial);
        Highest = parser.Highest.State > Highest.State ? parser.Highest : Highest;
        End = parser.End ?? End;
    }

    private void Append(StateBatch states)
    {
        for (var first = 0; first < states.Count;)
        {
            if (states.Names[first] < _builder.StateCount)
            {
                throw new UnorderedException();
            }

            // States without transitions have no lines. Those between two such gaps are copied together.
            AddEmptyStates(states.Names[first]);
            var end = states.EndOfConsecutive(first);
            _builder.Add(states, first, end);
            first = end;
        }
    }

    private void AddEmptyStates(int stateCount)
    {
        while (_builder.StateCount < stateCount)
        {
            _builder.Words.Add(Observations.None, 0);
            _builder.EndState();
        }
    }
}
