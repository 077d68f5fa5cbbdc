using FunctorGen.Generator.Diagnostics;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>A type at some place in the annotated one, with what messages need to name that place.</summary>
/// <param name="Type">The type there.</param>
/// <param name="Path">The members that lead there.</param>
/// <param name="Location">The innermost of them that this project declares.</param>
/// <param name="Depth">The number of types on the way, which bounds the recursion on a type that holds itself.</param>
internal sealed record Place(ITypeSymbol Type, string Path, Location Location, int Depth)
{
    public const int MaxDepth = 3 * FunctorParser.MaxDepth;

    public static Place OfState(AnalysisScope scope) => new(scope.State, "", scope.LocationOf(scope.State), 0);

    public bool IsState => Depth == 0;

    public string Title => Path.Length > 0 ? Path : Type.Name;

    public Place Inner(ITypeSymbol type) => Depth < MaxDepth
        ? this with { Type = type, Depth = Depth + 1 }
        : throw Rules.TooDeep.Mistake(Location, $"types are nested more than {MaxDepth} levels deep in '{Path.Split('.')[0]}'");

    public Place Inner(Member member, AnalysisScope scope) => Inner(member.Type) with
    {
        Path = member.IsNamed ? PathTo(member.Model.Title) : Path,
        Location = scope.Within(member.Location) ?? Location,
    };

    public MistakeException Mismatch(Functor node, string needs) =>
        Rules.Mismatch.Mistake(Location, Title, Type.ShortName(), node, needs);

    private string PathTo(string member) => Path.Length == 0 ? member : $"{Path}.{member}";
}
