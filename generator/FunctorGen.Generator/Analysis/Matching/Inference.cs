using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Writes the functor that the types of the members imply. It never guesses between two readings of a member.</summary>
internal sealed class Inference(AnalysisScope scope)
{
    // Stands in the text for each member that could be a successor or a label, until all members are known.
    private const string Open = "?";

    private readonly List<Place> _open = [];
    private readonly List<ITypeSymbol> _enclosing = [];
    private int _references;
    private int _nodes;

    public string Infer()
    {
        var text = Composite(Place.OfState(scope));

        // A key's type that is not also a type for labels, or that occurs just once, can only mean successors.
        var key = scope.Key?.Type;
        var isDedicated = key is not null && !key.IsFramework();
        if (_open.Count == 0 || isDedicated || _references > 0 || (key is not null && _open.Count == 1))
        {
            return text.Replace(Open, _references > 0 && !isDedicated ? "N" : "X");
        }

        var last = text.LastIndexOf(Open, StringComparison.Ordinal);
        var guess = FunctorParser.Parse((text.Substring(0, last) + "X" + text.Substring(last + 1)).Replace(Open, "N"), sorts: Sorts.Visible(scope.Compilation));
        var reason = $"the {_open[0].Type.ShortName()} in '{_open[0].Title}' could be a state (X) or a label (N)";
        throw Rules.CannotInfer.Mistake(_open[0].Location, reason, $", perhaps as [Functor(\"{guess}\")]");
    }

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
            throw Rules.TooDeep.Mistake(place.Location, $"the inferred functor would {limit}");
        }

        if (type.NullableUnderlying() is not null || type.MayBeNull())
        {
            var present = Of(place.Inner(type.WithoutNull()));

            // Null is one more value of an unannotated label.
            return present == "N" && type.IsReferenceType && type.NullableAnnotation == NullableAnnotation.None && IsLabel(type)
                ? present
                : $"(1 + {present})";
        }

        if (type.IsReferenceType && type.DerivesFrom(scope.State))
        {
            _references++;
            return "X";
        }

        if (Sorts.Of(type) is { } sort)
        {
            // Where the key's type could mean successors, only a way back shows that references have that job.
            _references += scope.Key is null || Sorts.LeadsBack(sort, scope.State) ? 1 : 0;
            return "@" + sort.Name;
        }

        if (MayBeSuccessor(type))
        {
            _open.Add(place);
            return Open;
        }

        return type switch
        {
            { SpecialType: SpecialType.System_Boolean } => "2",
            { SpecialType: SpecialType.System_String } => "N",
            { TypeKind: TypeKind.Enum } => OfEnum(type),
            _ when !type.IsInteger() && SumMonoid(type) is { } numbers => numbers,
            _ when type.ItemType() is { } item => Collection(place, item),
            _ when scope.IsInnerObject(type) => Nested(place),
            _ when ValueEquality.Obstacle(type, scope.State) is null => "N",
            _ => throw CannotInfer(place, $"no functor stands for the {type.ShortName()} in '{place.Title}'"),
        };
    }

    private static string OfEnum(ITypeSymbol type)
    {
        var values = type.EnumValues();
        if (values.Count == 0 || type.Has("System.FlagsAttribute"))
        {
            return "N";
        }

        return $"{{{string.Join(",", values.Select(value => value.Name))}}}";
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

    private static MistakeException CannotInfer(Place place, string reason) => Rules.CannotInfer.Mistake(place.Location, reason, "");

    private string Collection(Place place, ITypeSymbol item)
    {
        var kind = Containers.KindOf(place.Type, item);
        if (kind != ContainerKind.Dictionary)
        {
            return $"({(kind == ContainerKind.Set ? "P" : "List")} {Of(place.Inner(item))})";
        }

        var pair = ((INamedTypeSymbol)item).TypeArguments;
        var before = _open.Count + _references;
        var isUnannotated = pair[0].IsReferenceType && pair[0].NullableAnnotation == NullableAnnotation.None;
        var keys = Of(place.Inner(isUnannotated ? pair[0].WithoutNull() : pair[0]));

        // Under keys that hold no state, numbers may as well be the indices or keys of states.
        var areWeights = _open.Count + _references > before || !MayBeSuccessor(pair[1]);
        if (areWeights && SumMonoid(pair[1]) is { } monoid)
        {
            return $"({monoid}^({keys}))";
        }

        return $"(P({keys} x {Of(place.Inner(pair[1]))}))";
    }

    private bool MayBeSuccessor(ITypeSymbol type) =>
        scope.Key is { } key ? scope.AreIdentical(key.Type, type) : type.SpecialType == SpecialType.System_Int32;

    private bool IsLabel(ITypeSymbol type) => !scope.IsInnerObject(type) || IsOpaqueValue(type);

    /// <summary>A type that hides its contents, as a wrapped id may, can still be compared as a whole.</summary>
    private bool IsOpaqueValue(ITypeSymbol type)
    {
        if (type.IsAbstract || ValueEquality.Obstacle(type, scope.State) is not null)
        {
            return false;
        }

        if (type.IsGeneratedValue())
        {
            return true;
        }

        var (members, findings) = scope.ContentsOf(type);
        var showsSome = members.Exists(member => member.IsData && !member.IsHiddenData);
        var ignoresSome = members.Exists(member => member.IsMarked) && !ValueEquality.DeclaresEquals(type);
        var isEmptyRecord = type.IsRecord && members.Count == 0 && findings.Count == 0;
        return !showsSome && !ignoresSome && !isEmptyRecord;
    }

    private string Nested(Place place)
    {
        var type = place.Type;
        if (_enclosing.Exists(type.IsSame))
        {
            throw CannotInfer(place, $"{type.ShortName()} holds itself, which only the annotated type may do");
        }

        if (IsOpaqueValue(type))
        {
            return "N";
        }

        _enclosing.Add(type);
        var text = Composite(place);
        _enclosing.RemoveAt(_enclosing.Count - 1);
        return text;
    }

    private string Composite(Place place)
    {
        if (!place.Type.IsAbstract)
        {
            var factors = scope.DataMembersOf(place.Type).ConvertAll(member => Of(place.Inner(member, scope)));
            return factors.Count switch
            {
                0 => "1",
                1 => factors[0],
                _ => $"({string.Join(" x ", factors)})",
            };
        }

        var cases = DerivedTypes.Of((INamedTypeSymbol)place.Type, scope);
        return cases.Count > 1
            ? $"({string.Join(" + ", cases.Select(derived => Composite(place with { Type = derived })))})"
            : throw CannotInfer(place, $"{place.Type.ShortName()} is abstract and has fewer than two derived types");
    }
}
