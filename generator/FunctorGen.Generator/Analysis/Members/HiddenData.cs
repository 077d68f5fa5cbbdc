using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Accounts for each field that this project declares in a type and that no plain member gives back. It is data unless it is marked or proved not to be.
/// </summary>
/// <param name="scope">The analysis.</param>
/// <param name="type">The type.</param>
/// <param name="members">Its plain members, and those that the user has marked.</param>
/// <param name="skipped">Its other properties that the user has not marked.</param>
internal sealed class HiddenData(AnalysisScope scope, INamedTypeSymbol type, List<Member> members, List<IPropertySymbol> skipped)
{
    private readonly List<IPropertySymbol> _computed = skipped.FindAll(property => Storage.IsPublic(property) && scope.Declares(property));

    public List<HiddenMember> Data { get; } = [];

    /// <summary>The fields that are no data, and that a quotient copies, since they are marked or a constructor asks for them.</summary>
    public List<HiddenMember> Carried { get; } = [];

    /// <summary>The caches that start as null, to which a copy of an object must go back.</summary>
    public List<HiddenMember> Caches { get; } = [];

    public List<UnreadMember> Unread { get; } = [];

    private MemberUses Uses => scope.UsesIn(type);

    public void Find()
    {
        var fields = type.Lineage().Where(scope.Declares).SelectMany(ancestor => ancestor.GetMembers()).OfType<IFieldSymbol>();
        foreach (var field in fields.Where(field => !field.IsStatic && field.AssociatedSymbol is not IEventSymbol && !IsCovered(field)))
        {
            Account(field);
        }

        foreach (var property in _computed.Where(ComputesSuccessors))
        {
            const string Advice = "it computes states from what the functor skips, so store them in it, or give each state a "
                + "[StateKey] and let Bisimulation.Explore compute them, or mark it [FunctorIgnore]";
            Unread.Add(UnreadMember.Data(property, Advice));
        }
    }

    private static string Reason(Proof proof) => proof switch
    {
        Proof.Unread => "nothing reads it",
        Proof.Lock => "it is a lock",
        _ => "it is a cache of what follows from other members",
    };

    private static bool HaveSameItems(ITypeSymbol left, ITypeSymbol right) => left.ItemType() is { } item && item.IsSame(right.ItemType());

    /// <summary>A field with the name that the user knows it by.</summary>
    private static HiddenMember Whole(IFieldSymbol field) => new(field.AssociatedSymbol ?? field, field, field.Type, field.Name);

    private bool IsCovered(IFieldSymbol field) => members.Exists(member => member.Symbol switch
    {
        IPropertySymbol property when field.AssociatedSymbol.IsSame(property) => !member.IsData || Storage.GivesBack(property, field),
        IPropertySymbol property => Storage.GivesBack(property, field),
        var other => other.IsSame(field),
    });

    private void Account(IFieldSymbol field)
    {
        var code = new FieldCode(field.OriginalDefinition, Uses);
        var proof = scope.ProofsIn(field.ContainingType).Of(field);
        if (proof is Proof.None or Proof.OpenCache && OnlyServesMarkedMembers(code))
        {
            Carried.Add(Whole(field));
            return;
        }

        // With no other data, even a field that nothing reads is what the object is there for.
        var isAllThereIs = proof == Proof.Unread && members.Count == 0 && type.ItemType() is null && IsGiven(code);
        var isWorthReading = proof == Proof.OpenCache || (proof == Proof.Fixed && !FixedFields.DiffersByChance(code) && !FollowsMarkedMembers(code));
        if (proof == Proof.None || isAllThereIs || isWorthReading)
        {
            Data.Add(AsData(field, code) with { IsOptional = proof != Proof.None || OnlyServesAccessors(code) });
            return;
        }

        if (Storage.HasParameter(field) && !members.Exists(member => MemberNames.AreNamesakes(member.Symbol.Name, field.Name)))
        {
            Carried.Add(Whole(field));
        }
        else if (proof == Proof.Cache && field is { IsReadOnly: false, Type.IsReferenceType: true } && code.Initializer is null)
        {
            Caches.Add(Whole(field));
        }

        if (!field.Type.IsBehaviour())
        {
            Unread.Add(new(Rules.IncidentalField, field.AssociatedSymbol ?? field, Reason(proof)));
        }
    }

    private HiddenMember AsData(IFieldSymbol field, FieldCode code)
    {
        var view = ViewOf(field);
        if (view is not null && IsMadeOnFirstUse(view, field, code))
        {
            var fits = view.ContainingType.IsSame(field.ContainingType) && CanTake(field.Type, view.Type);
            return new(view, view, view.Type, fits ? field.Name : null);
        }

        var declared = field.AssociatedSymbol ?? field;
        var prominence = view is not null || FieldProofs.IsExposedByAttribute(field) ? Prominence.Shown
            : declared.DeclaredAccessibility != Accessibility.Private || field.AssociatedSymbol is not null ? Prominence.Other
            : IsGiven(code) ? Prominence.Given
            : Prominence.Private;

        // Where a member is the property itself, its field needs a name of its own.
        var shown = view ?? (members.Exists(member => member.Symbol.IsSame(declared)) ? field : declared);
        return Whole(field) with { Shown = shown, Prominence = prominence };
    }

