using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Binds collections to lists, exponents and the basic functors.</summary>
internal sealed class CollectionBinder(AnalysisScope scope, Binder binder, LeafBinder leaves, ObjectBinder objects)
{
    /// <summary>The binding, or null if the type is no collection.</summary>
    public Binding? Bind(Functor node, Place place)
    {
        if (place.Type.ItemType() is not { } itemType || place.Type.DerivesFrom(scope.State))
        {
            return null;
        }

        var container = Containers.Of(place, itemType, node, scope);
        var item = place.Inner(itemType);
        if (node.Kind == FunctorKind.Exponent && container.Kind == ContainerKind.Dictionary)
        {
            return BindLetterMap(node, place, container, item);
        }

        var keepsRepeats = node.Kind is FunctorKind.Bag or FunctorKind.List or FunctorKind.Exponent;
        var key = container.Kind == ContainerKind.Dictionary ? ((INamedTypeSymbol)itemType).TypeArguments[0] : itemType;
        var keepsAll = node.Kind == FunctorKind.Bag
            ? !Labels.IsAllInFunctor(key, scope)
            : node.Kind == FunctorKind.List && Containers.IsOrderedDictionary(place);
        if (!keepsAll && LostIn(container.Kind, node, keepsRepeats) is { } lost)
        {
            scope.Report(Rules.LossyCollection.At(place.Location, place.Title, place.Type.ShortName(), lost, node));
        }

        var items = node.HasLabels ? BindEntry(node, place, item) : binder.Bind(node.Element, item);
        var letters = node.Kind == FunctorKind.Exponent ? node.Size : (int?)null;
        var isDistribution = node.Kind == FunctorKind.Distribution;
        return new SequenceBinding(
            place.Type.FullName(), place.Path, node.Index, container, items, letters, isDistribution, IsOrdered: node.Kind is FunctorKind.List
                or FunctorKind.Exponent);
    }

    /// <summary>Binds <c>P T + List T</c> to an interface that may hold a set or any other collection. Null if the node or the type is another.</summary>
    public SetOrListBinding? BindSetOrList(Functor node, Place place)
    {
        if (node.Children is not [{ Kind: FunctorKind.Set or FunctorKind.Bag } set, { Kind: FunctorKind.List } list]
            || place.Type.TypeKind != TypeKind.Interface)
        {
            return null;
        }

        return Bind(set, place with { InitialClass = InitialClass.Set }) is SequenceBinding asSet && Bind(list, place) is SequenceBinding asList
            ? new(place.Type.FullName(), place.Path, asSet, asList)
            : null;
    }

    /// <summary>What a node needs and a kind of collection does not keep, or null if nothing is lost.</summary>
    private static string? LostIn(ContainerKind kind, Functor node, bool keepsRepeats)
    {
        if (keepsRepeats && kind != ContainerKind.Sequence)
        {
            return node.Kind == FunctorKind.Bag ? "repeats" : "order and no repeats";
        }

        if (node.Kind != FunctorKind.Set || kind != ContainerKind.Dictionary)
        {
            return null;
        }

        var keysHoldStates = node.Element.Kind == FunctorKind.Product && node.Element.Children[0].MostStates > 0;
        return keysHoldStates ? "two values for states that are merged" : null;
    }

    private LetterMapBinding BindLetterMap(Functor node, Place place, Container container, Place item)
    {
        var pair = ((INamedTypeSymbol)item.Type).TypeArguments;
        var letter = leaves.Finite(node, item.Inner(pair[0]))
            ?? throw place.Mismatch(node, $"keys that are its letters: {ExpectedTypes.Finite(node)}");
        var value = binder.Bind(node.Element, item.Inner(pair[1]));
        return new(place.Type.FullName(), place.Path, node.Index, container, letter, value);
    }

    private ObjectBinding BindEntry(Functor node, Place place, Place entry)
    {
        binder.Admit(entry);
        var isEntry = scope.IsInnerObject(entry.Type) && !entry.Type.IsAbstract;
        var members = isEntry ? scope.DataMembersOf(entry.Type) : [];
        if (members is not [_, .., var weight])
        {
            throw place.Mismatch(node, ExpectedTypes.Weighted);
        }

        return objects.BindObject(entry, () =>
        [
            .. objects.BindMembers([node.Element], members.GetRange(0, members.Count - 1), entry),
            new(weight.Model, leaves.Weight(node, Admitted(entry.Inner(weight, scope))), node.Index),
        ]);
    }

    private Place Admitted(Place place)
    {
        binder.Admit(place);
        return place;
    }
}
