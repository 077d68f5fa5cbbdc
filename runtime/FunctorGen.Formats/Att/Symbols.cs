namespace FunctorGen.Formats.Att;

/// <summary>The symbols that mean something special to some tool. No two are one to every tool, so each keeps its bytes.</summary>
internal static class Symbols
{
    public const string Epsilon = "@0@";
    public const string Space = "@_SPACE_@";

    /// <summary>OpenFst's epsilon in a file without a table of symbols.</summary>
    public const string NumberedEpsilon = "0";

    public static bool IsEpsilon(string symbol) => symbol is Epsilon or "@_EPSILON_SYMBOL_@" or "<eps>" or "<epsilon>" or "ε" or "";

    /// <summary>Whether HFST and foma match it with any symbol that the automaton does not name.</summary>
    public static bool IsWildcard(string symbol) => symbol is "@_IDENTITY_SYMBOL_@" or "@_UNKNOWN_SYMBOL_@";

    /// <summary>Whether it is a flag diacritic such as <c>@U.case.nom@</c>, which reads no input.</summary>
    public static bool IsFlag(string symbol) => symbol is ['@', 'P' or 'N' or 'R' or 'D' or 'C' or 'U' or 'E', '.', _, .., '@'];

    public static bool IsSpecial(string symbol) => symbol == Space || IsEpsilon(symbol) || IsWildcard(symbol) || IsFlag(symbol);
}