    /// <summary>The public property that shows a field: its own, or one that reads it and has its name or its type.</summary>
    private IPropertySymbol? ViewOf(IFieldSymbol field)
    {
        var free = _computed.FindAll(property => !Data.Exists(hidden => hidden.Shown.IsSame(property)));
        if (field.AssociatedSymbol is { } owner)
        {
            return free.Find(property => property.Name == owner.Name);
        }

        var getters = free.FindAll(property => Uses.ReadBy(property.Name).Contains(MemberUses.KeyOf(field)));
        return getters.Find(property => MemberNames.AreNamesakes(field.Name, property.Name))
            ?? getters.Find(property => property.Type.IsSame(field.Type) || HaveSameItems(property.Type, field.Type));
    }

    /// <summary>
    /// Whether the getter is to be read, so that it makes no difference whether it has been before.
    /// One that makes states, or asks other objects for the same property, might never end.
    /// </summary>
    private bool IsMadeOnFirstUse(IPropertySymbol view, IFieldSymbol field, FieldCode code)
    {
        var startsEmpty = field.Type.IsReferenceType && (code.Initializer is null || Expressions.IsNullOrDefault(code.Initializer));
        var isRecursive = Uses.ReadBy(view.Name).Contains(view.Name);
        var isStore = !Mutability.IsFixed(field.Type) && Sorts.Of(view.Type) is null;
        return startsEmpty && isStore && !isRecursive && Storage.GivesBack(view, field) && Storage.FillsIn(view);
    }

    /// <summary>Whether a field can hold what a quotient makes for a property, which for these interfaces is their usual class.</summary>
    private bool CanTake(ITypeSymbol field, ITypeSymbol property)
    {
        var isUsual = (property.Name, field.Name) is ("IList" or "ICollection", "List") or ("ISet", "HashSet") or ("IDictionary", "Dictionary");
        return (isUsual && field.IsFramework() && HaveSameItems(field, property)) || scope.Compilation.HasImplicitConversion(property, field);
    }

    private static bool IsGiven(FieldCode code) => !code.Field.CanBeReferencedByName
        || (code.Initializer is not null && code.Field.ContainingType.InstanceConstructors.Any(constructor => !constructor.Parameters.IsEmpty))
        || code.Mentions.Exists(mention => (mention.MayAssign || mention.Call is not null) && mention.Routine is { Parameters.IsEmpty: false });

    private bool IsMarked(string name) => members.Exists(member => member.IsMarked && member.Symbol.Name == name)
        || type.Lineage().SelectMany(ancestor => ancestor.GetMembers(name)).Any(member => member.Has(Attributes.Ignore));

    /// <summary>Whether a marked property gives the field back, or only marked properties read it.</summary>
    private bool OnlyServesMarkedMembers(FieldCode code)
    {
        var properties = code.Mentions.Select(mention => mention.Routine?.AssociatedSymbol).OfType<IPropertySymbol>();
        var reads = code.Mentions.FindAll(mention => mention.NewValue is null);
        var isPrivate = code.Field.DeclaredAccessibility == Accessibility.Private && code.Field.AssociatedSymbol is null;
        return properties.Any(property => IsMarked(property.Name) && Storage.GivesBack(property, code.Field))
            || (isPrivate && reads.Count > 0 && reads.TrueForAll(read => IsMarked(read.RoutineName)));
    }

    private bool FollowsMarkedMembers(FieldCode code) => code.Values.SelectMany(Expressions.RunIn).Where(Expressions.IsName)
        .Any(name => members.Exists(member => member.IsMarked && MemberNames.AreNamesakes(name.ToString(), member.Symbol.Name)));

    /// <summary>Whether the field is where the accessors of the members keep their values, and no other code touches it.</summary>
    private bool OnlyServesAccessors(FieldCode code)
    {
        bool IsInMember(Mention mention) => members.Exists(member => member.IsData && member.Symbol.Name == mention.RoutineName);
        var isShown = code.Mentions.Exists(mention => IsInMember(mention) && mention.Routine!.MethodKind == MethodKind.PropertyGet);
        return isShown && code.Mentions.TrueForAll(mention => mention.IsInConstruction || IsInMember(mention));
    }

    /// <summary>Whether a property makes states out of an ignored value or a key, and is no view of stored successors.</summary>
    private bool ComputesSuccessors(IPropertySymbol property)
    {
        if (!scope.MentionsState(property.Type) || Data.Exists(hidden => hidden.Shown.IsSame(property)))
        {
            return false;
        }

        var key = members.Find(member => member.Model.Role == MemberRole.Key);
        var read = Uses.ReadBy(property.Name);
        var sources = members.FindAll(member => read.Contains(MemberUses.KeyOf(member.Symbol)));
        bool MayBeSuccessors(Member member) =>
            scope.MentionsState(member.Type) || member.Type.IsSame(key?.Type)
            || member.Type.ItemType() is { SpecialType: not SpecialType.System_Char };

        var isView = sources.Exists(member => member.IsData && MayBeSuccessors(member));
        return !isView && sources.Exists(member => !member.IsData && !scope.MentionsState(member.Type));
    }
}
