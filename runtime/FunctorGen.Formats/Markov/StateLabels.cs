namespace FunctorGen.Formats.Markov;

/// <summary>Gives states the labels of a file's lines. Few lists of labels occur, so each is worked out once.</summary>
internal sealed class StateLabels(MarkovReading reading)
{
    private readonly SequenceTable<byte> _texts = new();
    private readonly List<(int Observation, bool IsInitial)> _meanings = [];

    /// <summary>Gives a state the labels of a text that was learned before, and returns whether it was.</summary>
    public bool TryApply(int state, ReadOnlySpan<byte> text)
    {
        var known = _texts.Find(text);
        if (known < 0)
        {
            return false;
        }

        var (labels, isInitial) = _meanings[known];
        var own = reading.Model.ObservationOf(state);
        reading.Model.Observe(state, own == Observations.None ? labels : reading.Observations.With(own, reading.Observations[labels].ToArray()));
        if (isInitial)
        {
            reading.MakeInitial(state);
        }

        return true;
    }

    /// <summary>Learns what a text means, and gives a state those labels.</summary>
    public void Apply(int state, ReadOnlySpan<byte> text, List<string> names)
    {
        _texts.Intern(text);
        _meanings.Add((reading.Observations.Of([.. names.Select(reading.Declare).OfType<Fact>()]), names.Contains("init")));
        TryApply(state, text);
    }
}
