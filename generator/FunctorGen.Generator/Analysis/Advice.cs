using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Guesses what a user meant, for the end of a message. Each piece starts with a semicolon, or is empty.</summary>
internal static class Advice
{
    /// <summary>For a member that looks like the name of a state, since another member mentions its type.</summary>
    public static string MarkKey(AnalysisScope scope, ITypeSymbol? successor = null)
    {
        var members = scope.DataMembersOf(scope.State);
        bool IsMentioned(Member key) => members.Exists(other => other != key && Reaches(other.Type, key.Type, scope, depth: 3));
        var candidate = members
            .Where(member => successor is null || member.Type.IsSame(successor))
            .Where(member => member.Type.SpecialType != SpecialType.System_Boolean)
            .Where(member => ValueEquality.Obstacle(member.Type, scope.State) is null)
            .FirstOrDefault(IsMentioned);
        if (scope.Key is not null || candidate is null)
        {
            return "";
        }

        var isPositional = candidate.Symbol.DeclaringSyntaxReferences.Any(syntax => syntax.GetSyntax() is ParameterSyntax);
        return $"; if '{candidate.Model.Title}' names the state, mark it [{(isPositional ? "property: " : "")}StateKey]";
    }

    /// <summary>For an object that has fewer members than its author thinks.</summary>
    public static string StoreMore(ITypeSymbol type, AnalysisScope scope)
    {
        if (HoldCollection(type) is { } hold)
        {
            return $"; {hold}";
        }

        var members = scope.MembersOf(type);
        var computed = type.Lineage().Where(ancestor => !ancestor.IsFramework()).SelectMany(ancestor => ancestor.GetMembers())
            .Where(member => member is IPropertySymbol { IsIndexer: false } && Storage.IsPublic(member) && !member.Has(Attributes.Ignore))
            .Where(property => !members.Exists(member => member.Symbol.Name == property.Name))
            .Select(property => $"'{property.Name}'")
            .Distinct()
            .ToList();
        const string Mend = "store the value, as in { get; init; }, or compute successors with Bisimulation.Explore";
        return computed.Count == 0 ? "" : $"; a computed property is skipped ({string.Join(", ", computed)}), so {Mend}";
    }

    /// <summary>For a type that derives from a collection, or null if it does not.</summary>
    public static string? HoldCollection(ITypeSymbol type)
    {
        var collection = type.Lineage().FirstOrDefault(ancestor => ancestor.IsFrameworkCollection())?.ShortName();
        var mend = $"hold it in a property instead: public {collection} Items {{ get; }} = [];";
        return collection is null ? null : $"{type.Name} derives from {collection}, whose items are no member, so {mend}";
    }

    private static bool Reaches(ITypeSymbol holder, ITypeSymbol wanted, AnalysisScope scope, int depth) => holder.Mentioned().Any(part =>
        part.IsSame(wanted)
        || (depth > 0 && scope.IsInnerObject(part) && scope.DataMembersOf(part).Exists(member => Reaches(member.Type, wanted, scope, depth - 1))));
}
