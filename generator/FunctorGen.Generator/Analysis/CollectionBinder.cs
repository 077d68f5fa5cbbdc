using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Binds collections to lists, exponents and the basic functors.</summary>
internal sealed class CollectionBinder(AnalysisScope scope, Binder binder, LeafBinder leaves, ObjectBinder objects)
{
    public const string WeightedTypes = "a dictionary to weights, or a sequence of pairs or of records whose last member is the weight";

    /// <summary>The binding, or null if the type is no collection.</summary>
    public Binding? Bind(Functor node, Place place)
    {
        if (place.Type.ItemType() is not { } itemType || place.Type.DerivesFrom(scope.State))
        {
            return null;
        }

        var container = Containers.Of(place, itemType, scope);
        var item = place.Inner(itemType);
        if (node.Kind == FunctorKind.Exponent && container.Kind == ContainerKind.Dictionary)
        {
            var pair = ((INamedTypeSymbol)itemType).TypeArguments;
            var letter = leaves.Finite(node, item.Inner(pair[0])) ?? throw place.Mismatch(node, $"keys that are its letters: {LeafBinder.FiniteTypes(node)}");
            return new LetterMapBinding(place.Type.FullName(), place.Path, container, letter, binder.Bind(node.Element, item.Inner(pair[1])));
        }

        var keepsRepeats = node.Kind is FunctorKind.Bag or FunctorKind.List or FunctorKind.Exponent;
        if (keepsRepeats && container.Kind != ContainerKind.Sequence)
        {
            scope.Report(Rules.LossyCollection.At(place.Location, place.Title, place.Type.ShortName(), node.Kind == FunctorKind.Bag ? "repeats" : "order and no repeats", node));
        }
        else if (node.Kind == FunctorKind.Set && container.Kind == ContainerKind.Dictionary && node.Element is { Kind: FunctorKind.Product, Children: [{ MostStates: > 0 }, ..] })
        {
            scope.Report(Rules.LossyCollection.At(place.Location, place.Title, place.Type.ShortName(), "two values for states that are merged", node));
        }

        var items = node.HasLabels ? BindEntry(node, place, item) : binder.Bind(node.Element, item);
        var letters = node.Kind == FunctorKind.Exponent ? node.Size : (int?)null;
        return new SequenceBinding(place.Type.FullName(), place.Path, node.Index, container, items, letters, node.Kind == FunctorKind.Distribution, keepsRepeats);
    }

    private ObjectBinding BindEntry(Functor node, Place place, Place entry)
    {
        binder.Admit(entry);
        var isEntry = entry.Type.IsComposite() && !entry.Type.IsAbstract && !entry.Type.DerivesFrom(scope.State);
        var members = isEntry ? scope.DataMembersOf(entry.Type) : [];
        if (members is not [_, .., var weight])
        {
            throw place.Mismatch(node, WeightedTypes);
        }

        return objects.BindObject(entry, () =>
        [
            .. objects.BindMembers([node.Element], members.GetRange(0, members.Count - 1), entry),
            new(weight.Model, leaves.Weight(node, Admitted(entry.Inner(weight, scope)))),
        ]);
    }

    private Place Admitted(Place place)
    {
        binder.Admit(place);
        return place;
    }
}
