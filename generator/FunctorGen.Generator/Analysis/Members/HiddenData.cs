using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Accounts for each field that this project declares in a type and that none of its plain members covers.</summary>
/// <param name="scope">The analysis.</param>
/// <param name="type">The type.</param>
/// <param name="members">Its plain members.</param>
/// <param name="skipped">Its other properties that the user has not marked.</param>
internal sealed class HiddenData(AnalysisScope scope, INamedTypeSymbol type, List<Member> members, List<IPropertySymbol> skipped)
{
    private const string MakeVisible = "give it a public property that returns it, or mark it [FunctorIgnore]";

    private readonly List<IPropertySymbol> _computed = skipped.FindAll(property => Storage.IsPublic(property) && scope.Declares(property));

    public List<HiddenMember> Readable { get; } = [];

    public List<UnreadMember> Findings { get; } = [];

    private MemberUses Uses => scope.UsesIn(type);

    private Member? Key => members.Find(member => member.Model.Role == MemberRole.Key);

    public void Find()
    {
        var fields = type.Lineage().Where(scope.Declares).SelectMany(ancestor => ancestor.GetMembers()).OfType<IFieldSymbol>()
            .Where(field => !field.IsStatic && !IsPlain(field))
            .ToList();
        if (fields.Count > 0)
        {
            var known = KnownKeys();
            var flow = new FieldFlow(Uses, known, members.ConvertAll(member => member.Symbol.Name), Muted());
            foreach (var field in fields.Where(field => !known.Contains(MemberUses.KeyOf(field))))
            {
                Account(field, flow);
            }

            foreach (var field in fields.Where(field => known.Contains(MemberUses.KeyOf(field)) && field.Type.IsComposite()))
            {
                AccountForRest(field, flow);
            }
        }

        foreach (var property in _computed.Where(ComputesSuccessors))
        {
            const string Advice = "it computes states from what the functor skips, so store them in it, or give each state a "
                + "[StateKey] and let Bisimulation.Explore compute them, or mark it [FunctorIgnore]";
            Findings.Add(UnreadMember.Unread(property, Advice));
        }
    }

    private bool IsPlain(IFieldSymbol field)
    {
        var owner = field.AssociatedSymbol ?? field;
        return owner is IEventSymbol || members.Exists(member => member.Symbol.IsSame(owner) || Stores(field, member));
    }

    private static bool Stores(IFieldSymbol field, Member member) =>
        member.Model.Field == field.Name && member.Model.Owner == field.ContainingType.FullName();

    /// <summary>The members, and the fields behind those that are read. An item of a collection is read by enumerating it.</summary>
    private HashSet<string> KnownKeys()
    {
        HashSet<string> known = [.. members.Select(member => MemberUses.KeyOf(member.Symbol))];
        foreach (var member in members.Where(member => member.Symbol is IPropertySymbol))
        {
            known.UnionWith(Uses.ReadBy(member.Symbol.Name));
        }

        if (type.ItemType() is not null && !type.DerivesFrom(scope.State))
        {
            known.UnionWith(Uses.Enumerated());
        }

        return known;
    }

    private HashSet<string> Muted()
    {
        var properties = type.Lineage().SelectMany(ancestor => ancestor.GetMembers()).OfType<IPropertySymbol>();
        return [.. properties.Where(property => property.Has(Attributes.Ignore)).Select(property => property.Name)];
    }

    private void Account(IFieldSymbol field, FieldFlow flow)
    {
        if (field.AssociatedSymbol is IPropertySymbol owner)
        {
            AccountForBacking(owner, field, flow);
            return;
        }

        var showing = flow.Showing(MemberUses.KeyOf(field));
        var getters = _computed.FindAll(property => showing.Exists(routine => routine.Name == property.Name) && !IsTaken(property));
        var view = getters.Find(property => MemberNames.AreNamesakes(field.Name, property.Name))
            ?? getters.Find(property => property.Type.IsSame(field.Type) || HaveSameItems(property.Type, field.Type));
        if (view is not null && IsLazy(view, field, flow))
        {
            var fits = view.ContainingType.IsSame(field.ContainingType) && CanTake(field.Type, view.Type);
            Readable.Add(new(view, view, view.Type, fits ? field.Name : null));
            return;
        }

        var nature = flow.NatureOf(field);
        var isAllThereIs = nature == FieldNature.Unshown && members.Count == 0 && type.ItemType() is null && CanRead(field.Type);
        if (isAllThereIs || (nature == FieldNature.Data && CanRead(field.Type) && !CouldConfuseKeys(field, view)))
        {
            Readable.Add(new((ISymbol?)view ?? field, field, field.Type, field.Name));
        }
        else if (nature is FieldNature.Data or FieldNature.LateData)
        {
            var advice = view is null ? MakeVisible : $"let it just return {field.Name}, or mark it [FunctorIgnore]";
            Findings.Add(UnreadMember.Unread((ISymbol?)view ?? field, advice));
        }
        else if (!field.Type.IsBehaviour())
        {
            Findings.Add(new(Rules.IncidentalField, field));
        }
    }

