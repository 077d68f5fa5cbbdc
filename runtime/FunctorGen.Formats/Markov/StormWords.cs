namespace FunctorGen.Formats.Markov;

/// <summary>The words that Storm's formats share.</summary>
internal static class StormWords
{
    public const string NoAction = "__NOLABEL__";

    /// <summary>A number is only the index of a choice, which must not keep states apart.</summary>
    public static bool IsUnnamed(string action) => action == NoAction || action.All(char.IsAsciiDigit);

    public static bool IsActionName(string name) => !IsUnnamed(name) && name[0] != '"' && !name.Any(character => character is <= ' ' or '[');

    public static MarkovKind? KindOf(string word) => word.ToUpperInvariant() switch
    {
        "DTMC" => MarkovKind.Dtmc,
        "CTMC" => MarkovKind.Ctmc,
        "MDP" or "POMDP" => MarkovKind.Mdp,
        "MA" => MarkovKind.Automaton,
        _ => null,
    };
}
