namespace FunctorGen.Formats.Markov;

/// <summary>The words that Storm's formats share.</summary>
internal static class StormWords
{
    public const string NoAction = "__NOLABEL__";

    public static MarkovKind? KindOf(string word) => word.ToUpperInvariant() switch
    {
        "DTMC" => MarkovKind.Dtmc,
        "CTMC" => MarkovKind.Ctmc,
        "MDP" or "POMDP" => MarkovKind.Mdp,
        "MA" => MarkovKind.Automaton,
        _ => null,
    };
}
