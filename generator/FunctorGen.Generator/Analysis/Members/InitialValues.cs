using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Which collection a member of an interface type holds, as far as its initial value shows.</summary>
internal enum InitialClass
{
    Unknown,

    /// <summary>It starts as a set, and may be given another collection.</summary>
    SetAtFirst,
    Set,
    OrderedDictionary,
}

/// <summary>Reads what the values that a member starts with say beyond its type.</summary>
internal static class InitialValues
{
    /// <summary>The initializers of a member and of its field, and what constructors assign to either.</summary>
    public static List<ExpressionSyntax> Of(ISymbol member, string? field)
    {
        var type = member.ContainingType;
        var stores = type.GetMembers(field ?? "").Prepend(member).ToList();
        var assigned = type.InstanceConstructors.SelectMany(Expressions.SyntaxOf).OfType<ConstructorDeclarationSyntax>()
            .SelectMany(constructor => constructor.DescendantNodes()).OfType<AssignmentExpressionSyntax>()
            .Where(assignment => stores.Exists(store => store.Name == assignment.Left.GetLastToken().ValueText))
            .Select(assignment => assignment.Right);
        return [.. stores.Select(Expressions.InitializerOf).Concat(assigned).OfType<ExpressionSyntax>().Distinct()];
    }

    /// <summary>A member with what its initial values show. One that starts as <c>null!</c> promises as little as one without annotations.</summary>
    public static Member Applied(Member member, AnalysisScope scope)
    {
        if (!member.Type.IsReferenceType || !scope.Declares(member.Symbol) || member.Symbol.ContainingType is null)
        {
            return member;
        }

        var values = Of(member.Symbol, member.Model.Field);
        var startsNull = values.Exists(value => value.IsKind(SyntaxKind.SuppressNullableWarningExpression) && Expressions.IsNullOrDefault(value));
        var type = startsNull && !member.Type.MayBeNull() ? member.Type.WithNullableAnnotation(NullableAnnotation.None) : member.Type;
        var isOpenCollection = type.TypeKind == TypeKind.Interface && type.ItemType() is not null;
        return member with { Type = type, InitialClass = isOpenCollection ? ClassOf(member, values, scope) : InitialClass.Unknown };
    }

    private static InitialClass ClassOf(Member member, List<ExpressionSyntax> values, AnalysisScope scope)
    {
        var classes = values.ConvertAll(value => scope.Compilation.GetSemanticModel(value.SyntaxTree).GetTypeInfo(value).Type);
        if (classes.Exists(made => made.Is(Containers.OrderedDictionary)))
        {
            return InitialClass.OrderedDictionary;
        }

        var sets = classes.Count(made => made?.ItemType() is { } item && Containers.KindOf(made, item) == Model.ContainerKind.Set);
        var staysAsMade = member.Symbol is IFieldSymbol { IsReadOnly: true }
            || (member.Symbol is IPropertySymbol { SetMethod: null } property && Storage.IsAutomatic(property));
        return sets == 0 ? InitialClass.Unknown
            : sets == classes.Count && staysAsMade ? InitialClass.Set
            : InitialClass.SetAtFirst;
    }
}
