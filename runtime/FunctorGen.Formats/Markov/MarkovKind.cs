namespace FunctorGen.Formats.Markov;

internal enum MarkovKind
{
    Dtmc,
    Ctmc,
    Mdp,

    /// <summary>An MDP whose file gives no probabilities.</summary>
    Lts,

    /// <summary>A Markov automaton: an MDP in which a state with an exit rate has one timed choice.</summary>
    Automaton,
}
