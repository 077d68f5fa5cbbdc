using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>A member that the functor does not read. It is reported once its type is bound member by member.</summary>
internal sealed record UnreadMember(DiagnosticDescriptor Rule, ISymbol Member, string Advice = "")
{
    public bool IsWarning => Rule.DefaultSeverity == DiagnosticSeverity.Warning;

    public static UnreadMember Data(ISymbol member, string advice) => new(Rules.UnreadData, member, advice);

    /// <summary>The diagnostic, on the member if the user can put an attribute there, and else on what leads to it.</summary>
    public Diagnostic At(Location fallback, AnalysisScope scope)
    {
        var own = scope.Within(Member.Locations.FirstOrDefault());
        var isEditable = own is not null && !GeneratedTrees.Of(scope.Compilation).Contains(own.SourceTree!);
        var name = MemberNames.TitleOf(Member);
        var title = isEditable ? name : $"{Member.ContainingType?.Name}.{name}".TrimStart('.');
        return Rule.Fixable(isEditable ? own! : fallback, DiagnosticIds.Ignorable, isEditable ? "" : null, title, Advice);
    }
}
