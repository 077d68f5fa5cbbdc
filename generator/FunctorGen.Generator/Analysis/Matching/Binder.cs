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
    private readonly List<(int Node, Prominence Prominence)> _optional = [];

    public Binder(AnalysisScope scope)
    {
        _scope = scope;
        _leaves = new(scope, Names);
        _objects = new(scope, this);
        _collections = new(scope, this, _leaves, _objects);
    }

    public NameTable Names { get; } = new();

    /// <summary>The nodes of hidden data, and of the classes that derive from a concrete one.</summary>
    public HashSet<Functor> UnaskedNodes { get; } = [];

    /// <summary>Notes the node of some hidden data, for which a file may have no place.</summary>
    public void NoteOptional(Functor node, Prominence prominence)
    {
        _optional.Add((node.Index, prominence));
        UnaskedNodes.Add(node);
    }

    /// <summary>Those nodes, the one first that a file is likeliest to have.</summary>
    public EquatableArray<int> OptionalNodes() => [.. _optional.OrderBy(optional => optional.Prominence).Select(optional => optional.Node)];

    public Binding BindState(Functor functor)
    {
        var place = Place.OfState(_scope);
        return _scope.State.IsAbstract || IsSumOfClasses(functor, place) ? _objects.BindHierarchy(functor, place) : _objects.BindAlone(functor, place);
    }

    public Binding Bind(Functor node, Place place)
    {
        Admit(place);
        var type = place.Type;
        var direct = BindView(node, place) ?? node.Kind switch
        {
            FunctorKind.State => _leaves.Successor(node, place),
            FunctorKind.Number => _leaves.Constant(node, place),
            FunctorKind.Finite => _leaves.Finite(node, place),
            FunctorKind.Sum => (Binding?)BindOptional(node, place) ?? _collections.BindSetOrList(node, place),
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
            if (type.IsAbstract ? ObjectBinder.SumIn(node) is not null : IsSumOfClasses(node, place))
            {
                return _objects.BindHierarchy(node, place);
            }

            if (!type.IsAbstract && CanBeObject(node, type))
            {
                return _objects.BindAlone(node, place);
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
            var reason = $"it is not accessible from {_scope.State.Name}, where the generated code is; make it internal, or mark the member [FunctorIgnore]";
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

    /// <summary>
    /// Whether a node stands for a concrete class and those derived from it. A written functor does so only if it does not fit the class alone.
    /// </summary>
    private bool IsSumOfClasses(Functor node, Place place)
    {
        var cases = DerivedTypes.Of((INamedTypeSymbol)place.Type, _scope).Count;
        if (cases == 1 || ObjectBinder.SumIn(node)?.Children.Length != cases)
        {
            return false;
        }

        return _scope.IsInferred || !_scope.Fits(trial => trial._objects.BindAlone(node, place));
    }

    private ViewBinding? BindView(Functor node, Place place)
    {
        if (place.IsLabel || node.Kind == FunctorKind.Sum || Views.Of(place.Type, _scope.Compilation) is not { } view)
        {
            return null;
        }

        // An inline array is also a struct with one field, which a written functor may mean.
        var inner = place.Inner(view.Type);
        var isStruct = !_scope.IsInferred && place.Type.IsComposite() && !_scope.Fits(trial => trial.Bind(node, inner));
        return isStruct ? null : new(place.Type.FullName(), place.Path, Bind(node, inner), view.There, view.Back, place.Type.IsValueType);
    }

    private OptionalBinding? BindOptional(Functor node, Place place)
    {
        var type = place.Type;
        var isNullableValue = type.NullableUnderlying() is not null;
        var canBeNull = isNullableValue || type.IsReferenceType;
        var nullCase = node.Children.Length == 2 ? Array.FindIndex(node.Children, summand => summand.IsUnit) : -1;
        if (nullCase < 0 || !canBeNull || IsOptionType(type, nullCase))
        {
            return null;
        }

        return new(type.FullName(), place.Path, nullCase, Bind(node.Children[1 - nullCase], place.Present()), isNullableValue);
    }

    /// <summary>A None-or-Some type is a sum in its own right, unless it is declared nullable. So is all else that inference has not made nullable.</summary>
    private bool IsOptionType(ITypeSymbol type, int nullCase)
    {
        if (_scope.IsInferred)
        {
            return type.IsReferenceType && !type.MayBeNull();
        }

        if (!type.IsAbstract || type.NullableAnnotation == NullableAnnotation.Annotated || !_scope.IsInnerObject(type))
        {
            return false;
        }

        var cases = DerivedTypes.Of((INamedTypeSymbol)type, _scope);
        return cases.Count == 2 && _scope.DataMembersOf(cases[nullCase]).Count == 0;
    }
}
