using System.Globalization;
using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Checks that members can be added to the annotated type, and works out its namespace, nesting and file name.</summary>
internal static class Declarations
{
    private const int LongestName = 120;

    /// <summary>The declaration, or null if a <c>partial</c> is missing.</summary>
    public static TypeDeclaration? Of(AnalysisScope scope)
    {
        var type = scope.State;
        var nesting = type.Nesting().ToList();
        if (Obstacle(type) is { } obstacle)
        {
            throw Rules.Unsupported.Mistake(scope.LocationOf(type), type.Name, obstacle);
        }

        var closed = nesting.SelectMany(level => level.DeclaringSyntaxReferences).Select(reference => reference.GetSyntax(scope.Cancellation))
            .OfType<TypeDeclarationSyntax>().Where(syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)).ToList();
        foreach (var syntax in closed)
        {
            scope.Report(Rules.NotPartial.At(syntax.Identifier.GetLocation(), syntax.Identifier.ValueText, type.Name));
        }

        var space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        return closed.Count > 0 ? null : new(HintName(space, nesting), space, [.. nesting.Select(Header)], type.FullName());
    }

    /// <summary>Why no members can be added to a type, or null if they can.</summary>
    private static string? Obstacle(INamedTypeSymbol type)
    {
        if (type.Nesting().Any(level => level.IsFileLocal))
        {
            return "a file-local type cannot be extended from a generated file; make it internal";
        }

        if (type.IsStatic)
        {
            return "a static class has no instances to be states; remove static";
        }

        if (type.IsRefLikeType)
        {
            return "a ref struct cannot be kept in a collection; remove ref";
        }

        var usesName = type.Name == "Minimize" || type.GetMembers("Minimize").Any(member => Collides(member, type));
        return usesName ? "it already uses the name Minimize; rename that" : null;
    }

    private static bool Collides(ISymbol member, INamedTypeSymbol type)
    {
        // The analyzer also sees the generated method, which is the one in a file of ours.
        if (member.Has("System.CodeDom.Compiler.GeneratedCodeAttribute"))
        {
            return false;
        }

        if (member is not IMethodSymbol method)
        {
            return true;
        }

        return method.Parameters is [var states, var options]
            && states.Type.Is("System.Collections.Generic.IEnumerable")
            && states.Type.ItemType().IsSame(type)
            && options.Type.Is("FunctorGen.MinimizeOptions");
    }

    private static string Header(INamedTypeSymbol type)
    {
        var keyword = (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Interface, _) => "interface",
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (_, true) => "record",
            _ => "class",
        };
        var parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(parameter => parameter.FullName()))}>";
        var isContextual = SyntaxFacts.GetContextualKeywordKind(type.Name) != SyntaxKind.None;
        return $"partial {keyword} {(isContextual ? "@" + type.Name : TypeSymbols.Escaped(type.Name))}{parameters}";
    }

    /// <summary>File names must differ in more than case, so a hash of the exact name follows it.</summary>
    private static string HintName(string? space, List<INamedTypeSymbol> nesting)
    {
        var name = $"{space}.{string.Join("+", nesting.Select(level => level.MetadataName))}".TrimStart('.');
        var hash = name.Aggregate(2166136261, (sum, character) => unchecked((sum ^ character) * 16777619));
        static char InFileName(char character) => char.IsLetterOrDigit(character) || character == '.' ? character : '_';
        var safe = string.Concat(name.Replace("@", "").Select(InFileName));
        return $"{safe.Substring(Math.Max(0, safe.Length - LongestName))}.{hash.ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
    }
}
