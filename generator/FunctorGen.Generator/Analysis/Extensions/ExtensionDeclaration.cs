using System.Collections.Immutable;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Reads and checks one struct that is marked as a monoid or a basic functor.</summary>
internal static class ExtensionDeclaration
{
    private const string FunctorContracts = "one of IRefinementInterface<TLabel, TWeight, TSplit>, "
        + "ICanonicalForm<List<long>> and ICanonicalForm<List<List<long>>>";

    /// <summary>What a type declares, or null if it has neither attribute.</summary>
    public static UserExtension? Read(INamedTypeSymbol type)
    {
        var attribute = type.Attribute(Attributes.Monoid) ?? type.Attribute(Attributes.BasicFunctor);
        if (attribute is null)
        {
            return null;
        }

        var isMonoid = type.Has(Attributes.Monoid);
        var name = attribute.ConstructorArguments.FirstOrDefault().Value as string ?? "";
        var isZippable = !attribute.NamedArguments.Any(argument => argument is { Key: "Zippable", Value.Value: false });
        var arguments = ContractArguments(type, isMonoid);
        var kind = KindOf(arguments, isMonoid);
        var hasLabels = kind is ExtensionKind.Monoid or ExtensionKind.Labelled;
        var fault = ContractFault(name, kind, isMonoid, isZippable) ?? StructFault(type);
        if (fault is null && hasLabels)
        {
            fault = EqualityFault(arguments[0], type) ?? EqualityFault(arguments.Last(), type);
        }

        var (functor, factory) = RuntimeNames(type, kind);
        var typeArguments = $"<{string.Join(", ", arguments.Prepend(type).Select(argument => argument.FullName()))}>";
        var assumedKind = isMonoid ? ExtensionKind.Monoid : ExtensionKind.Sequence;
        var syntax = new Extension(name, kind ?? assumedKind, isZippable);
        return new(type, new(syntax, functor + typeArguments, factory + typeArguments), hasLabels ? arguments[0] : null, fault);
    }

    /// <summary>The type arguments of the interface that defines the extension, or none if there is not exactly one.</summary>
    private static ImmutableArray<ITypeSymbol> ContractArguments(INamedTypeSymbol type, bool isMonoid)
    {
        string[] names = isMonoid ? ["FunctorGen.IMonoid"] : ["FunctorGen.IRefinementInterface", "FunctorGen.ICanonicalForm"];
        var contracts = type.AllInterfaces.Where(contract => names.Any(contract.Is)).ToList();
        return contracts.Count == 1 ? contracts[0].TypeArguments : ImmutableArray<ITypeSymbol>.Empty;
    }

    private static ExtensionKind? KindOf(ImmutableArray<ITypeSymbol> arguments, bool isMonoid) => arguments.Length switch
    {
        1 when isMonoid => ExtensionKind.Monoid,
        1 when IsListOfLongs(arguments[0]) => ExtensionKind.Sequence,
        1 when IsList(arguments[0]) && IsListOfLongs(arguments[0].ItemType()!) => ExtensionKind.Groups,
        3 => ExtensionKind.Labelled,
        _ => null,
    };

    private static bool IsList(ITypeSymbol type) => type.Is("System.Collections.Generic.List");

    private static bool IsListOfLongs(ITypeSymbol type) =>
        IsList(type) && type.ItemType()!.SpecialType == SpecialType.System_Int64;

    private static string? ContractFault(string name, ExtensionKind? kind, bool isMonoid, bool isZippable)
    {
        if (!FunctorParser.IsFreeName(name))
        {
            return $"'{name}' is built in, or is not a letter followed by letters and digits";
        }

        return kind switch
        {
            null when isMonoid => "it must implement IMonoid<T>, once",
            null => $"it must implement {FunctorContracts}",
            ExtensionKind.Labelled when !isZippable =>
                "a refinement interface needs a zippable functor; implement ICanonicalForm instead",
            _ => null,
        };
    }

    private static string? StructFault(INamedTypeSymbol type)
    {
        if (!type.Nesting().All(CanBeNamedByKernel))
        {
            return "it must be public or internal, and not generic";
        }

        var isInSource = !type.DeclaringSyntaxReferences.IsEmpty;
        var hasFields = type.GetMembers().Any(member => member is IFieldSymbol { IsStatic: false });
        return isInSource && hasFields ? "it must have no instance fields, since only its default value is used" : null;
    }

    private static bool CanBeNamedByKernel(INamedTypeSymbol type)
    {
        var isVisible = type.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal;
        return isVisible && type.Arity == 0 && !type.IsFileLocal && !type.IsRefLikeType;
    }

    private static string? EqualityFault(ITypeSymbol compared, INamedTypeSymbol type) =>
        ValueEquality.Obstacle(compared, type) is { } obstacle ? $"{obstacle.ShortName()} is not compared by value" : null;

    /// <summary>The runtime's struct that a kernel uses for the extension, and the method that describes it.</summary>
    private static (string Functor, string Factory) RuntimeNames(INamedTypeSymbol type, ExtensionKind? kind) => kind switch
    {
        ExtensionKind.Monoid when type.Implements("FunctorGen.IGroup") => ("GroupValued", "Monoid"),
        ExtensionKind.Monoid when type.Implements("FunctorGen.ICancellativeMonoid") => ("CancellativeValued", "Monoid"),
        ExtensionKind.Monoid => ("MonoidValued", "Monoid"),
        ExtensionKind.Labelled => ("Refined", "Refined"),
        _ => ("Canonical", "Canonical"),
    };
}
