using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FunctorGen.Generator.Analysis;

/// <summary>Binds successors, constants and weights. A null result means that the type is not of the kind at all.</summary>
internal sealed class LeafBinder(AnalysisScope scope, NameTable names)
{
    private readonly Dictionary<int, ITypeSymbol> _labelTypes = [];

    public Binding? Successor(Functor node, Place place)
    {
        var type = place.Type;
        SuccessorKind? kind = type.IsReferenceType && type.DerivesFrom(scope.State) ? SuccessorKind.Reference
            : scope.Key is { } key ? scope.AreIdentical(key.Type, type) ? SuccessorKind.Key : null
            : type.IsFixedInteger() && type.SpecialType != SpecialType.System_UInt64 ? SuccessorKind.Index
            : null;
        if (kind is null && scope.Key is { } other && !type.IsComposite() && type.ItemType() is null or { SpecialType: SpecialType.System_Char } && type.NullableUnderlying() is null)
        {
            throw Rules.Key.Mistake(place.Location, place.Title, $"stands for '{node}' with the type {type.ShortName()}, but the key '{other.Model.Title}' has the type {other.Type.ShortName()}");
        }

        return kind is { } by ? new SuccessorBinding(type.FullName(), place.Path, by) : null;
    }

    public Binding? Constant(Functor node, Place place)
    {
        var type = place.Type;
        if (node.Numbers != NumberSet.Naturals)
        {
            return Number(node, place);
        }

        if (ValueEquality.Obstacle(type, scope.State) is { } obstacle)
        {
            var why = obstacle.DerivesFrom(scope.State) ? "is a state, for which the functor says X" : "is compared by reference";
            throw place.Mismatch(node, $"{Needs(node)}; but {obstacle.ShortName()} {why}");
        }

        // The letters of an exponent share one table of labels.
        if (_labelTypes.TryGetValue(node.Index, out var earlier) && !scope.AreIdentical(earlier, type))
        {
            throw place.Mismatch(node, $"the type that it has under the other letters, {earlier.ShortName()}");
        }

        _labelTypes[node.Index] = type;
        return new LabelBinding(type.FullName(), place.Path, node.Index, !type.IsValueType && type.NullableAnnotation != NullableAnnotation.Annotated);
    }

    public Binding Weight(Functor node, Place place)
    {
        var type = place.Type;
        var declared = node.Extension is { } extension ? scope.Extensions[extension.Name].Single().LabelType : null;
        Binding? weight = declared is null ? Number(node, place)
            : scope.AreIdentical(declared, type) ? new LabelBinding(type.FullName(), place.Path, node.Index, !type.IsValueType && declared.NullableAnnotation != NullableAnnotation.Annotated, IsUsers: true)
            : null;
        return weight ?? throw Rules.Weight.Mistake(place.Location, place.Title, type.ShortName(), node, declared?.ShortName() ?? NumberTypes(node.Numbers));
    }

    /// <summary>Binds a value of a finite set, or a letter of an exponent.</summary>
    public FiniteBinding? Finite(Functor node, Place place)
    {
        var type = place.Type;
        var constants = type switch
        {
            { TypeKind: TypeKind.Enum } => EnumConstants(node, place),
            { SpecialType: SpecialType.System_Boolean } when node.Size == 2 => [],
            { SpecialType: SpecialType.System_String } => node.Names?.Select(name => SymbolDisplay.FormatLiteral(name, quote: true)),
            { SpecialType: SpecialType.System_Char } when node.Names?.All(name => name.Length == 1) == true => node.Names.Select(name => SymbolDisplay.FormatLiteral(name[0], quote: true)),
            _ => type.IsInteger() ? [] : null,
        };
        if (type.SpecialType == SpecialType.System_Boolean && node.Names is null)
        {
            names.Values(node, ["false", "true"]);
        }

        return constants is null ? null : new(type.FullName(), place.Path, node.Index, node.Size, [.. constants]);
    }

    public MistakeException Mismatch(Functor node, Place place) => place.Mismatch(node, Needs(node));

