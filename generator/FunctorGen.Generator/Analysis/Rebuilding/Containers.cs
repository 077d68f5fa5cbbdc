using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Knows how to make each type of collection from its items.</summary>
internal static class Containers
{
    public const string OrderedDictionary = Generic + "OrderedDictionary";

    private const string Generic = "System.Collections.Generic.";
    private const string Immutable = "System.Collections.Immutable.";
    private const string Frozen = "System.Collections.Frozen.";
    private const string Concurrent = "System.Collections.Concurrent.";
    private const string ObjectModel = "System.Collections.ObjectModel.";
    private const string Order = "{2}?.Order";
    private const string Hashed = "{1}, {0}";
    private const string Sorted = Order + ", {0}";
    private const string Reversed = "global::System.Linq.Enumerable.Reverse({0})";

    public static Container Of(Place place, ITypeSymbol item, Functor node, AnalysisScope scope)
    {
        var kind = KindOf(place.Type, item);
        var isSetInside = kind == ContainerKind.Sequence && place.InitialClass == InitialClass.Set && node.Kind is FunctorKind.Set or FunctorKind.Bag;
        var pair = kind == ContainerKind.Dictionary ? ((INamedTypeSymbol)item).TypeArguments.ToArray() : [item];
        var arguments = string.Join(", ", pair.Select(argument => argument.FullName()));
        var known = place.Type is IArrayTypeSymbol ? "{0}" : Known($"{place.Type.ContainingNamespace}.{place.Type.Name}", place.Type, arguments);
        var takesSet = isSetInside && place.Type.Name is "ICollection" or "IEnumerable" or "IReadOnlyCollection" && known is not null;
        (kind, known) = takesSet ? (ContainerKind.Set, Known($"{Generic}ISet", place.Type, arguments)) : (kind, known);
        var creation = known ?? Custom(place.Type, item, pair[0], kind, scope);
        if (creation is null)
        {
            const string Reason = "a quotient must make one, and it has no constructor that takes its items, "
                + "no Add method and no collection builder; give it one of these, or hold the items in a List";
            throw Rules.Unsupported.Mistake(place.Location, place.Type.ShortName(), Reason);
        }

        return new(kind, creation, item.FullName(), pair[0].FullName())
        {
            Value = pair.Length == 2 ? pair[1].FullName() : null,
            IsCustom = known is null,
            UsualClass = known is null || place.Type.IsSealed || place.Type is IArrayTypeSymbol ? null : UsualClass(place.Type, kind, arguments),
            OwnFields = known is null ? [.. OwnFields(place.Type)] : [],
        };
    }

    public static bool IsOrderedDictionary(Place place) =>
        place.InitialClass == InitialClass.OrderedDictionary || place.Type.Lineage().Any(ancestor => ancestor.Is(OrderedDictionary));

    public static ContainerKind KindOf(ITypeSymbol type, ITypeSymbol item)
    {
        var isDictionary = type.Implements(Generic + "IDictionary") || type.Implements(Generic + "IReadOnlyDictionary");
        if (isDictionary && item.Is(TypeSymbols.KeyValuePair))
        {
            return ContainerKind.Dictionary;
        }

        var isSet = type.Implements(Generic + "ISet")
            || type.Implements(Generic + "IReadOnlySet")
            || type.Implements(Immutable + "IImmutableSet");
        return isSet ? ContainerKind.Set : ContainerKind.Sequence;
    }

    /// <summary>The class that is made for a type unless the original has another.</summary>
    private static string UsualClass(ITypeSymbol type, ContainerKind kind, string of) => (type.Name, kind) switch
    {
        _ when !type.IsAbstract => type.FullName(),
        ("IReadOnlyList" or "IReadOnlyCollection" or "IEnumerable", ContainerKind.Sequence) => $"{of}[]",
        (_, ContainerKind.Dictionary) => $"global::{Generic}Dictionary<{of}>",
        (_, ContainerKind.Set) => $"global::{Generic}HashSet<{of}>",
        _ => $"global::{Generic}List<{of}>",
    };

