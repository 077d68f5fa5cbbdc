namespace FunctorGen.Formats.Markov;

/// <summary>A reward structure, without its rewards.</summary>
/// <param name="Suffix">What its files have between the model's stem and their extension.</param>
internal sealed record RewardStructure(string Suffix)
{
    public string? Name { get; set; }

    /// <summary>Whether a file gave it rewards of states, even if all are zero.</summary>
    public bool IsOfStates { get; set; }

    public bool IsOfTransitions { get; set; }

    /// <summary>Whether the file gave those of transitions only to whole choices, as Storm does even in a chain.</summary>
    public bool IsOfChoices { get; init; }

    /// <summary>Whether it is the one structure that Storm allows to have no name.</summary>
    public bool IsStormDefault { get; init; }
}
