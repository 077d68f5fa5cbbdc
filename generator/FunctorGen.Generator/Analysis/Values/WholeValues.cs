using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Checks what goes unread in a collection beside its items, and in a label beside its <c>Equals</c>.</summary>
internal sealed class WholeValues(AnalysisScope scope)
{
    private static readonly string[] Bookkeeping = ["Count", "Length", "Capacity", "IsReadOnly", "Comparer"];

    public void CheckCollection(Place place)
    {
        var type = place.Type;
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface } || type.IsFramework())
        {
            return;
        }

        var data = scope.ContentsOf(type).Data.Where(member => !ServesItems(member, type));
        var advice = $"only the items of {type.Name} are read, "
            + "so hold them and it in a type that is no collection, or mark it [FunctorIgnore]";
        foreach (var member in data)
        {
            scope.Report(UnreadMember.Data(member, advice).At(place.Location, scope));
        }
    }

    public void CheckLabel(Place place)
    {
        foreach (var type in Compared(place.Type))
        {
            var unread = ValueEquality.DeclaresEquals(type) ? MissedByEquals(type) : Ignored(type).Select(StillCompared);
            foreach (var member in unread)
            {
                scope.Report(member.At(place.Location, scope));
            }
        }
    }

    /// <summary>Whether the equality that the compiler gives a type would compare a member that the user marked.</summary>
    public bool ComparesIgnored(ITypeSymbol label) => Compared(label).Any(type => !ValueEquality.DeclaresEquals(type) && Ignored(type).Any());

    private static UnreadMember StillCompared(Member member) => new(Rules.IgnoredButCompared, member.Symbol, member.Symbol.ContainingType.Name);

    private IEnumerable<Member> Ignored(ITypeSymbol type) =>
        scope.MembersOf(type).Where(member => member.IsMarked && member.Model.Role == MemberRole.Carried);

    private bool ServesItems(ISymbol member, ITypeSymbol collection)
    {
        var held = member.HeldType();
        if (held is null || Bookkeeping.Any(name => MemberNames.AreNamesakes(name, member.Name)) || held.IsBehaviour())
        {
            return true;
        }

        // A private reference to the collection's owner, a comparer or an index of the items is no data of its own.
        var isLink = held.IsAbstract || held.IsComposite() || held.Mentioned().Skip(1).Any(part => part.IsSame(collection.ItemType()));
        if (member.DeclaredAccessibility == Accessibility.Private && held.IsReferenceType && isLink)
        {
            return true;
        }

        if (collection.Lineage().Any(ancestor => ancestor.IsFrameworkCollection()))
        {
            return false;
        }

        if (!scope.Declares(member) || collection.IsAbstract)
        {
            return held.ItemType() is { SpecialType: not SpecialType.System_Char };
        }

        var uses = scope.UsesIn(collection);
        HashSet<string> enumerated = [.. uses.Enumerated()];
        return enumerated.Contains(MemberUses.KeyOf(member)) || uses.ReadBy(member.Name).Overlaps(enumerated);
    }

    /// <summary>The user's types whose equality decides that of a label.</summary>
    private List<ITypeSymbol> Compared(ITypeSymbol label) =>
        ValueEquality.Compared(label).FindAll(type => scope.IsInnerObject(type) && !type.IsFramework() && !type.IsGeneratedValue());

    private IEnumerable<UnreadMember> MissedByEquals(ITypeSymbol type)
    {
        // The author of an Equals knows which private fields are bookkeeping.
        var contents = scope.ContentsOf(type);
        var bookkeeping = contents.Hidden.Where(hidden => hidden.Prominence == Prominence.Private).Select(hidden => hidden.Shown);
        var stored = contents.Data.Where(scope.Declares).Except(bookkeeping, SymbolEqualityComparer.Default).ToList();
        if (stored.Count < 2)
        {
            return [];
        }

        var uses = scope.UsesIn(type);
        var compared = uses.ReadBy(nameof(Equals));
        bool IsCompared(ISymbol member) => compared.Contains(MemberUses.KeyOf(member)) || uses.ReadBy(member.Name).Overlaps(compared);

        // An Equals that names no member does its work out of sight, and is trusted.
        var advice = $"the Equals of {type.Name} leaves it out, so compare it there, or mark it [FunctorIgnore]";
        var missed = stored.FindAll(member => !IsCompared(member));
        return missed.Count < stored.Count ? missed.Select(member => UnreadMember.Data(member, advice)) : [];
    }
}
