namespace FunctorGen.Formats.Markov;

/// <summary>The text of a .sta file: its header, and the values of each state that has any. They tell no states apart.</summary>
internal class Valuations(string variables)
{
    private readonly ValueList<byte> _texts = new();
    private readonly ValueList<(int Start, int Length)> _places = new();

    public string Variables { get; } = variables;

    /// <summary>Empty for a state without values.</summary>
    public virtual ReadOnlySpan<byte> this[int state] =>
        state < _places.Count ? _texts.Span.Slice(_places[state].Start, _places[state].Length) : [];

    public void Set(int state, ReadOnlySpan<byte> values)
    {
        _places.Extend(Math.Max(0, state + 1 - _places.Count)).Clear();
        _places[state] = (_texts.Count, values.Length);
        _texts.Add(values);
    }

    /// <summary>The values of some states, as those of a new system.</summary>
    public virtual Valuations Of(int[] states)
    {
        var chosen = new Valuations(Variables);
        for (var state = 0; state < states.Length; state++)
        {
            chosen.Set(state, this[states[state]]);
        }

        return chosen;
    }
}
