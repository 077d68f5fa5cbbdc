namespace FunctorGen.Formats;

/// <summary>What a file describes, where its content does not always tell.</summary>
public enum MachineKind
{
    /// <summary>A Markov chain with probabilities.</summary>
    Dtmc,

    /// <summary>A Markov chain with rates.</summary>
    Ctmc,

    /// <summary>A deterministic automaton.</summary>
    Dfa,

    /// <summary>An automaton that may be nondeterministic.</summary>
    Nfa,

    /// <summary>A machine whose transitions have an input and an output.</summary>
    Mealy,

    /// <summary>A machine whose transitions have an input, and whose states have an output.</summary>
    Moore,

    /// <summary>A machine whose states have an output, and in which an input leads to a distribution.</summary>
    Mdp,

    /// <summary>A machine in which an input leads to a distribution of outputs and states.</summary>
    StochasticMealy,

    /// <summary>An automaton in AT&amp;T text whose arcs have one label.</summary>
    Acceptor,

    /// <summary>An automaton in AT&amp;T text whose arcs have two labels.</summary>
    Transducer,
}
