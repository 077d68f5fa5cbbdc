using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Decides whether a type's <c>Equals</c> compares contents, as labels and keys need.</summary>
internal static class ValueEquality
{
    /// <summary>The type, within the given one, that is compared by reference or is a state. Null if there is none.</summary>
    public static ITypeSymbol? Obstacle(ITypeSymbol type, INamedTypeSymbol state) => Obstacle(type, state, new(SymbolEqualityComparer.Default));

    private static ITypeSymbol? Obstacle(ITypeSymbol type, INamedTypeSymbol state, HashSet<ISymbol> seen)
    {
        const int MostTypes = 256;
        if (type.DerivesFrom(state) || type.TypeKind is TypeKind.Array or TypeKind.Delegate or TypeKind.Pointer or TypeKind.FunctionPointer || type.IsRefLikeType)
        {
            return type;
        }

        if (type.SpecialType == SpecialType.System_String || type.TypeKind is TypeKind.Enum or TypeKind.TypeParameter or TypeKind.Dynamic or TypeKind.Error
            || !seen.Add(type) || seen.Count > MostTypes)
        {
            return null;
        }

        if (type.IsFramework() && (type.Implements("System.Collections.IEnumerable") || type.Is("System.Memory") || type.Is("System.ReadOnlyMemory")))
        {
            return type;
        }

        var comparesFields = type.IsRecord ? !DeclaresEquals(type) : type.IsValueType && !type.IsFramework() && !DeclaresEquals(type);
        var contents = comparesFields ? FieldTypes(type) : type.IsFramework() && type is INamedTypeSymbol named ? named.TypeArguments : [];
        var isByReference = type is { TypeKind: TypeKind.Class, IsRecord: false, IsAbstract: false, SpecialType: not SpecialType.System_Object } && !DeclaresEquals(type);
        return isByReference ? type : contents.Select(content => Obstacle(content, state, seen)).FirstOrDefault(obstacle => obstacle is not null);
    }

    private static bool DeclaresEquals(ITypeSymbol type) => type.Lineage()
        .Where(ancestor => ancestor.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
        .SelectMany(ancestor => ancestor.GetMembers(nameof(Equals)))
        .Any(method => !method.IsStatic && !method.IsImplicitlyDeclared && !method.Has(Attributes.CompilerGenerated));

    /// <summary>Another assembly hides the fields behind its automatic properties, so those are taken too.</summary>
    private static IEnumerable<ITypeSymbol> FieldTypes(ITypeSymbol type) => type.Lineage().SelectMany(ancestor => ancestor.GetMembers())
        .Where(member => !member.IsStatic)
        .Select(member => member switch
        {
            IFieldSymbol field => field.Type,
            IPropertySymbol { DeclaredAccessibility: Accessibility.Public, GetMethod: { } getter } property when getter.Has(Attributes.CompilerGenerated) => property.Type,
            _ => null,
        })
        .OfType<ITypeSymbol>();
}
