using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Decides which values are compared whole, as labels, and which are opened.</summary>
internal static class Labels
{
    /// <summary>Whether inference writes <c>N</c> for the value at a place.</summary>
    public static bool IsWhole(Place place, AnalysisScope scope)
    {
        var type = place.Type;
        if (type.SpecialType == SpecialType.System_String || type.IsJson() || IsByIdentity(place, scope))
        {
            return true;
        }

        if (type.ItemType() is not null || ValueEquality.Obstacle(type, scope.State) is not null)
        {
            return false;
        }

        if (!scope.IsInnerObject(type))
        {
            return true;
        }

        return type.IsAbstract ? IsOpenToOthers(place, scope) : HidesItsContents(type, scope);
    }

    /// <summary>
    /// Whether a value is a label although it may be equal only to itself: in hidden data, a service, a resource or a delegate.
    /// Two states then merge only if they share it, and so does their quotient.
    /// </summary>
    public static bool IsByIdentity(Place place, AnalysisScope scope)
    {
        var type = place.Type;
        if (place.IsLabel || !place.IsHidden)
        {
            return place.IsLabel;
        }

        var hasParts = type.IsComposite() || type.ItemType() is not null || Views.Of(type, scope.Compilation) is not null;
        var isResource = type.IsReferenceType && type.Implements("System.IDisposable");
        return type.IsReferenceType && (!hasParts || isResource) && !Sorts.MayHoldStates(type, scope);
    }

    /// <summary>Whether two values that the functor takes for one are also equal, once their states are merged.</summary>
    public static bool IsAllInFunctor(ITypeSymbol type, AnalysisScope scope, int depth = 0)
    {
        type = type.WithoutNull();
        if (Sorts.Of(type) is not null || type.SpecialType == SpecialType.System_String || type.TypeKind == TypeKind.Delegate)
        {
            return true;
        }

        if (type.IsJson() || type.ItemType() is not null || Views.Of(type, scope.Compilation) is not null || depth > Language.FunctorParser.MaxDepth)
        {
            return false;
        }

        if (!scope.IsInnerObject(type) || Singletons.Of(type).Count > 0 || HidesItsContents(type, scope))
        {
            return true;
        }

        return DerivedTypes.Of((INamedTypeSymbol)type, scope).TrueForAll(derived =>
            (derived.IsRecord || derived.IsValueType || derived.IsFramework() || ValueEquality.DeclaresEquals(derived))
            && scope.MembersOf(derived).TrueForAll(member => member.IsData && IsAllInFunctor(member.Type, scope, depth + 1)));
    }

    /// <summary>A type that hides its contents, as a wrapped id may, can still be compared as a whole.</summary>
    private static bool HidesItsContents(ITypeSymbol type, AnalysisScope scope)
    {
        if (type.IsAbstract || ValueEquality.Obstacle(type, scope.State) is not null)
        {
            return false;
        }

        if (type.IsGeneratedValue())
        {
            return true;
        }

        var contents = scope.ContentsOf(type);
        var showsSome = contents.Members.Exists(member => member.IsData && !member.IsHiddenData);
        var ignoresSome = contents.Members.Exists(member => member.IsMarked) && !ValueEquality.DeclaresEquals(type);
        var isEmptyRecord = type.IsRecord && contents is { Members.Count: 0, Unread.Count: 0 };
        return !showsSome && !ignoresSome && !isEmptyRecord;
    }

    /// <summary>
    /// Whether an abstract type is no sum of known cases. That goes for an interface with fewer than two or in a private field,
    /// and for a smart enum that keeps its cases to itself.
    /// </summary>
    private static bool IsOpenToOthers(Place place, AnalysisScope scope)
    {
        var type = (INamedTypeSymbol)place.Type;
        var cases = DerivedTypes.Of(type, scope);
        var isOpen = type.TypeKind == TypeKind.Interface
            ? cases.Count < 2 || place.IsHidden
            : Singletons.Of(type).Count > 0 && !cases.TrueForAll(derived => scope.CanAccess(derived));
        var needsCases = cases.Exists(derived => Sorts.Of(derived) is not null)
            || (cases.Count > 1 && cases.Exists(derived => Sorts.MayHoldStates(derived, scope)));
        return isOpen && !needsCases;
    }
}