    /// <param name="kind">The namespace and name of the collection that is wanted.</param>
    /// <param name="type">The type that is to hold it.</param>
    /// <param name="of">Its type arguments.</param>
    private static string? Known(string kind, ITypeSymbol type, string of)
    {
        var name = type.FullName();
        var hashSet = $"new global::{Generic}HashSet<{of}>({{0}}, {{1}})";
        var sortedSet = $"new global::{Generic}SortedSet<{of}>({{0}}, {Order})";
        var sortedMap = $"new global::{Generic}SortedDictionary<{of}>({{0}}, {Order})";
        var list = $"new global::{Generic}List<{of}>({{0}})";

        // A member whose type is an interface stays sorted if it was.
        string SortedOr(string sorted, string hashed) => $"({Order} is null ? ({name}){hashed} : {sorted})";

        return kind switch
        {
            Generic + "IEnumerable" or Generic + "IReadOnlyCollection" or Generic + "IReadOnlyList" or Generic + "Dictionary" => "{0}",
            Generic + "List" or Generic + "IList" or Generic + "ICollection" => list,
            Generic + "IDictionary" or Generic + "IReadOnlyDictionary" => SortedOr(sortedMap, "{0}"),
            Generic + "HashSet" => hashSet,
            Generic + "ISet" or Generic + "IReadOnlySet" => SortedOr(sortedSet, hashSet),
            Generic + "SortedSet" or Generic + "SortedDictionary" or Generic + "SortedList" => $"new {name}({{0}}, {Order})",
            Generic + "Stack" or Concurrent + "ConcurrentStack" => $"new {name}({Reversed})",
            Immutable + "ImmutableArray" => CreateRange(type.Name, "{0}"),
            Immutable + "ImmutableList" or Immutable + "IImmutableList" => CreateRange("ImmutableList", "{0}"),
            Immutable + "ImmutableQueue" or Immutable + "IImmutableQueue" => CreateRange("ImmutableQueue", "{0}"),
            Immutable + "ImmutableStack" or Immutable + "IImmutableStack" => CreateRange("ImmutableStack", Reversed),
            Immutable + "ImmutableHashSet" or Immutable + "ImmutableDictionary" => CreateRange(type.Name, Hashed),
            Immutable + "ImmutableSortedSet" or Immutable + "ImmutableSortedDictionary" => CreateRange(type.Name, Sorted),
            Immutable + "IImmutableSet" => SortedOr(CreateRange("ImmutableSortedSet", Sorted), CreateRange("ImmutableHashSet", Hashed)),
            Immutable + "IImmutableDictionary" =>
                SortedOr(CreateRange("ImmutableSortedDictionary", Sorted), CreateRange("ImmutableDictionary", Hashed)),
            Frozen + "FrozenSet" or Frozen + "FrozenDictionary" => $"global::{Frozen}{type.Name}.To{type.Name}({{0}}, {{1}})",
            Concurrent + "ConcurrentDictionary" or OrderedDictionary => $"new {name}({{0}}, {{1}})",
            ObjectModel + "Collection" => $"new {name}({list})",
            ObjectModel + "ReadOnlyObservableCollection" => $"new {name}(new global::{ObjectModel}ObservableCollection<{of}>({{0}}))",
            ObjectModel + "ReadOnlySet" => $"({Order} is null ? new {name}({hashSet}) : new {name}({sortedSet}))",
            ObjectModel + "ReadOnlyDictionary" => $"({Order} is null ? new {name}({{0}}) : new {name}({sortedMap}))",
            _ => null,
        };
    }

    private static string CreateRange(string factory, string arguments) =>
        $"global::{Immutable}{factory}.CreateRange({arguments})";

    /// <summary>The fields behind the public members that a user's classes add to a collection, unless they are collections themselves.</summary>
    private static IEnumerable<string> OwnFields(ITypeSymbol type) => type.Lineage()
        .Where(ancestor => !ancestor.IsFramework())
        .SelectMany(ancestor => ancestor.GetMembers())
        .Where(Storage.IsPublic)
        .Select(member => member switch
        {
            IFieldSymbol field when !HoldsItemsOf(field.Type, type) => field.Name,
            IPropertySymbol { Name: not "Count" } property when !HoldsItemsOf(property.Type, type) => Storage.BackingField(property),
            _ => null,
        })
        .OfType<string>();

    private static bool HoldsItemsOf(ITypeSymbol member, ITypeSymbol collection) => member.ItemType().IsSame(collection.ItemType());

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

    private static string? Custom(ITypeSymbol type, ITypeSymbol item, ITypeSymbol key, ContainerKind kind, AnalysisScope scope)
    {
        var compilation = scope.Compilation;
        var given = Given(item, kind, compilation);
        bool TakesItems(IMethodSymbol constructor) => constructor.Parameters is [var only]
            && only.Type.ItemType().IsSame(item)
            && compilation.HasImplicitConversion(given, only.Type);

        var declared = type is INamedTypeSymbol { IsAbstract: false } named ? named.InstanceConstructors.ToList() : [];
        var constructors = declared.Where(constructor => scope.CanAccess(constructor)).ToList();
        var isFillable = type.IsReferenceType && type.Implements(Generic + "ICollection");
        string? ComparerFor(IMethodSymbol constructor) => constructor.Parameters switch
        {
            [{ Type: INamedTypeSymbol { TypeArguments: [var compared] } comparer }] when compared.IsSame(key) && comparer.IsFramework() =>
                comparer.Name switch { "IEqualityComparer" => "{1}", "IComparer" => Order, _ => null },
            _ => null,
        };

        if (isFillable && kind != ContainerKind.Sequence && constructors.Select(ComparerFor).OfType<string>().FirstOrDefault() is { } argument)
        {
            var taken = constructors.Find(constructor => ComparerFor(constructor) == argument).Parameters[0].Type.FullName();
            return $"decoder.Fill(new {type.FullName()}(({taken})({argument})), {{0}})";
        }

        if (constructors.Find(TakesItems) is { } taking)
        {
            return $"new {type.FullName()}(({taking.Parameters[0].Type.FullName()}){{0}})";
        }

        var canStartEmpty = constructors.Exists(constructor => constructor.Parameters.IsEmpty);
        if (canStartEmpty && type.Lineage().Any(ancestor => ancestor.Is(Generic + "Stack") || ancestor.Is(Generic + "Queue")))
        {
            return $"global::FunctorGen.Models.Refilling.Into(new {type.FullName()}(), {{0}})";
        }

        if (canStartEmpty && isFillable && !type.Has(Attributes.CollectionBuilder))
        {
            return $"decoder.Fill(new {type.FullName()}(), {{0}})";
        }

        var canAdd = canStartEmpty && type.Lineage().SelectMany(ancestor => ancestor.GetMembers("Add")).OfType<IMethodSymbol>()
            .Any(add => add.Parameters is [var only] && scope.CanAccess(add) && compilation.HasImplicitConversion(item, only.Type));
        return canAdd || type.Has(Attributes.CollectionBuilder) ? "[.. {0}]" : null;
    }
}
