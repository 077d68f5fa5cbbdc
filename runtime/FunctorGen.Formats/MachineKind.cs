namespace FunctorGen.Formats;

/// <summary>What a file describes, where its content does not always tell.</summary>
public enum MachineKind
{
    /// <summary>A Markov chain with probabilities.</summary>
    Dtmc,

    /// <summary>A Markov chain with rates.</summary>
    Ctmc,
}
