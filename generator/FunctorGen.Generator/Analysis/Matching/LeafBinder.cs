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
        if (node.Sort is { } name && !(name == scope.State.Name && type.DerivesFrom(scope.State)))
        {
            return OtherSort(name, node, place);
        }

        if (SuccessorKindOf(type) is { } kind)
        {
            return new SuccessorBinding(type.FullName(), place.Path, kind) { HasOwnEquality = OwnCode.MayCompareContents(type) };
        }

        if (scope.Key is { } key && IsSingleValue(type))
        {
            var found = $"stands for '{node}' with the type {type.ShortName()}";
            var wanted = $"the key '{key.Model.Title}' has the type {key.Type.ShortName()}";
            throw Rules.Key.Mistake(place.Location, place.Title, $"{found}, but {wanted}");
        }

        return null;
    }

    public Binding? Constant(Functor node, Place place)
    {
        var type = place.Type;
        if (node.Numbers != NumberSet.Naturals)
        {
            return Number(node, place);
        }

        var isObject = scope.IsInnerObject(type) && !type.IsAbstract && type.NullableAnnotation != NullableAnnotation.Annotated;
        var isByIdentity = Labels.IsByIdentity(place, scope);
        var isWrapper = isObject && !isByIdentity && scope.DataMembersOf(type).Count == 1;
        if (!isByIdentity && ValueEquality.Obstacle(type, scope.State) is { } obstacle)
        {
            // A class with no equality of its own stands for its one member.
            if (isWrapper && obstacle.IsSame(type))
            {
                return null;
            }

            var why = obstacle.DerivesFrom(scope.State) ? "is a state, for which the functor says X" : "is compared by reference";
            throw place.Mismatch(node, $"{ExpectedTypes.For(node, scope)}; but {obstacle.ShortName()} {why}");
        }

        // A wrapper of one value is opened, so that its ignored members are left out, and so that inference compares that value as it would any.
        var values = new WholeValues(scope);
        var wrapsOther = isWrapper && scope.IsInferred && !Labels.IsWhole(place, scope) && !IsPlainLabel(scope.DataMembersOf(type)[0]);
        if (wrapsOther || (isWrapper && values.ComparesIgnored(type)))
        {
            return null;
        }

        if (!isByIdentity)
        {
            values.CheckLabel(place);
        }

        // The letters of an exponent share one table of labels.
        if (_labelTypes.TryGetValue(node.Index, out var earlier) && !scope.AreIdentical(earlier, type))
        {
            throw place.Mismatch(node, $"the type that it has under the other letters, {earlier.ShortName()}");
        }

        _labelTypes[node.Index] = type;
        return new LabelBinding(type.FullName(), place.Path, node.Index, RejectsNull(type) && !place.IsHidden, LabelKindOf(type));
    }

    public Binding Weight(Functor node, Place place)
    {
        var type = place.Type;
        var declared = node.Extension is { } extension ? scope.Extensions[extension.Name].Single().LabelType : null;
        MistakeException Wrong(string needs) => Rules.Weight.Mistake(place.Location, place.Title, type.ShortName(), node, needs);
        if (declared is null)
        {
            return Number(node, place) ?? throw Wrong(ExpectedTypes.Numbers(node.Numbers));
        }

        if (!scope.AreIdentical(declared, type))
        {
            throw Wrong(declared.ShortName());
        }

        // A user's monoid computes with its weights, so it gets null only if it asks for it.
        var isOptional = declared.IsValueType || declared.NullableAnnotation == NullableAnnotation.Annotated;
        return new LabelBinding(type.FullName(), place.Path, node.Index, RejectsNull: !isOptional, LabelKind.Users);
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
            { SpecialType: SpecialType.System_Char } => CharacterConstants(node),
            _ => type.IsInteger() ? [] : null,
        };
        if (type.SpecialType == SpecialType.System_Boolean && node.Names is null)
        {
            names.Values(node, ["false", "true"]);
        }

        return constants is null ? null : new(type.FullName(), place.Path, node.Index, node.Size, [.. constants]);
    }

    public MistakeException Mismatch(Functor node, Place place)
    {
        var advice = node.Kind == FunctorKind.State ? Advice.MarkKey(scope, place.Type) : "";
        return place.Mismatch(node, ExpectedTypes.For(node, scope) + advice);
    }

    /// <summary>A type parameter may stand for a nullable type, and unannotated code promises nothing.</summary>
    private static bool RejectsNull(ITypeSymbol type) =>
        type.IsReferenceType && type.TypeKind != TypeKind.TypeParameter && !type.MayBeNull();

    /// <summary>Whether the equality of a wrapper is that which the functor would give its member.</summary>
    private static bool IsPlainLabel(Member member) =>
        !member.IsHiddenData && (member.Type.IsInteger() || member.Type.SpecialType is SpecialType.System_String or SpecialType.System_Char
            || member.Type.Is("System.Guid"));

    /// <summary>Whether a type has no parts that another rule could bind. A string counts as one value.</summary>
    private static bool IsSingleValue(ITypeSymbol type)
    {
        var isCollection = type.ItemType() is { SpecialType: not SpecialType.System_Char };
        return !isCollection && !type.IsComposite() && type.NullableUnderlying() is null;
    }

    private static IEnumerable<string>? CharacterConstants(Functor node)
    {
        if (node.Names is null || node.Names.Any(name => name.Length != 1))
        {
            return null;
        }

        return node.Names.Select(name => SymbolDisplay.FormatLiteral(name[0], quote: true));
    }

    private static NumberBinding? Number(Functor node, Place place)
    {
        var type = place.Type;
        NumberKind? kind = node.Numbers switch
        {
            NumberSet.Words => type.IsFixedInteger() || type.TypeKind == TypeKind.Enum ? NumberKind.Word : null,
            NumberSet.Booleans when type.SpecialType == SpecialType.System_Boolean => NumberKind.Boolean,
            NumberSet.Naturals or NumberSet.Integers or NumberSet.Booleans => type.IsInteger() ? NumberKind.Primitive : null,
            _ when type.Is(TypeSymbols.Fraction) => NumberKind.Fraction,
            _ => type.IsReal() || (node.Numbers == NumberSet.Complex && type.Is(TypeSymbols.Complex)) ? NumberKind.Primitive : null,
        };
        return kind is { } known ? new(type.FullName(), place.Path, node.Index, known) : null;
    }

    private LabelKind LabelKindOf(ITypeSymbol type) => type switch
    {
        _ when scope.IsInferred && (type.IsFloatingPoint() || type.Is(TypeSymbols.Complex)) => LabelKind.Measured,
        _ when type.IsJson() || ValueEquality.MayHoldAnything(type) => LabelKind.Checked,
        _ => LabelKind.Plain,
    };

    private SuccessorBinding? OtherSort(string name, Functor node, Place place)
    {
        var type = place.Type;
        if (Sorts.Of(type) is { } sort && sort.Name == name)
        {
            return new(type.FullName(), place.Path, SuccessorKind.Other) { Sort = sort.FullName(), HasOwnEquality = OwnCode.MayCompareContents(type) };
        }

        if (name == scope.State.Name && SuccessorKindOf(type) is { } own)
        {
            return new(type.FullName(), place.Path, own);
        }

        return scope.IsInnerObject(type) && Sorts.Of(type) is null ? null : throw place.Mismatch(node, $"a reference to a {name}");
    }

    private SuccessorKind? SuccessorKindOf(ITypeSymbol type)
    {
        if (type.IsReferenceType && type.DerivesFrom(scope.State))
        {
            return SuccessorKind.Reference;
        }

        if (scope.Key is { } key)
        {
            return scope.AreIdentical(key.Type, type) ? SuccessorKind.Key : null;
        }

        return type.IsFixedInteger() && type.SpecialType != SpecialType.System_UInt64 ? SuccessorKind.Index : null;
    }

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
        IFieldSymbol Named(string name) => fields.Find(field => field.Name == name)
            ?? fields.Find(field => string.Equals(field.Name, name, StringComparison.OrdinalIgnoreCase))
            ?? throw Wrong($"it has no value named '{name}', only {string.Join(", ", values.Select(value => value.Name))}");

        var ordered = node.Names?.Select(Named).ToList() ?? values;
        if (ordered.Select(field => field.ConstantValue).Distinct().Count() < ordered.Count)
        {
            throw Wrong("two of the names mean the same value");
        }

        ordered.ForEach(scope.Touch);
        names.Values(node, ordered.Select(field => field.Name));
        return ordered.Select(field => $"{place.Type.FullName()}.{TypeSymbols.Escaped(field.Name)}");
    }
}
