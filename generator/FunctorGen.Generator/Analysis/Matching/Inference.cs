using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Writes the functor that the types of the members imply. Of two readings of a member it takes the finer, or asks.</summary>
internal sealed class Inference(AnalysisScope scope, SuccessorVote vote)
{
    private readonly List<ITypeSymbol> _enclosing = [];
    private int _successors;
    private int _nodes;

    /// <summary>A first pass finds out what the key's type or <c>int</c> stands for, and a second writes the functor.</summary>
    public static string Infer(AnalysisScope scope)
    {
        var vote = new SuccessorVote(scope);
        vote.Close(new Inference(scope, vote).Composite(Place.OfState(scope)));
        return new Inference(scope, vote).Composite(Place.OfState(scope));
    }

    private static string? SumMonoid(ITypeSymbol type) => type switch
    {
        _ when type.IsUnsigned() => "N",
        _ when type.IsInteger() => "Z",
        _ when type.IsFloatingPoint() => "R",
        _ when type.IsReal() => "Q",
        _ when type.Is(TypeSymbols.Complex) => "C",
        _ => null,
    };

    private static MistakeException CannotInfer(Place place, string reason, string mend) =>
        Rules.CannotInfer.Mistake(place.Location, reason, mend);

    private string Of(Place place)
    {
        const int MostNodes = 10_000;
        var type = place.Type;
        if (type.TypeKind == TypeKind.Error)
        {
            throw new MistakeException(null);
        }

        if (place.Depth > FunctorParser.MaxDepth || ++_nodes > MostNodes)
        {
            var limit = $"be nested more than {FunctorParser.MaxDepth} levels deep, or have more than {MostNodes} parts";
            throw Rules.TooDeep.Mistake(place.Location, $"the inferred functor would {limit}; put [Functor] on a class on the way, or ignore a member");
        }

        if (type.NullableUnderlying() is not null || type.MayBeNull())
        {
            var present = Of(place.Present());

            // Null is one more value of an unannotated label.
            var isUnannotated = type.IsReferenceType && type.NullableAnnotation == NullableAnnotation.None;
            return present == "N" && isUnannotated && Labels.IsWhole(place.Present(), scope) ? present : $"(1 + {present})";
        }

        return Successor(place) ?? Value(place);
    }

    private string? Successor(Place place)
    {
        var type = place.Type;
        var sort = type.IsReferenceType && type.DerivesFrom(scope.State) ? scope.State : Sorts.Of(type);
        if (sort is not null)
        {
            _successors++;
            vote.MeetReference(place, sort);
            return sort.IsSame(scope.State) ? "X" : "@" + sort.Name;
        }

        var named = vote.MayName(type) && !place.IsLabel ? vote.MeetName(place) : null;
        _successors += named is null or "N" ? 0 : 1;
        return named;
    }

    private string Value(Place place)
    {
        var type = place.Type;
        if (!place.IsLabel && Views.Of(type, scope.Compilation) is { } view)
        {
            return Of(place.Inner(view.Type));
        }

        return type switch
        {
            { SpecialType: SpecialType.System_Boolean } => "2",
            { SpecialType: SpecialType.System_Decimal } => "Q",
            _ when type.Is(TypeSymbols.Fraction) => "Q",
            _ when Labels.IsWhole(place, scope) => "N",
            _ when type.ItemType() is { } item => Collection(place, item),
            _ when scope.IsInnerObject(type) => Nested(place),
            _ => throw CannotInfer(
                place,
                $"no functor stands for the {type.ShortName()} in '{place.Title}'",
                "mark that member [FunctorIgnore], or hold its contents in a type that is compared by value"),
        };
    }

    private string Collection(Place place, ITypeSymbol item)
    {
        var kind = Containers.KindOf(place.Type, item);
        if (kind == ContainerKind.Dictionary)
        {
            return Dictionary(place, (INamedTypeSymbol)item);
        }

        var items = Of(place.Inner(item));
        var set = $"({SetOf(item)} {items})";
        return (kind, place.InitialClass) switch
        {
            (ContainerKind.Set, _) or (_, InitialClass.Set) => set,
            (_, InitialClass.SetAtFirst) => $"({set} + List {items})",
            _ => $"(List {items})",
        };
    }

    /// <summary>A set that tells apart two objects which the functor takes for one counts them.</summary>
    private string SetOf(ITypeSymbol item) => Labels.IsAllInFunctor(item, scope) ? "P" : "B";

    private string Dictionary(Place place, INamedTypeSymbol entry)
    {
        var (key, value) = (entry.TypeArguments[0], entry.TypeArguments[1]);
        var before = _successors;
        var isUnannotated = key.IsReferenceType && key.NullableAnnotation == NullableAnnotation.None;
        var keys = Of(place.Inner(isUnannotated ? key.WithoutNull() : key));
        var isOrdered = Containers.IsOrderedDictionary(place);

        // Only successors have weights, which add up when those merge. Elsewhere a number is a value, and zero is an entry.
        if (_successors > before && !isOrdered && SumMonoid(value) is { } monoid)
        {
            return $"({monoid}^({keys}))";
        }

        return $"({(isOrdered ? "List" : SetOf(key))}({keys} x {Of(place.Inner(value))}))";
    }

    private string Nested(Place place)
    {
        var type = place.Type;
        if (_enclosing.Exists(type.IsSame))
        {
            var mend = $"put [Functor] on {type.Name} too, or mark the member [FunctorIgnore]";
            throw CannotInfer(place, $"{type.ShortName()} holds itself, which only an annotated type may do", mend);
        }

        _enclosing.Add(type);
        var text = Composite(place);
        _enclosing.RemoveAt(_enclosing.Count - 1);
        return text;
    }

    private string Composite(Place place)
    {
        var type = (INamedTypeSymbol)place.Type;
        var cases = DerivedTypes.Of(type, scope);
        if (type.IsAbstract && cases.Count < 2)
        {
            var mend = "use the one derived type in its place, or mark the member [FunctorIgnore]";
            throw CannotInfer(place, $"{type.ShortName()} is abstract and has fewer than two derived types", mend);
        }

        string Case(INamedTypeSymbol derived) => scope.CoveringCase(type, derived, () => Product(place.Case(derived, scope)));
        return cases.Count == 1 ? Product(place) : $"({string.Join(" + ", cases.Select(Case))})";
    }

    private string Product(Place place)
    {
        var factors = scope.DataMembersOf(place.Type).ConvertAll(member => scope.Covering(member, place, () => Of(place.Inner(member, scope))));
        return factors.Count switch
        {
            0 => "1",
            1 => factors[0],
            _ => $"({string.Join(" x ", factors)})",
        };
    }
}
