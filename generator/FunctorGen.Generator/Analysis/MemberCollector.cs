using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Lists what a type holds: a record's positional parameters, then its other members, those of base types first.</summary>
internal sealed class MemberCollector(AnalysisScope scope, INamedTypeSymbol type)
{
    private readonly List<INamedTypeSymbol> _lineage = [.. type.Lineage().Where(ancestor => ancestor.SpecialType == SpecialType.None).Reverse()];

    public List<Member> Collect()
    {
        if (type.IsTupleType)
        {
            return [.. type.TupleElements.Select(element => Plain(element, element.Type) with { IsNamed = element.IsExplicitlyNamedTupleElement })];
        }

        if (type.IsFramework())
        {
            return [.. type.GetMembers().OfType<IPropertySymbol>().Where(IsPublic).Select(property => Plain(property, property.Type) with { IsNamed = false })];
        }

        var declared = _lineage.SelectMany(ancestor => ancestor.GetMembers())
            .Where(symbol => symbol is { IsStatic: false } and (IPropertySymbol { IsIndexer: false, IsOverride: false } or IFieldSymbol { AssociatedSymbol: null }))
            .ToList();
        var members = declared.OfType<IPropertySymbol>().ToDictionary<IPropertySymbol, ISymbol, Member?>(property => property, FromProperty, SymbolEqualityComparer.Default);

        // A field that a property reads or writes belongs to that property.
        var backing = members.Values.SelectMany(member => member?.Symbol is IPropertySymbol property ? Identifiers(property) : []).ToList();
        var positional = PositionalConstructor(type)?.Parameters.Select(parameter => parameter.Name).ToList() ?? [];
        return [.. declared
            .Select(symbol => symbol is IFieldSymbol field ? FromField(field, backing.Contains(field.Name)) : members[symbol])
            .OfType<Member>()
            .OrderBy(member => member.Model.Read == ReadBy.Name && positional.IndexOf(member.Symbol.Name) is >= 0 and var index ? index : int.MaxValue)];
    }

    /// <summary>Whether a parameter is named after a member, as <c>next</c> is after <c>Next</c> and <c>_next</c>.</summary>
    public static bool AreNamesakes(string parameter, string member) => string.Equals(Stem(parameter), Stem(member), StringComparison.OrdinalIgnoreCase);

    private static string Stem(string name) =>
        name.StartsWith("<", StringComparison.Ordinal) ? name.Substring(1, Math.Max(0, name.IndexOf('>') - 1))
        : (name.StartsWith("m_", StringComparison.Ordinal) ? name.Substring(2) : name).TrimStart('_');

    private static bool IsPublic(ISymbol symbol) => symbol is { DeclaredAccessibility: Accessibility.Public, IsStatic: false };

    private static IMethodSymbol? PositionalConstructor(INamedTypeSymbol record) => record.DeclaringSyntaxReferences.IsEmpty
        ? record.InstanceConstructors.FirstOrDefault(constructor => record.GetMembers("Deconstruct").OfType<IMethodSymbol>().Any(method =>
            method.Has(Attributes.CompilerGenerated) && method.Parameters.Select(part => part.Name).SequenceEqual(constructor.Parameters.Select(part => part.Name))))
        : record.InstanceConstructors.FirstOrDefault(constructor => constructor.DeclaringSyntaxReferences.Any(syntax => syntax.GetSyntax() is RecordDeclarationSyntax));

    private static IEnumerable<string> Identifiers(IPropertySymbol property) => property.DeclaringSyntaxReferences
        .Select(reference => reference.GetSyntax()).OfType<PropertyDeclarationSyntax>()
        .SelectMany(syntax => ((SyntaxNode?)syntax.AccessorList ?? syntax.ExpressionBody)?.DescendantNodes() ?? [])
        .OfType<IdentifierNameSyntax>().Select(name => name.Identifier.ValueText);

