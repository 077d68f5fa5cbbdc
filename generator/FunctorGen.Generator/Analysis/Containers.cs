using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Knows how to make each type of collection from its items.</summary>
internal static class Containers
{
    private const string Generic = "System.Collections.Generic.";
    private const string Immutable = "System.Collections.Immutable.";
    private const string Frozen = "System.Collections.Frozen.";
    private const string Reversed = "global::System.Linq.Enumerable.Reverse({0})";

    public static Container Of(Place place, ITypeSymbol item, AnalysisScope scope)
    {
        var kind = KindOf(place.Type, item);
        var creation = place.Type is IArrayTypeSymbol ? "{0}" : Known(place.Type, item.FullName());
        creation ??= Custom(place.Type, item, kind, scope);
        if (creation is null)
        {
            const string Reason = "a quotient must make one, and it has no constructor that takes its items, "
                + "no Add method and no collection builder";
            throw Rules.Unsupported.Mistake(place.Location, place.Type.ShortName(), Reason);
        }

        return new(kind, creation);
    }

    public static ContainerKind KindOf(ITypeSymbol type, ITypeSymbol item)
    {
        var isDictionary = type.Implements(Generic + "IDictionary") || type.Implements(Generic + "IReadOnlyDictionary");
        if (isDictionary && item.Is(TypeFacts.KeyValuePair))
        {
            return ContainerKind.Dictionary;
        }

        var isSet = type.Implements(Generic + "ISet")
            || type.Implements(Generic + "IReadOnlySet")
            || type.Implements(Immutable + "IImmutableSet");
        return isSet ? ContainerKind.Set : ContainerKind.Sequence;
    }

    private static string? Known(ITypeSymbol type, string item) => $"{type.ContainingNamespace}.{type.Name}" switch
    {
        Generic + "IEnumerable" or Generic + "IReadOnlyCollection" or Generic + "IReadOnlyList" => "{0}",
        Generic + "Dictionary" or Generic + "IDictionary" or Generic + "IReadOnlyDictionary" => "{0}",
        Generic + "List" or Generic + "IList" or Generic + "ICollection" => $"new global::{Generic}List<{item}>({{0}})",
        Generic + "HashSet" or Generic + "ISet" or Generic + "IReadOnlySet" => $"new global::{Generic}HashSet<{item}>({{0}}, {{1}})",
        Generic + "Stack" or "System.Collections.Concurrent.ConcurrentStack" => $"new {type.FullName()}({Reversed})",
        Immutable + "ImmutableArray" or Immutable + "ImmutableSortedSet" or Immutable + "ImmutableSortedDictionary" =>
            CreateRange(type.Name, "{0}"),
        Immutable + "ImmutableList" or Immutable + "IImmutableList" => CreateRange("ImmutableList", "{0}"),
        Immutable + "ImmutableQueue" or Immutable + "IImmutableQueue" => CreateRange("ImmutableQueue", "{0}"),
        Immutable + "ImmutableStack" or Immutable + "IImmutableStack" => CreateRange("ImmutableStack", Reversed),
        Immutable + "ImmutableHashSet" or Immutable + "IImmutableSet" => CreateRange("ImmutableHashSet", "{1}, {0}"),
        Immutable + "ImmutableDictionary" or Immutable + "IImmutableDictionary" => CreateRange("ImmutableDictionary", "{1}, {0}"),
        Frozen + "FrozenSet" or Frozen + "FrozenDictionary" => $"global::{Frozen}{type.Name}.To{type.Name}({{0}}, {{1}})",
        "System.Collections.Concurrent.ConcurrentDictionary" or Generic + "OrderedDictionary" => $"new {type.FullName()}({{0}}, {{1}})",
        "System.Collections.ObjectModel.Collection" => $"new {type.FullName()}(new global::{Generic}List<{item}>({{0}}))",
        "System.Collections.ObjectModel.ReadOnlySet" => $"new {type.FullName()}(new global::{Generic}HashSet<{item}>({{0}}, {{1}}))",
        _ => null,
    };

    private static string CreateRange(string factory, string arguments) =>
        $"global::{Immutable}{factory}.CreateRange({arguments})";

    /// <summary>The type of the collection in which the decoder hands over the items.</summary>
    private static ITypeSymbol? Given(ITypeSymbol item, ContainerKind kind, Compilation compilation)
    {
        if (kind != ContainerKind.Dictionary)
        {
            return compilation.CreateArrayTypeSymbol(item);
        }

        var dictionary = compilation.GetTypeByMetadataName(Generic + "Dictionary`2");
        return dictionary?.Construct([.. ((INamedTypeSymbol)item).TypeArguments]);
    }

    private static string? Custom(ITypeSymbol type, ITypeSymbol item, ContainerKind kind, AnalysisScope scope)
    {
        var compilation = scope.Compilation;
        var given = Given(item, kind, compilation);
        bool TakesItems(IMethodSymbol constructor) => constructor.Parameters is [var only]
            && only.Type.ItemType().IsSame(item)
            && compilation.HasImplicitConversion(given, only.Type);

        var declared = type is INamedTypeSymbol { IsAbstract: false } named ? named.InstanceConstructors : [];
        var constructors = declared.Where(constructor => scope.CanAccess(constructor)).ToList();
        if (constructors.Find(TakesItems) is { } taking)
        {
            return $"new {type.FullName()}(({taking.Parameters[0].Type.FullName()}){{0}})";
        }

        var canStartEmpty = constructors.Exists(constructor => constructor.Parameters.IsEmpty);
        if (canStartEmpty && type.IsReferenceType && type.Implements(Generic + "ICollection") && !type.Has(Attributes.CollectionBuilder))
        {
            return $"decoder.Fill(new {type.FullName()}(), {{0}})";
        }

        var canAdd = canStartEmpty && type.Lineage().SelectMany(ancestor => ancestor.GetMembers("Add")).OfType<IMethodSymbol>()
            .Any(add => add.Parameters is [var only] && scope.CanAccess(add) && compilation.HasImplicitConversion(item, only.Type));
        return canAdd || type.Has(Attributes.CollectionBuilder) ? "[.. {0}]" : null;
    }
}
