using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>All that a type stores.</summary>
/// <param name="Members">What generated code reads or copies.</param>
/// <param name="Hidden">The data that no plain public member holds, whether it is read or not.</param>
/// <param name="Unread">What is left unread.</param>
internal sealed record Contents(List<Member> Members, List<HiddenMember> Hidden, List<UnreadMember> Unread)
{
    /// <summary>The caches that a copy of an object must not take along.</summary>
    public List<Member> Caches { get; init; } = [];

    /// <summary>The members that hold data, whether they are read or not.</summary>
    public IEnumerable<ISymbol> Data => Members
        .Where(member => member.IsData && member.Hidden?.IsOptional != true)
        .Select(member => member.Symbol)
        .Concat(Unread.Where(unread => unread.IsWarning).Select(unread => unread.Member));
}
