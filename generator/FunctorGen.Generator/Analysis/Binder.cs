using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Matches the nodes of a functor with C# types. It chooses the rule for each, and the binders of leaves, objects and collections apply it.</summary>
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
        if (direct is not null)
        {
            return direct;
        }

        if (type.IsComposite() && !type.DerivesFrom(_scope.State))
        {
            if (type.IsAbstract && ObjectBinder.SumIn(node) is not null)
            {
                return _objects.BindHierarchy(node, place);
            }

            // An object with one member stands for that member.
            if (!type.IsAbstract && (node.Kind is FunctorKind.Product or FunctorKind.Exponent || _scope.DataMembersOf(type).Count == (node.IsUnit ? 0 : 1)))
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
            throw Rules.Unsupported.Mistake(place.Location, place.Type.ShortName(), $"it is not accessible from {_scope.State.Name}, where the generated code is");
        }

        _scope.Touch(place.Type);
    }

    private OptionalBinding? BindOptional(Functor node, Place place)
    {
        var (type, underlying) = (place.Type, place.Type.NullableUnderlying());
        var nullCase = node.Children.Length == 2 ? Array.FindIndex(node.Children, summand => summand.IsUnit) : -1;
        if (nullCase < 0 || !(underlying is not null || type.IsReferenceType))
        {
            return null;
        }

        // An abstract None-or-Some type is a sum in its own right, unless it is declared nullable.
        var isOption = type is { IsAbstract: true, NullableAnnotation: not NullableAnnotation.Annotated } && type.IsComposite() && !type.DerivesFrom(_scope.State)
            && DerivedTypes.Of((INamedTypeSymbol)type, _scope) is [_, _] cases && _scope.DataMembersOf(cases[nullCase]).Count == 0;
        var present = place.Inner(underlying ?? type.WithNullableAnnotation(NullableAnnotation.NotAnnotated));
        return isOption ? null : new(type.FullName(), place.Path, nullCase, Bind(node.Children[1 - nullCase], present), underlying is not null);
    }
}
