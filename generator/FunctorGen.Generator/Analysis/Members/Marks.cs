using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds the role that <c>[StateKey]</c> or <c>[FunctorIgnore]</c> gives a member.</summary>
internal static class Marks
{
    /// <summary>An attribute counts on any version of the member, on its field, and on a constructor's parameter of its name.</summary>
    /// <param name="versions">The member and its overrides.</param>
    /// <param name="lineage">The types whose constructors may mark it.</param>
    public static MemberRole? RoleOf(ISymbol[] versions, IEnumerable<INamedTypeSymbol> lineage)
    {
        var fields = versions.SelectMany(version => version.ContainingType.GetMembers(Storage.BackingName(version)));
        var marked = versions.Concat(MarkedParameters(versions[0], lineage)).Concat(fields).ToList();
        if (marked.Exists(symbol => symbol.Has(Attributes.StateKey)))
        {
            return MemberRole.Key;
        }

        return marked.Exists(symbol => symbol.Has(Attributes.Ignore)) ? MemberRole.Carried : null;
    }

    private static IEnumerable<IParameterSymbol> MarkedParameters(ISymbol member, IEnumerable<INamedTypeSymbol> lineage)
    {
        if (!Storage.IsPublic(member) && member.CanBeReferencedByName)
        {
            return [];
        }

        return lineage.SelectMany(ancestor => ancestor.InstanceConstructors)
            .SelectMany(constructor => constructor.Parameters)
            .Where(parameter => !parameter.GetAttributes().IsEmpty && MemberNames.AreNamesakes(parameter.Name, member.Name));
    }
}
