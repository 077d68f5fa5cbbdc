using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds where making an object runs code that the user wrote. Where the source is not at hand, that is assumed.</summary>
internal static class OwnCode
{
    /// <summary>Whether a type may have an <c>Equals</c> that looks inside.</summary>
    public static bool MayCompareContents(ITypeSymbol type) =>
        type.IsRecord || type.IsAbstract || type.Implements("System.IEquatable")
        || type.Lineage().Any(ancestor => ancestor.SpecialType == SpecialType.None && !ancestor.GetMembers(nameof(GetHashCode)).IsEmpty);

    /// <summary>Whether reading or writing a member is more than reading or writing a field.</summary>
    public static bool InAccessors(ISymbol member)
    {
        if (member is not IPropertySymbol property || member.ContainingType.IsFramework())
        {
            return false;
        }

        return !IsAutomatic(property.GetMethod) || !IsAutomatic(property.SetMethod);
    }

    /// <summary>Whether a constructor of a type or of its bases may have statements.</summary>
    public static bool InConstructors(INamedTypeSymbol type) => !type.IsFramework() && type.Lineage()
        .Where(ancestor => ancestor.SpecialType == SpecialType.None)
        .SelectMany(ancestor => ancestor.InstanceConstructors)
        .Any(MayHaveStatements);

    /// <summary>Whether a parameter goes straight into the property that the compiler has made for it.</summary>
    public static bool IsPositional(ISymbol member, IParameterSymbol parameter) =>
        member.ContainingType.IsFramework()
        || Expressions.SyntaxOf(member).Any(syntax => syntax is ParameterSyntax && Expressions.SyntaxOf(parameter).Contains(syntax));

    /// <summary>
    /// Whether each new object has a collection of its own in a member: true if all that the source assigns to it is new,
    /// false if it may be shared, and null if the source does not say.
    /// </summary>
    public static bool? StartsFresh(ISymbol member, string? field)
    {
        var values = InitialValues.Of(member, field);
        return values.Count == 0 ? null : values.TrueForAll(value => IsNew(value, member.ContainingType));
    }

    private static bool IsAutomatic(IMethodSymbol? accessor)
    {
        if (accessor is null || accessor.IsImplicitlyDeclared)
        {
            return true;
        }

        return accessor.DeclaringSyntaxReferences.IsEmpty
            ? accessor.Has(Attributes.CompilerGenerated)
            : Expressions.SyntaxOf(accessor).All(syntax => syntax is ParameterSyntax || IsBare(syntax as AccessorDeclarationSyntax));
    }

    /// <summary>The accessors of a partial property have their code elsewhere.</summary>
    private static bool IsBare(AccessorDeclarationSyntax? accessor) => accessor is { Body: null, ExpressionBody: null }
        && accessor.Parent?.Parent is BasePropertyDeclarationSyntax property && !property.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static bool MayHaveStatements(IMethodSymbol constructor)
    {
        var isImported = constructor.ContainingType.DeclaringSyntaxReferences.IsEmpty;
        return isImported || Expressions.SyntaxOf(constructor).Any(syntax => syntax is ConstructorDeclarationSyntax { Body: not { Statements.Count: 0 } });
    }

    /// <summary>A read-only view is as new as the member that it shows.</summary>
    private static bool IsNew(ExpressionSyntax value, INamedTypeSymbol type)
    {
        var shown = value switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "AsReadOnly" } call } => call.Expression,
            BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var only] } => only.Expression,
            _ => null,
        };
        var field = type.GetMembers(shown?.GetLastToken().ValueText ?? "").OfType<IFieldSymbol>().FirstOrDefault();
        if (field?.Type.ItemType() is not null)
        {
            return !field.IsStatic && (Expressions.InitializerOf(field) is not { } initial || Expressions.IsCreation(initial));
        }

        return Expressions.IsCreation(value);
    }
}
