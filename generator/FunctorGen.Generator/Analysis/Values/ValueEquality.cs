using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Decides whether a type's <c>Equals</c> compares contents, as labels and keys need.</summary>
internal static class ValueEquality
{
    private const int MostTypes = 256;

    /// <summary>The type, within the given one, that is compared by reference or is a state. Null if there is none.</summary>
    public static ITypeSymbol? Obstacle(ITypeSymbol type, INamedTypeSymbol state) => Obstacle(type, state, new(SymbolEqualityComparer.Default));

    /// <summary>A type, and those whose equality decides its own.</summary>
    public static List<ITypeSymbol> Compared(ITypeSymbol label)
    {
        List<ITypeSymbol> types = [label];
        for (var i = 0; i < types.Count && i < MostTypes; i++)
        {
            types.AddRange(ComparedParts(types[i]).Where(part => !types.Exists(part.IsSame)));
        }

        return types;
    }

    /// <summary>Whether only the object shows what a label holds, which might be a state.</summary>
    public static bool MayHoldAnything(ITypeSymbol label) => Compared(label).Exists(type =>
        type.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic || type.SpecialType == SpecialType.System_Object || (type.IsAbstract && !type.IsJson()));

    private static ITypeSymbol? Obstacle(ITypeSymbol type, INamedTypeSymbol state, HashSet<ISymbol> seen)
    {
        var isReference = type.TypeKind is TypeKind.Array or TypeKind.Delegate or TypeKind.Pointer or TypeKind.FunctionPointer;
        if (isReference || type.IsRefLikeType || type.Has(Attributes.InlineArray) || type.DerivesFrom(state))
        {
            return type;
        }

        var hasNoParts = type.TypeKind is TypeKind.Enum or TypeKind.TypeParameter or TypeKind.Dynamic or TypeKind.Error;
        if (hasNoParts || type.IsJson() || type.IsGeneratedValue() || type.SpecialType == SpecialType.System_String || !seen.Add(type)
            || seen.Count > MostTypes)
        {
            return null;
        }

        if (type.IsFrameworkCollection() || IsMemory(type) || IsPlainClass(type))
        {
            return type;
        }

        return ComparedParts(type).Select(part => Obstacle(part, state, seen)).FirstOrDefault(obstacle => obstacle is not null);
    }

    private static bool IsMemory(ITypeSymbol type) => type.Is("System.Memory") || type.Is("System.ReadOnlyMemory");

    private static bool IsPlainClass(ITypeSymbol type)
    {
        var isConcreteClass = type is { TypeKind: TypeKind.Class, IsRecord: false, IsAbstract: false };
        return isConcreteClass && type.SpecialType != SpecialType.System_Object && !DeclaresEquals(type);
    }

    /// <summary>The types on whose equality that of a type rests. An <c>Equals</c> that the user wrote is trusted.</summary>
    private static IEnumerable<ITypeSymbol> ComparedParts(ITypeSymbol type)
    {
        var comparesFields = type.IsRecord || (type.IsValueType && !type.IsFramework());
        if (comparesFields && !DeclaresEquals(type))
        {
            return FieldTypes(type);
        }

        return type.IsFramework() && type is INamedTypeSymbol named ? named.TypeArguments : Enumerable.Empty<ITypeSymbol>();
    }

    public static bool DeclaresEquals(ITypeSymbol type) => type.Lineage()
        .Where(ancestor => ancestor.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
        .SelectMany(ancestor => ancestor.GetMembers(nameof(Equals)))
        .Any(method => !method.IsStatic && !method.IsImplicitlyDeclared && !method.Has(Attributes.CompilerGenerated));

    /// <summary>Another assembly hides the fields behind its automatic properties, so those are taken too.</summary>
    private static IEnumerable<ITypeSymbol> FieldTypes(ITypeSymbol type) => type.Lineage().SelectMany(ancestor => ancestor.GetMembers())
        .Where(member => !member.IsStatic)
        .Select(member => member switch
        {
            IFieldSymbol field => field.Type,
            IPropertySymbol property when Storage.IsPublic(property) && HasGeneratedGetter(property) => property.Type,
            _ => null,
        })
        .OfType<ITypeSymbol>();

    private static bool HasGeneratedGetter(IPropertySymbol property) =>
        property.GetMethod?.Has(Attributes.CompilerGenerated) == true;
}
