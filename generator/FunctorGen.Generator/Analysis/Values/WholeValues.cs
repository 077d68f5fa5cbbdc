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

        var contents = scope.ContentsOf(type);
        var stored = contents.Members.Where(member => member.IsData).Select(member => member.Symbol);
        var unread = contents.Findings.Where(finding => finding.IsWarning && IsShown(finding)).Select(finding => finding.Member);
        var advice = $"only the items of {type.Name} are read, "
            + "so hold them and it in a type that is no collection, or mark it [FunctorIgnore]";
        foreach (var member in stored.Concat(unread).Where(member => !ServesItems(member, type)))
        {
            scope.Report(UnreadMember.Unread(member, advice).At(place.Location, scope));
        }
    }

    public void CheckLabel(Place place)
    {
        foreach (var type in Compared(place.Type))
        {
            var findings = ValueEquality.DeclaresEquals(type) ? MissedByEquals(type) : Ignored(type).Select(StillCompared);
            foreach (var finding in findings)
            {
                scope.Report(finding.At(place.Location, scope));
            }
        }
    }

    /// <summary>Whether the equality that the compiler gives a type would compare a member that the user marked.</summary>
    public bool ComparesIgnored(ITypeSymbol label) => Compared(label).Any(type => !ValueEquality.DeclaresEquals(type) && Ignored(type).Any());

    private static UnreadMember StillCompared(Member member) => new(Rules.IgnoredButCompared, member.Symbol, member.Symbol.ContainingType.Name);

    // A collection's private reference to its owner, or its comparer, is no data of its own.
    private static bool IsShown(UnreadMember finding) =>
        finding.Rule != Rules.UnseenMember || finding.Member.DeclaredAccessibility != Accessibility.Private || HoldsValue(finding.Member);

    private static bool HoldsValue(ISymbol member) =>
        member is IFieldSymbol { Type: { IsValueType: true } or { SpecialType: SpecialType.System_String } };

    private IEnumerable<Member> Ignored(ITypeSymbol type) =>
        scope.MembersOf(type).Where(member => member.IsMarked && member.Model.Role == MemberRole.Carried);

    private bool ServesItems(ISymbol member, ITypeSymbol collection)
    {
        var held = (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type;
        if (held is null || Bookkeeping.Any(name => MemberNames.AreNamesakes(name, member.Name)) || held.IsBehaviour())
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
    private List<ITypeSymbol> Compared(ITypeSymbol label)
    {
        const int MostTypes = 256;
        List<ITypeSymbol> types = [label];
        for (var i = 0; i < types.Count && i < MostTypes; i++)
        {
            types.AddRange(ValueEquality.ComparedParts(types[i]).Where(part => !types.Exists(part.IsSame)));
        }

        return types.FindAll(type => scope.IsInnerObject(type) && !type.IsFramework() && !type.IsGeneratedValue());
    }

    private IEnumerable<UnreadMember> MissedByEquals(ITypeSymbol type)
    {
        var stored = scope.ContentsOf(type).Data.Where(scope.Declares).ToList();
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
        return missed.Count < stored.Count ? missed.Select(member => UnreadMember.Unread(member, advice)) : [];
    }
}
