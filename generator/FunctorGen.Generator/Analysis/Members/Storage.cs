using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds where a member keeps its value, and how the value gets in and out.</summary>
internal static class Storage
{
    public static bool IsPublic(ISymbol symbol) => symbol is { DeclaredAccessibility: Accessibility.Public, IsStatic: false };

    public static string BackingName(ISymbol property) => $"<{property.Name}>k__BackingField";

    /// <summary>The name of the field that the compiler made for a property, if it made one.</summary>
    public static string? BackingField(IPropertySymbol property)
    {
        var backing = FieldsBeside(property).FirstOrDefault(field => field.AssociatedSymbol.IsSame(property));
        if (backing is not null)
        {
            return backing.Name;
        }

        // Another assembly hides the field, but shows that the compiler wrote the getter.
        var isImported = property.DeclaringSyntaxReferences.IsEmpty;
        var isGenerated = property.GetMethod?.Has(Attributes.CompilerGenerated) == true;
        return isImported && isGenerated && property.Name != "EqualityContract" ? BackingName(property) : null;
    }

    /// <summary>The field that a getter does nothing but return, perhaps wrapped as read-only.</summary>
    public static IFieldSymbol? ExposedField(IPropertySymbol property)
    {
        if (Unwrapped(Returned(property)) is not IdentifierNameSyntax identifier)
        {
            return null;
        }

        var name = identifier.Identifier.ValueText;
        return FieldsBeside(property)
            .Where(field => !field.IsStatic && !IsPublic(field))
            .FirstOrDefault(field => field.Name == name || field.Name == $"<{name}>P");
    }

    /// <summary>The identifiers in the accessors of a property.</summary>
    public static IEnumerable<string> NamesUsedBy(IPropertySymbol property) => property.DeclaringSyntaxReferences
        .Select(reference => reference.GetSyntax())
        .OfType<PropertyDeclarationSyntax>()
        .SelectMany(syntax => ((SyntaxNode?)syntax.AccessorList ?? syntax.ExpressionBody)?.DescendantNodes() ?? [])
        .OfType<IdentifierNameSyntax>()
        .Select(name => name.Identifier.ValueText);

    public static bool IsAutomatic(IPropertySymbol property) => Getter(property) switch
    {
        ArrowExpressionClauseSyntax => false,
        AccessorDeclarationSyntax accessor => accessor.Body is null && accessor.ExpressionBody is null,
        _ => true,
    };

    /// <summary>Whether a field holds a primary constructor's parameter, after which a public property is named.</summary>
    public static bool IsCapturedForProperty(IFieldSymbol field)
    {
        var properties = field.ContainingType.GetMembers().OfType<IPropertySymbol>().Where(IsPublic);
        return !field.CanBeReferencedByName && properties.Any(property => MemberNames.AreNamesakes(field.Name, property.Name));
    }

    public static bool HasParameter(ISymbol member) => member.ContainingType.InstanceConstructors
        .SelectMany(constructor => constructor.Parameters)
        .Any(parameter => MemberNames.AreNamesakes(parameter.Name, member.Name));

    private static IEnumerable<IFieldSymbol> FieldsBeside(IPropertySymbol property) =>
        property.ContainingType.GetMembers().OfType<IFieldSymbol>();

    private static SyntaxNode? Getter(IPropertySymbol property) =>
        property.GetMethod?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private static ExpressionSyntax? Returned(IPropertySymbol property) => Getter(property) switch
    {
        ArrowExpressionClauseSyntax arrow => arrow.Expression,
        AccessorDeclarationSyntax { ExpressionBody: { } arrow } => arrow.Expression,
        AccessorDeclarationSyntax { Body.Statements: [ReturnStatementSyntax statement] } => statement.Expression,
        _ => null,
    };

    /// <summary>Reduces <c>this.items.AsReadOnly()</c> to <c>items</c>.</summary>
    private static ExpressionSyntax? Unwrapped(ExpressionSyntax? expression)
    {
        var called = (expression as InvocationExpressionSyntax)?.Expression as MemberAccessExpressionSyntax;
        var inner = called?.Name.Identifier.ValueText == "AsReadOnly" ? called.Expression : expression;
        return inner is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access ? access.Name : inner;
    }
}
