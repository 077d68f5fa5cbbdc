using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>A member that the functor does not read. It is reported once its type is bound member by member.</summary>
internal sealed record UnreadMember(DiagnosticDescriptor Rule, ISymbol Member, string Advice = "")
{
    public bool IsWarning => Rule.DefaultSeverity == DiagnosticSeverity.Warning;

    public static UnreadMember Unread(ISymbol member, string advice) => new(Rules.UnreadData, member, advice);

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

/// <summary>Data that no plain public member holds, and the way to read it.</summary>
/// <param name="Shown">The member that gives it its name and its place among the others.</param>
/// <param name="Read">The member that generated code reads, or null if it reads the field by reflection.</param>
/// <param name="Type">The type of what is read.</param>
/// <param name="Field">The field that can take what was read, if that is known.</param>
internal sealed record HiddenMember(ISymbol Shown, ISymbol? Read, ITypeSymbol Type, string? Field);

/// <summary>All that a type stores: the members, and what is left unread.</summary>
internal sealed record Contents(List<Member> Members, List<UnreadMember> Findings)
{
    /// <summary>The members that hold data, whether they can be read or not.</summary>
    public IEnumerable<ISymbol> Data => Members.Where(member => member.IsData).Select(member => member.Symbol).Concat(Unread);

    public IEnumerable<ISymbol> Unread => Findings.Where(finding => finding.IsWarning).Select(finding => finding.Member);
}
