namespace FunctorGen.Formats.Markov;

/// <summary>A reward structure, without its rewards.</summary>
/// <param name="Suffix">What its files have between the model's stem and their extension.</param>
internal sealed record RewardStructure(string Suffix)
{
    public string? Name { get; set; }

    /// <summary>Whether a file gave it rewards of states, even if all are zero.</summary>
    public bool IsOfStates { get; set; }

    public bool IsOfTransitions { get; set; }
}
