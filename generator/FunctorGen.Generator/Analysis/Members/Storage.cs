using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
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
        // The field of a partial property belongs to only one of its two parts, so it goes by name.
        var backing = FieldsBeside(property).FirstOrDefault(field => field.AssociatedSymbol?.Name == property.Name);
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

    /// <summary>Whether all that a getter returns is a field: itself, a copy or view of its items, or what is put into it on first use.</summary>
    public static bool GivesBack(IPropertySymbol property, IFieldSymbol field)
    {
        var isOwn = field.AssociatedSymbol is { } owner && owner.Name == property.Name && owner.ContainingType.IsSame(property.ContainingType);
        if (IsAutomatic(property) || !property.ContainingType.OriginalDefinition.IsSame(field.ContainingType.OriginalDefinition))
        {
            return isOwn;
        }

        var getter = Getter(property)!;
        var results = Returned(property) is { } only ? [only] : Expressions.ReturnsIn(getter).Select(exit => exit.Expression).ToList();
        bool IsField(ExpressionSyntax? result) => Source(result) is { } name && Expressions.IsName(name)
            && (isOwn ? name.ToString() == "field" : field.Name == name.GetFirstToken().ValueText || field.Name == $"<{name}>P");
        return results.Count > 0 && results.TrueForAll(IsField);
    }

    /// <summary>Whether a getter stores something.</summary>
    public static bool FillsIn(IPropertySymbol property) => Getter(property)?.DescendantNodes()
        .Any(node => node is AssignmentExpressionSyntax or ArgumentSyntax { RefKindKeyword.Text: "ref" }) == true;

    /// <summary>Whether the compiler writes the getter.</summary>
    public static bool IsAutomatic(IPropertySymbol property) => Getter(property) switch
    {
        ArrowExpressionClauseSyntax => false,
        AccessorDeclarationSyntax accessor => accessor.Body is null && accessor.ExpressionBody is null,
        _ => true,
    };

    public static bool HasParameter(ISymbol member) => member.ContainingType.InstanceConstructors
        .SelectMany(constructor => constructor.Parameters)
        .Any(parameter => MemberNames.AreNamesakes(parameter.Name, member.Name));

    private static IEnumerable<IFieldSymbol> FieldsBeside(IPropertySymbol property) =>
        property.ContainingType.GetMembers().OfType<IFieldSymbol>();

    private static SyntaxNode? Getter(IPropertySymbol property) =>
        (property.GetMethod?.OriginalDefinition.PartialImplementationPart ?? property.GetMethod)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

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

    /// <summary>The expression whose whole contents a result has.</summary>
    private static ExpressionSyntax? Source(ExpressionSyntax? result) => result is null ? null : Expressions.Bare(result) switch
    {
        MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access => access.Name,
        RefExpressionSyntax reference => Source(reference.Expression),
        AssignmentExpressionSyntax store => Source(store.Left),
        BinaryExpressionSyntax either when either.IsKind(SyntaxKind.CoalesceExpression) && IsFreshOrStored(either.Right) => Source(either.Left),
        CollectionExpressionSyntax { Elements: [SpreadElementSyntax items] } => Source(items.Expression),
        InvocationExpressionSyntax { ArgumentList.Arguments: [var first, ..] } call when Expressions.NameOf(call) == "EnsureInitialized" =>
            Source(first.Expression),
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax copy } call
            when Expressions.NameOf(call) is "AsReadOnly" or "ToArray" or "ToList" or "ToImmutableArray" or "ToImmutableList" => Source(copy.Expression),
        var other => other,
    };

    private static bool IsFreshOrStored(ExpressionSyntax value) => Expressions.Bare(value)
        is AssignmentExpressionSyntax or CollectionExpressionSyntax { Elements.Count: 0 }
            or BaseObjectCreationExpressionSyntax { Initializer: null, ArgumentList.Arguments.Count: 0 }
        or InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "Empty" } };
}
