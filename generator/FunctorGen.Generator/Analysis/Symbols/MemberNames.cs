using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>The names of members, less what conventions and the compiler add to them.</summary>
internal static class MemberNames
{
    /// <summary>Whether a parameter is named after a member, as <c>next</c> is after <c>Next</c> and <c>_next</c>.</summary>
    public static bool AreNamesakes(string parameter, string member) =>
        string.Equals(Stem(parameter), Stem(member), StringComparison.OrdinalIgnoreCase);

    public static string IdOf(ISymbol member) => $"{member.ContainingType.MetadataName}.{member.Name}";

    public static string TitleOf(ISymbol member) => member.CanBeReferencedByName ? member.Name : Stem(member.Name).Split('.').Last();

    private static string Stem(string name)
    {
        if (name.StartsWith("<", StringComparison.Ordinal))
        {
            return name.Substring(1, Math.Max(0, name.IndexOf('>') - 1));
        }

        var unprefixed = name.StartsWith("m_", StringComparison.Ordinal) ? name.Substring(2) : name;
        return unprefixed.TrimStart('_');
    }
}
