using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Matches the nodes of a functor with C# types. It chooses the rule for each, and the binders of leaves, objects and
/// collections apply it.
/// </summary>
internal sealed class Binder
{
    private readonly AnalysisScope _scope;
    private readonly LeafBinder _leaves;
    private readonly ObjectBinder _objects;
    private readonly CollectionBinder _collections;

    public Binder(AnalysisScope scope)
    {
        _scope = scope;
        _leaves = new(scope, Names);
        _objects = new(scope, this);
        _collections = new(scope, this, _leaves, _objects);
    }

    public NameTable Names { get; } = new();

    public Binding BindState(Functor functor) => _scope.State.IsAbstract
        ? _objects.BindHierarchy(functor, Place.OfState(_scope))
        : _objects.BindObject(functor, Place.OfState(_scope));

    public Binding Bind(Functor node, Place place)
    {
        Admit(place);
        var type = place.Type;
        var direct = node.Kind switch
        {
            FunctorKind.State => _leaves.Successor(node, place),
            FunctorKind.Number => _leaves.Constant(node, place),
            FunctorKind.Finite => _leaves.Finite(node, place),
            FunctorKind.Sum => BindOptional(node, place),
            FunctorKind.Product => null,
            _ => _collections.Bind(node, place),
        };
        if (direct is SequenceBinding or LetterMapBinding)
        {
            new WholeValues(_scope).CheckCollection(place);
        }

        if (direct is not null)
        {
            return direct;
        }

        if (_scope.IsInnerObject(type))
        {
            if (type.IsAbstract && ObjectBinder.SumIn(node) is not null)
            {
                return _objects.BindHierarchy(node, place);
            }

            if (!type.IsAbstract && CanBeObject(node, type))
            {
                return _objects.BindObject(node, place);
            }
        }

        throw _leaves.Mismatch(node, place);
    }

    /// <summary>Checks that generated code can name the type at a place.</summary>
    public void Admit(Place place)
    {
        if (place.Type.Mentioned().Any(part => part.TypeKind == TypeKind.Error))
        {
            throw new MistakeException(null);
        }

        if (!_scope.CanAccess(place.Type))
        {
            var reason = $"it is not accessible from {_scope.State.Name}, where the generated code is";
            throw Rules.Unsupported.Mistake(place.Location, place.Type.ShortName(), reason);
        }

        _scope.Touch(place.Type);
    }

    /// <summary>An object stands for a product or an exponent. One with a single member also stands for that member.</summary>
    private bool CanBeObject(Functor node, ITypeSymbol type)
    {
        if (node.Kind is FunctorKind.Product or FunctorKind.Exponent)
        {
            return true;
        }

        return _scope.DataMembersOf(type).Count == (node.IsUnit ? 0 : 1);
    }

    private OptionalBinding? BindOptional(Functor node, Place place)
    {
        var type = place.Type;
        var isNullableValue = type.NullableUnderlying() is not null;
        var canBeNull = isNullableValue || type.IsReferenceType;
        var nullCase = node.Children.Length == 2 ? Array.FindIndex(node.Children, summand => summand.IsUnit) : -1;
        if (nullCase < 0 || !canBeNull)
        {
            return null;
        }

        var isOption = IsOptionType(type, nullCase);
        var present = place.Inner(type.WithoutNull());
        if (isOption)
        {
            return null;
        }

        return new(type.FullName(), place.Path, nullCase, Bind(node.Children[1 - nullCase], present), isNullableValue);
    }

    /// <summary>An abstract None-or-Some type is a sum in its own right, unless it is declared nullable.</summary>
    private bool IsOptionType(ITypeSymbol type, int nullCase)
    {
        var isNullable = _scope.Source.Text is null ? type.MayBeNull() : type.NullableAnnotation == NullableAnnotation.Annotated;
        if (!type.IsAbstract || isNullable || !_scope.IsInnerObject(type))
        {
            return false;
        }

        var cases = DerivedTypes.Of((INamedTypeSymbol)type, _scope);
        return cases.Count == 2 && _scope.DataMembersOf(cases[nullCase]).Count == 0;
    }
}