    /// <summary>The field that a getter does nothing but return, perhaps wrapped as read-only.</summary>
    private static IFieldSymbol? ExposedField(IPropertySymbol property)
    {
        var returned = property.GetMethod?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression,
            AccessorDeclarationSyntax { ExpressionBody: { } arrow } => arrow.Expression,
            AccessorDeclarationSyntax { Body.Statements: [ReturnStatementSyntax statement] } => statement.Expression,
            _ => null,
        };
        returned = returned is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "AsReadOnly" } wrapped } ? wrapped.Expression : returned;
        returned = returned is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access ? access.Name : returned;
        return returned is IdentifierNameSyntax { Identifier.ValueText: var name }
            ? property.ContainingType.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => !field.IsStatic && !IsPublic(field) && (field.Name == name || field.Name == $"<{name}>P"))
            : null;
    }

    private static string? BackingField(IPropertySymbol property) =>
        property.ContainingType.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => field.AssociatedSymbol.IsSame(property))?.Name
        ?? (property.DeclaringSyntaxReferences.IsEmpty && property.GetMethod?.Has(Attributes.CompilerGenerated) == true && property.Name != "EqualityContract"
            ? $"<{property.Name}>k__BackingField"
            : null);

    private static Member Plain(ISymbol symbol, ITypeSymbol memberType) =>
        new(symbol, memberType, new(symbol.Name, TypeFacts.Escaped(symbol.Name), symbol.Name, memberType.FullName(), "", null, MemberRole.Data, ReadBy.Name));

    private Member? FromProperty(IPropertySymbol first)
    {
        List<IPropertySymbol> overrides = [first];
        foreach (var ancestor in _lineage)
        {
            overrides.AddRange(ancestor.GetMembers(first.Name).OfType<IPropertySymbol>().Where(candidate => candidate.OverriddenProperty.IsSame(overrides[overrides.Count - 1])).ToList());
        }

        var property = overrides[overrides.Count - 1];
        var setter = overrides.Select(version => version.SetMethod).LastOrDefault(method => method is not null);
        var (marked, backing, exposed) = (MarkedRole([.. overrides]), BackingField(property), ExposedField(property));
        var isSettable = setter is not null && scope.CanAccess(setter, type) && !IsHidden(property);
        var isReadable = overrides.Any(version => version.GetMethod is { } getter && scope.CanAccess(getter, type));

        // A lazy cache behind the field keyword has a field and no setter, and is computed all the same.
        var isStored = backing is not null && (setter is not null || IsAutomatic(property) || HasParameter(property));
        var holdsData = isStored || exposed is not null || (IsPublic(property) && isReadable && (setter is not null || HasParameter(property)));
        if (!(holdsData || marked == MemberRole.Key) || (marked is null && !IsPublic(property) && !isStored))
        {
            return null;
        }

        var role = marked ?? (IsPublic(property) ? MemberRole.Data : Unseen(property));
        var member = exposed is not null && !isSettable && !property.Type.IsSame(exposed.Type)
            ? Reached(property, exposed, exposed.Type, exposed.Name, role, scope.CanAccess(exposed, type) && exposed.CanBeReferencedByName)
            : Reached(property, property, property.Type, backing ?? exposed?.Name, role, isReadable);
        return member with { IsSettable = isSettable, Model = member.Model with { Id = IdOf(first) } };
    }

    private Member? FromField(IFieldSymbol field, bool backsProperty)
    {
        var marked = MarkedRole([field]);
        if (marked is null && !IsPublic(field)
            && (backsProperty || (!field.CanBeReferencedByName && BacksCapturedParameter(field)) || (field.DeclaredAccessibility == Accessibility.Private && !HasParameter(field))))
        {
            return null;
        }

        var role = marked ?? (IsPublic(field) ? MemberRole.Data : Unseen(field));
        var isReachable = field.CanBeReferencedByName && scope.CanAccess(field, type);
        return Reached(field, field, field.Type, field.Name, role, isReachable) with { IsSettable = isReachable && !field.IsReadOnly && !IsHidden(field) };
    }

    private static bool BacksCapturedParameter(IFieldSymbol field) =>
        field.ContainingType.GetMembers().OfType<IPropertySymbol>().Any(property => IsPublic(property) && AreNamesakes(field.Name, property.Name));

    private static bool IsAutomatic(IPropertySymbol property) =>
        property.GetMethod?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not (ArrowExpressionClauseSyntax or AccessorDeclarationSyntax { Body: not null } or AccessorDeclarationSyntax { ExpressionBody: not null });

    private static string IdOf(ISymbol symbol) => $"{symbol.ContainingType.MetadataName}.{symbol.Name}";

    private Member Reached(ISymbol declared, ISymbol read, ITypeSymbol readType, string? field, MemberRole role, bool isAccessible)
    {
        var title = declared.CanBeReferencedByName ? declared.Name : Stem(declared.Name);
        var readBy = !isAccessible ? ReadBy.Reflection : IsHidden(read) ? ReadBy.Cast : ReadBy.Name;
        if (readBy == ReadBy.Reflection && field is null)
        {
            throw Rules.Unsupported.Mistake(scope.LocationOf(declared), title, "generated code cannot read it");
        }

        scope.Touch(read);
        var shown = IsHidden(declared) ? $"{declared.ContainingType.Name}.{title}" : title;
        return new(declared, readType, new(IdOf(declared), TypeFacts.Escaped(read.Name), shown, readType.FullName(), read.ContainingType.FullName(), field, role, readBy));
    }

    private bool IsHidden(ISymbol symbol) =>
        _lineage.SkipWhile(ancestor => !ancestor.IsSame(symbol.ContainingType)).Skip(1).Any(later => later.GetMembers(symbol.Name).Any(hider => !hider.IsOverride));

    private static bool HasParameter(ISymbol symbol) =>
        symbol.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters).Any(parameter => AreNamesakes(parameter.Name, symbol.Name));

    private MemberRole Unseen(ISymbol symbol)
    {
        var (location, title) = (scope.LocationOf(symbol), symbol.CanBeReferencedByName ? symbol.Name : Stem(symbol.Name));
        scope.Report(Rules.UnseenMember.Fixable(location, DiagnosticIds.Ignorable, symbol.Locations.Contains(location) ? "" : null, title));
        return MemberRole.Carried;
    }

    /// <summary>An attribute counts on any version of the member, on its field, and on a constructor's parameter of its name.</summary>
    private MemberRole? MarkedRole(ISymbol[] versions)
    {
        var parameters = _lineage.SelectMany(ancestor => ancestor.InstanceConstructors).SelectMany(constructor => constructor.Parameters)
            .Where(parameter => !parameter.GetAttributes().IsEmpty && AreNamesakes(parameter.Name, versions[0].Name) && (IsPublic(versions[0]) || !versions[0].CanBeReferencedByName));
        var fields = versions.SelectMany(version => version.ContainingType.GetMembers($"<{version.Name}>k__BackingField"));
        var marked = versions.Concat(parameters).Concat(fields).ToList();
        return marked.Exists(symbol => symbol.Has(Attributes.StateKey)) ? MemberRole.Key
            : marked.Exists(symbol => symbol.Has(Attributes.Ignore)) ? MemberRole.Carried
            : null;
    }
}
