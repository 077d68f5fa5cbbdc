using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

internal enum RoutineKind
{
    /// <summary>A constructor, or the initializer of a member.</summary>
    Constructor,
    Getter,
    Function,

    /// <summary>A setter, or a method that returns nothing.</summary>
    Action,
}

/// <summary>A piece of a type's code.</summary>
/// <param name="Name">That of its member, which overloads and overrides share.</param>
/// <param name="Kind">What it does for its caller.</param>
/// <param name="IsOpen">Whether code outside the type can call it.</param>
/// <param name="Parameters">The names of what the caller hands in.</param>
internal sealed record Routine(string Name, RoutineKind Kind, bool IsOpen, string[] Parameters)
{
    public static string SetterOf(string property) => $"set {property}";

    /// <summary>The declaration of the routine that a node is in.</summary>
    public static SyntaxNode? Around(SyntaxNode node) => node.AncestorsAndSelf().FirstOrDefault(ancestor =>
        ancestor is AccessorDeclarationSyntax or MemberDeclarationSyntax or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax });

    public static Routine Of(SyntaxNode declaration, SemanticModel model)
    {
        var symbol = model.GetDeclaredSymbol(declaration);
        var method = symbol is IPropertySymbol property ? property.GetMethod : symbol as IMethodSymbol;
        if (method is null || declaration is TypeDeclarationSyntax)
        {
            var header = declaration.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.ParameterList?.Parameters ?? default;
            return new("", RoutineKind.Constructor, false, [.. header.Select(parameter => parameter.Identifier.ValueText)]);
        }

        var isOpen = method.DeclaredAccessibility != Accessibility.Private || !method.ExplicitInterfaceImplementations.IsEmpty;
        var isCopying = method is { MethodKind: MethodKind.Constructor, ContainingType.IsRecord: true, Parameters: [var only] }
            && only.Type.IsSame(method.ContainingType);
        string[] parameters = isCopying ? [] : [.. method.Parameters.Select(parameter => parameter.Name)];
        var name = (method.AssociatedSymbol ?? method).Name;
        return method.MethodKind switch
        {
            MethodKind.Constructor => new("", RoutineKind.Constructor, false, parameters),
            MethodKind.PropertyGet => new(name, RoutineKind.Getter, isOpen, parameters),
            MethodKind.PropertySet => new(SetterOf(name), RoutineKind.Action, isOpen, parameters),
            _ => new(name, method.ReturnsVoid ? RoutineKind.Action : RoutineKind.Function, isOpen, parameters),
        };
    }
}
