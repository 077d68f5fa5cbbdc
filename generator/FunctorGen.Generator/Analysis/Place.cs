using FunctorGen.Generator.Diagnostics;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>The first thing other than a plain public member on the way to a place.</summary>
internal enum Origin
{
    /// <summary>There is none.</summary>
    Plain,

    /// <summary>A private collection or object that a public property shows.</summary>
    ShownCollection,
    ShownValue,
    PrivateCollection,
    PrivateValue,

    /// <summary>A member that a class adds to a concrete base.</summary>
    DerivedClass,
}

/// <summary>A type at some place in the annotated one, with what messages need to name that place.</summary>
/// <param name="Type">The type there.</param>
/// <param name="Path">The members that lead there.</param>
/// <param name="Location">The innermost of them that this project declares.</param>
/// <param name="Depth">The number of types on the way, which bounds the recursion on a type that holds itself.</param>
internal sealed record Place(ITypeSymbol Type, string Path, Location Location, int Depth)
{
    public const int MaxDepth = 3 * FunctorParser.MaxDepth;

    public Origin Origin { get; private init; }

    /// <summary>Whether it lies in data that no plain public member holds.</summary>
    public bool IsHidden { get; private init; }

    /// <inheritdoc cref="Member.IsLabel"/>
    public bool IsLabel { get; private init; }

    public InitialClass InitialClass { get; init; }

    public bool IsState => Depth == 0;

    public string Title => Path.Length > 0 ? Path : Type.Name;

    /// <summary>If the type is a case of a concrete class: the members of that class.</summary>
    private List<Member>? Inherited { get; init; }

    public static Place OfState(AnalysisScope scope) => new(scope.State, "", scope.LocationOf(scope.State), 0);

    public Place Inner(ITypeSymbol type) => Depth < MaxDepth
        ? this with { Type = type, Depth = Depth + 1, InitialClass = InitialClass.Unknown, Inherited = null }
        : throw Rules.TooDeep.Mistake(Location, $"types are nested more than {MaxDepth} levels deep in '{Path.Split('.')[0]}'");

    /// <summary>The same value, where it is not null.</summary>
    public Place Present() => Inner(Type.WithoutNull()) with { InitialClass = InitialClass };

    public Place Inner(Member member, AnalysisScope scope) => Inner(member.Type) with
    {
        Path = member.IsNamed ? PathTo(member.Model.Title) : Path,
        Location = scope.Within(member.Location) ?? Location,
        Origin = Origin == Origin.Plain ? OriginOf(member) : Origin,
        IsHidden = IsHidden || member.IsHiddenData,
        IsLabel = member.IsLabel,
        InitialClass = member.InitialClass,
    };

    /// <summary>The same value, where it is of one of the classes of a sum.</summary>
    public Place Case(INamedTypeSymbol derived, AnalysisScope scope) => this with
    {
        Type = derived,
        Location = scope.Within(derived.Locations.FirstOrDefault()) ?? Location,
        Inherited = Type.IsAbstract ? null : scope.MembersOf(Type),
    };

    public MistakeException Mismatch(Functor node, string needs) =>
        Rules.Mismatch.Mistake(Location, Title, Type.ShortName(), node, needs);

    private Origin OriginOf(Member member)
    {
        if (member.Hidden is not { } hidden)
        {
            var isAdded = Inherited?.Exists(inherited => inherited.Model.Id == member.Model.Id) == false;
            return isAdded ? Origin.DerivedClass : Origin.Plain;
        }

        var isCollection = member.Type.ItemType() is { SpecialType: not SpecialType.System_Char };
        return (hidden.Prominence == Prominence.Shown, isCollection) switch
        {
            (true, true) => Origin.ShownCollection,
            (true, false) => Origin.ShownValue,
            (false, true) => Origin.PrivateCollection,
            (false, false) => Origin.PrivateValue,
        };
    }

    private string PathTo(string member) => Path.Length == 0 ? member : $"{Path}.{member}";
}