    public static string FiniteTypes(Functor node) =>
        $"{(node.Size == 2 ? "bool, " : "")}an integer, {(node.Names is null ? $"or an enum of {node.Size} values" : "a string, or an enum with those names")}";

    private static string NumberTypes(NumberSet numbers) => numbers switch
    {
        NumberSet.Naturals or NumberSet.Integers => "an integer type such as int, long or BigInteger",
        NumberSet.Booleans => "bool, or an integer type",
        NumberSet.Words => "ulong, another integer type of up to 64 bits, or an enum",
        NumberSet.Complex => "Complex, double, float, decimal, Fraction or an integer type",
        _ => "double, float, decimal, Fraction or an integer type",
    };

    private static NumberBinding? Number(Functor node, Place place)
    {
        var type = place.Type;
        NumberKind? kind = node.Numbers switch
        {
            NumberSet.Words => type.IsFixedInteger() || type.TypeKind == TypeKind.Enum ? NumberKind.Word : null,
            NumberSet.Booleans when type.SpecialType == SpecialType.System_Boolean => NumberKind.Boolean,
            NumberSet.Naturals or NumberSet.Integers or NumberSet.Booleans => type.IsInteger() ? NumberKind.Primitive : null,
            _ when type.Is(TypeFacts.Fraction) => NumberKind.Fraction,
            _ => type.IsReal() || (node.Numbers == NumberSet.Complex && type.Is(TypeFacts.Complex)) ? NumberKind.Primitive : null,
        };
        return kind is { } known ? new(type.FullName(), place.Path, node.Index, known) : null;
    }

    private string Needs(Functor node) => node.Kind switch
    {
        FunctorKind.State => (scope.State.IsReferenceType ? $"{scope.State.ShortName()} itself, or " : "")
            + (scope.Key is { } key ? $"the key's type, {key.Type.ShortName()}" : "an int index, or the type of a member marked [StateKey]"),
        FunctorKind.Number when node.Numbers == NumberSet.Naturals => "a type with value equality: an integer, string, an enum, Guid, or a record of those",
        FunctorKind.Number => NumberTypes(node.Numbers),
        FunctorKind.Finite => FiniteTypes(node),
        FunctorKind.Product => $"a tuple or a record with {node.Children.Length} members",
        FunctorKind.Sum => $"an abstract record with {node.Children.Length} derived records{(node.Children is [{ IsUnit: true }, _] or [_, { IsUnit: true }] ? ", or a nullable" : "")}",
        FunctorKind.Exponent => $"an array or list of {node.Size} items, a dictionary keyed by the letters, or a tuple or record with {node.Size} members",
        _ when node.HasLabels => CollectionBinder.WeightedTypes,
        _ => "an array, a list, a set or another IEnumerable<T>",
    };

    private IEnumerable<string> EnumConstants(Functor node, Place place)
    {
        var values = place.Type.EnumValues();
        var letters = FunctorPrinter.Letters(node);
        MistakeException Wrong(string why) => Rules.Enum.Mistake(place.Location, place.Title, place.Type.ShortName(), letters, why);
        if (values.Count != node.Size)
        {
            throw Wrong($"it has {values.Count} values, not {node.Size}");
        }

        var fields = place.Type.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue).ToList();
        var ordered = node.Names?.Select(name => fields.Find(field => field.Name == name)
            ?? fields.Find(field => string.Equals(field.Name, name, StringComparison.OrdinalIgnoreCase))
            ?? throw Wrong($"it has no value named '{name}', only {string.Join(", ", values.Select(value => value.Name))}")).ToList() ?? values;
        if (ordered.Select(field => field.ConstantValue).Distinct().Count() < ordered.Count)
        {
            throw Wrong("two of the names mean the same value");
        }

        ordered.ForEach(scope.Touch);
        names.Values(node, ordered.Select(field => field.Name));
        return ordered.Select(field => $"{place.Type.FullName()}.{TypeFacts.Escaped(field.Name)}");
    }
}