    /// <summary>Members may pass on only some parts of an inner object, while other code shows more of it.</summary>
    private void AccountForRest(IFieldSymbol field, FieldFlow flow)
    {
        var key = MemberUses.KeyOf(field);
        IEnumerable<ISymbol?> PartsShownBy(string routine) =>
            Uses.ReachedFrom(routine).Where(use => use.Key == key && use.IsRead).Select(use => use.Selected);

        var read = members.SelectMany(member => PartsShownBy(member.Symbol.Name)).ToList();
        var rest = flow.Showing(key).SelectMany(routine => PartsShownBy(routine.Name))
            .FirstOrDefault(part => IsStorage(part) && !read.Exists(part.IsSame));
        if (rest is not null && read.Count > 0 && read.TrueForAll(IsStorage))
        {
            Findings.Add(UnreadMember.Unread(field, $"no member holds its {rest.Name}, so {MakeVisible}"));
        }
    }

    private static bool IsStorage(ISymbol? member) =>
        member is IFieldSymbol || (member is IPropertySymbol property && Storage.BackingField(property) is not null);

    /// <summary>The compiler's field of a property that is no member: a lazy one, or one that a derived type overrides.</summary>
    private void AccountForBacking(IPropertySymbol owner, IFieldSymbol field, FieldFlow flow)
    {
        var latest = _computed.Find(property => property.Name == owner.Name);
        if (latest is null)
        {
            return;
        }

        var isPassedOn = !latest.IsSame(owner) && Uses.ReadBy(owner.Name).Contains(owner.Name);
        if (isPassedOn || (latest.IsSame(owner) && IsLazy(owner, field, flow)))
        {
            Readable.Add(new(latest, owner, owner.Type, field.Name));
        }
    }

    private static bool HaveSameItems(ITypeSymbol left, ITypeSymbol right) => left.ItemType() is { } item && item.IsSame(right.ItemType());

    /// <summary>Whether a field can hold what a quotient makes for a property, which for these interfaces is their usual class.</summary>
    private bool CanTake(ITypeSymbol field, ITypeSymbol property)
    {
        var isUsual = (property.Name, field.Name) is ("IList" or "ICollection", "List") or ("ISet", "HashSet") or ("IDictionary", "Dictionary");
        return (isUsual && field.IsFramework() && HaveSameItems(field, property)) || scope.Compilation.HasImplicitConversion(property, field);
    }

    private bool IsTaken(IPropertySymbol property) => Readable.Exists(hidden => hidden.Shown.IsSame(property));

    // Reading a state that is made on first use would make states without end.
    private static bool IsLazy(IPropertySymbol property, IFieldSymbol field, FieldFlow flow) =>
        Sorts.Of(property.Type) is null && CanRead(property.Type) && flow.MakesOnFirstUse(property, field);

    /// <summary>An abstract type in a private field is more likely a service than a sum, whose cases would all be known.</summary>
    private static bool CanRead(ITypeSymbol stored) => stored.Mentioned().All(part =>
        !part.IsBehaviour() && (!part.IsAbstract || part.ItemType() is not null || Sorts.Of(part) is not null));

    /// <summary>Beside keys, a private reference would make inference take the keys for labels, and a private key for a successor.</summary>
    private bool CouldConfuseKeys(IFieldSymbol field, IPropertySymbol? view)
    {
        if (scope.Source.Text is not null || view is not null || Key is not { } key)
        {
            return false;
        }

        return HoldsStates(field.Type) || field.Type.Mentioned().Any(key.Type.IsSame);
    }

    private bool HoldsStates(ITypeSymbol held) => held.Mentioned().Any(part => part.DerivesFrom(scope.State) || Sorts.Of(part) is not null);

    /// <summary>Whether a property makes states out of an ignored value or a key, and is no view of stored successors.</summary>
    private bool ComputesSuccessors(IPropertySymbol property)
    {
        if (!HoldsStates(property.Type) || IsTaken(property) || Findings.Exists(finding => finding.Member.IsSame(property)))
        {
            return false;
        }

        var read = Uses.ReadBy(property.Name);
        var sources = members.FindAll(member => read.Contains(MemberUses.KeyOf(member.Symbol)));
        bool MayBeSuccessors(Member member) =>
            HoldsStates(member.Type) || member.Type.IsSame(Key?.Type)
            || member.Type.ItemType() is { SpecialType: not SpecialType.System_Char };

        var isView = sources.Exists(member => member.IsData && MayBeSuccessors(member));
        return !isView && sources.Exists(member => !member.IsData && !HoldsStates(member.Type));
    }
}
