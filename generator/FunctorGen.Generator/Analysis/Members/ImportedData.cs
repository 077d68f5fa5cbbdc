using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Accounts for what the part of a type from another assembly stores. Its code is unknown, so names and types must tell.</summary>
/// <param name="scope">The analysis.</param>
/// <param name="members">The plain members of the whole type.</param>
/// <param name="skipped">Its other properties that the user has not marked.</param>
internal sealed class ImportedData(AnalysisScope scope, List<Member> members, List<IPropertySymbol> skipped)
{
    public const string Advice = "another assembly hides where it is stored, so copy it into a member of your own type, "
        + "or suppress this warning if it is computed";

    public List<HiddenMember> Readable { get; } = [];

    public List<UnreadMember> Findings { get; } = [];

    public void Find(INamedTypeSymbol part)
    {
        var getters = skipped.FindAll(property => property.ContainingType.IsSame(part) && IsCandidate(property));
        var fields = ImportedFields.Of(part, scope.Compilation);
        if (fields is null)
        {
            getters.ForEach(Guess);
            FindOpaque(part, getters);
            return;
        }

        fields.RemoveAll(field => members.Exists(member => MemberNames.AreNamesakes(field.Name, member.Symbol.Name)));
        foreach (var field in fields.ToList())
        {
            var stored = ImportedFields.Translate(field.Type, part, scope.Compilation);
            var view = getters.Find(property => MemberNames.AreNamesakes(field.Name, property.Name));
            if (view is not null && stored is not null)
            {
                Readable.Add(Through(view, field, stored));
                getters.Remove(view);
                fields.Remove(field);
            }
        }

        // With every field accounted for, the other properties are computed.
        if (fields.Count > 0)
        {
            getters.ForEach(Guess);
            var isAllThereIs = members.Count == 0 && Readable.Count == 0 && !part.IsAbstract && !IsBase(part);
            Findings.AddRange(fields.Select(field => isAllThereIs ? UnreadMember.Unread(field, Advice) : new(Rules.IncidentalField, field)));
        }
    }

    private static bool IsCandidate(IPropertySymbol property) =>
        Storage.IsPublic(property) && property.GetMethod is not null && !property.IsAbstract && !property.Type.IsBehaviour();

    /// <summary>Whether a method such as <c>SetName</c> or <c>Rename(name)</c> seems to store into a property.</summary>
    private static bool HasMutator(IPropertySymbol property) => property.ContainingType.GetMembers().OfType<IMethodSymbol>()
        .Where(method => method is { MethodKind: MethodKind.Ordinary, IsStatic: false })
        .Any(method => method.Parameters.Any(parameter => Names(method, parameter, property)));

    private static bool Names(IMethodSymbol method, IParameterSymbol parameter, IPropertySymbol property)
    {
        var isNamed = MemberNames.AreNamesakes(parameter.Name, property.Name) || method.Name.EndsWith(property.Name, StringComparison.Ordinal);
        return isNamed && parameter.Type.IsSame(property.Type);
    }

    private static bool IsOpenStore(ITypeSymbol type) => type is not IArrayTypeSymbol && type.CanBeFilled();

    /// <summary>Whether callers can put anything into a type other than through its members.</summary>
    private bool TakesInput(INamedTypeSymbol part) => part.GetMembers().OfType<IMethodSymbol>()
        .Where(method => !method.IsStatic && method.Name != nameof(Equals) && !method.Has(Attributes.CompilerGenerated))
        .Any(method => method.MethodKind switch
        {
            MethodKind.Ordinary => method.ReturnsVoid || !method.Parameters.IsEmpty,
            MethodKind.Constructor => !method.Parameters.All(IsMember),
            _ => false,
        });

    private bool IsMember(IParameterSymbol parameter) => members.Exists(member => MemberNames.AreNamesakes(parameter.Name, member.Symbol.Name));

    private bool IsBase(INamedTypeSymbol part) => scope.State.DerivesFrom(part);

    /// <summary>The getter is read where its value fits the field, since a field that can change may be filled on first use.</summary>
    private HiddenMember Through(IPropertySymbol view, IFieldSymbol field, ITypeSymbol stored)
    {
        if (scope.Compilation.HasImplicitConversion(view.Type, stored))
        {
            return new(view, view, view.Type, field.Name);
        }

        return field.IsReadOnly ? new(view, null, stored, field.Name) : new(view, view, view.Type, null);
    }

    private void Guess(IPropertySymbol property)
    {
        var isCollection = property.Type.ItemType() is { SpecialType: not SpecialType.System_Char };
        var mayBeStore = (isCollection || property.Type.CanBeFilled()) && (TakesInput(property.ContainingType) || IsOpenStore(property.Type));

        // A sequence of states may be a walk over the graph, which would never end on a cycle.
        var mayWalk = property.Type.Is("System.Collections.Generic.IEnumerable") && property.Type.Mentioned().Any(part => Sorts.Of(part) is not null);
        if (mayBeStore && mayWalk)
        {
            Findings.Add(UnreadMember.Unread(property, Advice));
        }
        else if (mayBeStore || HasMutator(property))
        {
            Readable.Add(new(property, property, property.Type, null));
        }
        else if (members.Count == 0 && !IsBase(property.ContainingType))
        {
            Findings.Add(UnreadMember.Unread(property, Advice));
        }
        else
        {
            Findings.Add(new(Rules.IncidentalField, property));
        }
    }

    /// <summary>A class that takes arguments and has no property must keep them somewhere.</summary>
    private void FindOpaque(INamedTypeSymbol part, List<IPropertySymbol> getters)
    {
        if (members.Count == 0 && getters.Count == 0 && !part.IsAbstract && !IsBase(part))
        {
            var parameter = part.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
                .FirstOrDefault(candidate => !candidate.Type.IsSame(part));
            Findings.AddRange(parameter is null ? [] : [UnreadMember.Unread(parameter, Advice)]);
        }
    }
}
