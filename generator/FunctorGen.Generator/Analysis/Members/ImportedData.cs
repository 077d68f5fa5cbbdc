using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Emit;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Accounts for what the parts of a type from other assemblies store. Their code is unknown, so nothing there is proved to be a cache.
/// A field that a property shows is a member in that property's place, and the runtime reads all others as one label.
/// </summary>
/// <param name="scope">The analysis.</param>
/// <param name="members">The plain members of the whole type.</param>
/// <param name="skipped">Its other properties that the user has not marked.</param>
internal sealed class ImportedData(AnalysisScope scope, List<Member> members, List<IPropertySymbol> skipped)
{
    public const string Advice = "another assembly hides where it is stored, so copy it into a member of your own type, "
        + "or suppress this warning if it is computed";

    private const string PrivateFields = "FunctorGen.Models.PrivateFields";

    // A field that is known to be left over, or a part that may have some.
    private ISymbol? _rest;

    public List<HiddenMember> Data { get; } = [];

    public List<UnreadMember> Unread { get; } = [];

    /// <param name="parts">The imported classes among the type and its bases, the most derived last.</param>
    public void Find(List<INamedTypeSymbol> parts)
    {
        parts.ForEach(Find);
        if (_rest is not null && scope.Compilation.GetTypeByMetadataName(PrivateFields) is { } label)
        {
            Data.Add(Rest(parts.Last(), label));
        }
    }

    private static bool IsCandidate(IPropertySymbol property) =>
        Storage.IsPublic(property) && property.GetMethod is not null && !property.IsAbstract && !property.Type.IsBehaviour();

    private static bool IsAuthored(IMethodSymbol method) =>
        !method.IsStatic && !method.IsAbstract && !method.Has(Attributes.CompilerGenerated) && method.Name is not (nameof(Equals) or nameof(GetHashCode));

    private void Find(INamedTypeSymbol part)
    {
        var getters = skipped.FindAll(property => property.ContainingType.IsSame(part) && IsCandidate(property));
        var fields = ImportedFields.Of(part, scope.Compilation);
        fields?.RemoveAll(field => members.Exists(member => MemberNames.AreNamesakes(field.Name, member.Symbol.Name)));
        foreach (var field in fields?.ToList() ?? [])
        {
            var stored = ImportedFields.Translate(field.Type, part, scope.Compilation);
            var view = getters.Find(property => MemberNames.AreNamesakes(field.Name, property.Name));
            if (view is not null && stored is not null)
            {
                Data.Add(Through(view, field, stored));
                getters.Remove(view);
                fields!.Remove(field);
            }
        }

        // With every field accounted for, the other properties are computed.
        if (fields is null || fields.Count > 0)
        {
            getters.ForEach(ReadIfStore);
            _rest = fields?[0] ?? _rest ?? (TakesInput(part) ? part : null);
        }
    }

    /// <summary>Whether callers can put anything into a type other than through its automatic properties.</summary>
    private bool TakesInput(INamedTypeSymbol part) => part.GetMembers().OfType<IMethodSymbol>().Where(IsAuthored).Any(method => method.MethodKind switch
    {
        MethodKind.Ordinary => method.Name != nameof(ToString),
        MethodKind.PropertySet or MethodKind.ExplicitInterfaceImplementation => true,
        MethodKind.Constructor => !method.Parameters.All(parameter => members.Exists(member => MemberNames.AreNamesakes(parameter.Name, member.Symbol.Name))),
        _ => false,
    });

    /// <summary>The getter is read where its value fits the field, since a field that can change may be filled on first use.</summary>
    private HiddenMember Through(IPropertySymbol view, IFieldSymbol field, ITypeSymbol stored)
    {
        if (scope.Compilation.HasImplicitConversion(view.Type, stored))
        {
            return new(view, view, view.Type, field.Name);
        }

        return field.IsReadOnly ? new(view, null, stored, field.Name) : new(view, view, view.Type, null);
    }

    /// <summary>A collection or an object behind a getter is read part by part, since it may hold successors.</summary>
    private void ReadIfStore(IPropertySymbol property)
    {
        var type = property.Type;
        var isCollection = type.ItemType() is { SpecialType: not SpecialType.System_Char };
        var isOpen = (isCollection || type.IsComposite()) && type is not IArrayTypeSymbol && !type.IsRecord && !Mutability.IsFixed(type);
        var mayBeStore = isOpen || (isCollection && TakesInput(property.ContainingType));

        // A sequence of states may be a walk over the graph, which would never end on a cycle.
        if (mayBeStore && type.Is("System.Collections.Generic.IEnumerable") && scope.MentionsState(type))
        {
            Unread.Add(UnreadMember.Data(property, Advice));
        }
        else if (mayBeStore)
        {
            Data.Add(new(property, property, type, null) { IsOptional = scope.IsInferred && !Sorts.MayHoldStates(type, scope) });
        }
        else if (!scope.IsInferred)
        {
            Unread.Add(HasMutator(property) ? UnreadMember.Data(property, Advice) : new(Rules.IncidentalField, property, "it is taken to be computed"));
        }
    }

    /// <summary>Whether a method such as <c>SetName</c> or <c>Rename(name)</c> seems to store into a property.</summary>
    private static bool HasMutator(IPropertySymbol property) => property.ContainingType.GetMembers().OfType<IMethodSymbol>()
        .Where(method => method is { MethodKind: MethodKind.Ordinary, IsStatic: false })
        .Any(method => method.Parameters.Any(parameter => parameter.Type.IsSame(property.Type)
            && (MemberNames.AreNamesakes(parameter.Name, property.Name) || method.Name.EndsWith(property.Name, StringComparison.Ordinal))));

    private HiddenMember Rest(INamedTypeSymbol owner, INamedTypeSymbol label)
    {
        var shown = members.Select(member => member.Symbol)
            .Concat(Data.Where(hidden => scope.Reading.Of(hidden) != Depth.Nothing).Select(hidden => hidden.Shown));
        var imported = shown.Where(symbol => !scope.Declares(symbol)).ToList();
        var showsStates =
            imported.Exists(symbol => symbol is IPropertySymbol property && Storage.BackingField(property) is null && scope.MentionsState(property.Type));
        var names = string.Concat(imported.Select(symbol => ", " + CodeWriter.Literal(symbol.Name)));
        var getter = $"global::{PrivateFields}.Of<{owner.FullName()}>({{0}}, showsStates: {(showsStates ? "true" : "false")}{names})";

        // A class that takes arguments and has no member must keep them somewhere.
        var isAllThereIs = members.Count == 0 && Data.Count == 0 && !scope.State.DerivesFrom(owner);
        var isCertain = _rest is IFieldSymbol || isAllThereIs;
        var named = _rest is IFieldSymbol ? _rest : owner.InstanceConstructors.SelectMany(constructor => constructor.Parameters).FirstOrDefault() ?? _rest!;
        return new(named, null, label.WithNullableAnnotation(NullableAnnotation.NotAnnotated), null)
        {
            Code = ("PrivateFields", getter, "{1}.CopyTo({0})"),
            IsOptional = !isCertain,
            Prominence = Prominence.Other,
        };
    }
}
