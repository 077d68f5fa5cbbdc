using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FunctorGen.Generator.Analysis;

/// <summary>Questions about a type that need nothing but its symbol.</summary>
internal static class TypeSymbols
{
    public const string Fraction = "FunctorGen.Fraction";
    public const string Complex = "System.Numerics.Complex";
    public const string KeyValuePair = "System.Collections.Generic.KeyValuePair";

    /// <summary>The name by which code anywhere can refer to a type.</summary>
    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string ShortName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    public static string Escaped(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>Whether a type has this namespace and name, whatever its type arguments.</summary>
    public static bool Is(this ITypeSymbol? type, string name) => type is INamedTypeSymbol { ContainingType: null }
        && name.EndsWith(type.Name, StringComparison.Ordinal)
        && name == $"{type.ContainingNamespace}.{type.Name}";

    public static bool IsSame(this ISymbol? left, ISymbol? right) => SymbolEqualityComparer.Default.Equals(left, right);

    public static bool Implements(this ITypeSymbol type, string name) => type.Is(name) || type.AllInterfaces.Any(implemented => implemented.Is(name));

    /// <summary>The type and its base classes, most derived first.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(this ITypeSymbol type)
    {
        for (var current = type as INamedTypeSymbol; current is not null; current = current.BaseType)
        {
            yield return current;
        }
    }

    /// <summary>The type and those that enclose it, outermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(this INamedTypeSymbol type) => type.ContainingType is { } outer ? outer.Nesting().Append(type) : [type];

    public static bool DerivesFrom(this ITypeSymbol type, ITypeSymbol ancestor) => type.Lineage().Concat(type.AllInterfaces).Any(ancestor.IsSame);

    public static ITypeSymbol? NullableUnderlying(this ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : null;

    public static ITypeSymbol WithoutNull(this ITypeSymbol type) =>
        type.NullableUnderlying() ?? type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    /// <summary>Whether a reference is annotated as nullable, or is in code without annotations.</summary>
    public static bool MayBeNull(this ITypeSymbol type) => type.IsReferenceType && type.NullableAnnotation != NullableAnnotation.NotAnnotated;

    /// <summary>The type of the items, if the type enumerates exactly one kind.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return array.IsSZArray ? array.ElementType : null;
        }

        const SpecialType Sequence = SpecialType.System_Collections_Generic_IEnumerable_T;
        var sequences = type.AllInterfaces.Prepend(type as INamedTypeSymbol)
            .Where(candidate => candidate?.OriginalDefinition.SpecialType == Sequence)
            .ToList();
        return sequences.Count == 1 ? sequences[0]!.TypeArguments[0] : null;
    }

    public static bool IsFixedInteger(this ITypeSymbol type) => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public static bool IsUnsigned(this ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Byte or SpecialType.System_UInt16 or SpecialType.System_UInt32 or SpecialType.System_UInt64 => true,
        _ => type.Is("System.UInt128"),
    };

    public static bool IsInteger(this ITypeSymbol type) =>
        type.IsFixedInteger() || type.Is("System.Numerics.BigInteger") || type.Is("System.Int128") || type.Is("System.UInt128");

    public static bool IsFloatingPoint(this ITypeSymbol type) => type.SpecialType is SpecialType.System_Single or SpecialType.System_Double;

    public static bool IsReal(this ITypeSymbol type) =>
        type.IsInteger() || type.IsFloatingPoint() || type.SpecialType == SpecialType.System_Decimal || type.Is(Fraction);

    /// <summary>Whether a type is made of members that a functor could cover, unlike a number, a collection or another type of the framework.</summary>
    public static bool IsComposite(this ITypeSymbol type)
    {
        var hasMembers = type.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Interface;
        if (!hasMembers || type.SpecialType != SpecialType.None)
        {
            return false;
        }

        if (type.IsTupleType || type.Is("System.Tuple") || type.Is(KeyValuePair))
        {
            return true;
        }

        return !type.IsFramework() && !type.Is(Fraction) && type.ItemType() is null;
    }

    /// <summary>The distinct values of an enum, each by its first name, in the order of their declaration.</summary>
    public static List<IFieldSymbol> EnumValues(this ITypeSymbol type)
    {
        var constants = type.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue);
        return [.. constants.GroupBy(field => field.ConstantValue).Select(aliases => aliases.First())];
    }

    public static bool IsFramework(this ITypeSymbol type) =>
        (type.IsTupleType || type.DeclaringSyntaxReferences.IsEmpty) && $"{type.ContainingNamespace}.".StartsWith("System.", StringComparison.Ordinal);

    public static bool IsFrameworkCollection(this ITypeSymbol type) => type.IsFramework() && type.Implements("System.Collections.IEnumerable");

    /// <summary>Whether a type stands for something to do, and not for data.</summary>
    public static bool IsBehaviour(this ITypeSymbol type) =>
        type.TypeKind == TypeKind.Delegate || type.Implements("System.Windows.Input.ICommand");

    /// <summary>Whether a type is JSON, which the runtime compares by its content.</summary>
    public static bool IsJson(this ITypeSymbol type) =>
        type.Is("System.Text.Json.JsonElement") || type.Lineage().Any(ancestor => ancestor.Is("System.Text.Json.Nodes.JsonNode"));

    /// <summary>The type of a field or property, or null for any other symbol.</summary>
    public static ITypeSymbol? HeldType(this ISymbol member) => (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type;

    /// <summary>Whether Vogen makes a type a value with equality, which no other generator gets to see.</summary>
    public static bool IsGeneratedValue(this ITypeSymbol type) => type.Has("Vogen.ValueObjectAttribute");

    /// <summary>The type, and all that its name mentions.</summary>
    public static IEnumerable<ITypeSymbol> Mentioned(this ITypeSymbol type) => (type switch
    {
        IArrayTypeSymbol array => array.ElementType.Mentioned(),
        INamedTypeSymbol named => named.TypeArguments.SelectMany(Mentioned).Concat(named.ContainingType?.Mentioned() ?? []),
        _ => [],
    }).Prepend(type);

    /// <summary>The type, its elements and its type arguments, but not the types that they are nested in.</summary>
    public static IEnumerable<ITypeSymbol> Held(this ITypeSymbol type) => (type switch
    {
        IArrayTypeSymbol array => array.ElementType.Held(),
        INamedTypeSymbol named => named.TypeArguments.SelectMany(Held),
        _ => [],
    }).Prepend(type);

    public static IEnumerable<INamedTypeSymbol> AllTypes(this INamespaceOrTypeSymbol container)
    {
        var types = container.GetTypeMembers().SelectMany(type => type.AllTypes().Prepend(type));
        var namespaces = (container as INamespaceSymbol)?.GetNamespaceMembers() ?? [];
        return types.Concat(namespaces.SelectMany(AllTypes));
    }
}
