namespace FunctorGen.Generator.Analysis;

/// <summary>What the functor gets of a piece of hidden data.</summary>
internal enum Depth
{
    Nothing,

    /// <summary>The value as one label, compared by its <c>Equals</c>.</summary>
    Label,
    Parts,
}

/// <summary>
/// Which hidden data and which derived classes the functor covers. Neither may cause an error where the plain members fit,
/// so the analysis is run again under another reading until one holds.
/// </summary>
internal sealed class Reading(Depth usual)
{
    private readonly Dictionary<string, Depth> _depths = [];
    private readonly Dictionary<string, Prominence> _met = [];

    /// <summary>How often the reading has been given up for a smaller one.</summary>
    public int Retreats { get; private set; }

    /// <summary>The hidden data that was asked about, the most prominent first.</summary>
    public List<string> Met => [.. _met.OrderBy(hidden => hidden.Value).Select(hidden => hidden.Key)];

    public static Reading Only(IEnumerable<string> hidden)
    {
        var reading = new Reading(Depth.Nothing);
        foreach (var id in hidden)
        {
            reading._depths[id] = Depth.Parts;
        }

        return reading;
    }

    public Depth Of(HiddenMember hidden)
    {
        _met[hidden.Id] = hidden.Prominence;
        return _depths.TryGetValue(hidden.Id, out var depth) ? depth : usual;
    }

    public bool Covers(string derivedClass) => !_depths.ContainsKey(derivedClass);

    public void Retreat(string id, Depth depth)
    {
        _depths[id] = depth;
        Retreats++;
    }
}
