using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Emit;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Lists what a type holds: a record's positional parameters, then its other members, those of base types first.</summary>
internal sealed class MemberCollector(AnalysisScope scope, INamedTypeSymbol type)
{
    private readonly List<INamedTypeSymbol> _lineage =
        [.. type.Lineage().Where(ancestor => ancestor.SpecialType == SpecialType.None && !ancestor.IsFrameworkCollection()).Reverse()];

    private readonly List<IPropertySymbol> _skipped = [];
    private readonly Contents _contents = new([], [], []);

    public Contents Collect()
    {
        _contents.Members.AddRange(Members());
        return _contents;
    }

    private List<Member> Members()
    {
        if (type.IsTupleType)
        {
            return [.. type.TupleElements.Select(element => Plain(element, element.Type, element.IsExplicitlyNamedTupleElement))];
        }

        if (type.IsFramework())
        {
            var properties = type.GetMembers().OfType<IPropertySymbol>().Where(Storage.IsPublic);
            return [.. properties.Select(property => Plain(property, property.Type, isNamed: false))];
        }

        var positional = RecordHeader.NamesOf(type);
        return [.. Declared().OrderBy(member => Rank(member, positional))];
    }

    private static int Rank(Member member, List<string> positional)
    {
        var index = member.Model.Read == ReadBy.Name ? positional.IndexOf(member.Symbol.Name) : -1;
        return index >= 0 ? index : int.MaxValue;
    }

    private static bool MayHoldData(ISymbol symbol) => symbol switch
    {
        { IsStatic: true } => false,
        IPropertySymbol property => !property.IsIndexer && !property.IsOverride,
        IFieldSymbol field => field.AssociatedSymbol is null,
        _ => false,
    };

    private static Member Plain(ISymbol symbol, ITypeSymbol memberType, bool isNamed)
    {
        var name = symbol.Name;
        var model = new MemberModel(
            name, TypeSymbols.Escaped(name), name, memberType.FullName(), Owner: "", Field: null, MemberRole.Data, ReadBy.Name);
        return new(symbol, memberType, model) { IsNamed = isNamed };
    }

    /// <summary>Whether data that is not read gets FG0015, which is for what is declared like a member but is not public.</summary>
    private static bool IsMemberLike(HiddenMember hidden) =>
        hidden.Read is IFieldSymbol field
        && !Storage.IsPublic(field.AssociatedSymbol ?? field)
        && (field.AssociatedSymbol is not null || field.DeclaredAccessibility != Accessibility.Private || Storage.HasParameter(field));

    private List<Member> Declared()
    {
        var declared = _lineage.SelectMany(ancestor => ancestor.GetMembers()).Where(MayHoldData).ToList();
        var members = new Dictionary<ISymbol, Member?>(SymbolEqualityComparer.Default);
        foreach (var symbol in declared)
        {
            members.Add(symbol, symbol is IPropertySymbol property ? FromProperty(property) : FromField((IFieldSymbol)symbol));
        }

        var rest = new List<Member>();
        foreach (var member in Hidden([.. members.Values.OfType<Member>()]))
        {
            var overridden = declared.OfType<IPropertySymbol>().FirstOrDefault(property => VersionsOf(property).Exists(member.Symbol.IsSame));
            var first = overridden ?? member.Symbol;
            if (members.TryGetValue(first, out var taken) && taken is null)
            {
                members[first] = member with { Model = member.Model with { Id = MemberNames.IdOf(first) } };
            }
            else
            {
                rest.Add(member);
            }
        }

        var all = declared.Select(symbol => members[symbol]).OfType<Member>().Concat(rest);
        return [.. all.Select(member => InitialValues.Applied(member, scope))];
    }

    /// <summary>Accounts for all storage beyond the plain members, and returns that which is read or copied.</summary>
    private List<Member> Hidden(List<Member> plain)
    {
        var own = new HiddenData(scope, type, plain, _skipped);
        own.Find();
        var imported = new ImportedData(scope, plain, _skipped);
        imported.Find(_lineage.FindAll(ancestor => !scope.Declares(ancestor) && !ancestor.IsFramework()));
        _contents.Hidden.AddRange([.. own.Data, .. imported.Data, .. new[] { Singletons.NameOf(type, scope) }.OfType<HiddenMember>()]);
        _contents.Unread.AddRange([.. own.Unread, .. imported.Unread]);
        _contents.Caches.AddRange(own.Caches.Select(cache => FromHidden(cache, MemberRole.Cleared)));
        if (type.DerivesFrom(scope.State) && Advice.HoldCollection(type) is { } advice)
        {
            _contents.Unread.Add(UnreadMember.Data(type, advice));
        }

        if (type.Has(Attributes.InlineArray))
        {
            _contents.Unread.Add(UnreadMember.Data(type, "only the first element of the inline array is read, so write List before its functor"));
        }

        var carried = own.Carried.Select(field => FromHidden(field, MemberRole.Carried));
        return [.. _contents.Hidden.Select(AsRead).OfType<Member>(), .. carried];
    }

    /// <summary>Hidden data as a member, as far as the functor gets it. What it does not get is reported.</summary>
    private Member? AsRead(HiddenMember hidden)
    {
        var depth = scope.Reading.Of(hidden);
        if (depth != Depth.Nothing)
        {
            var seen = depth == Depth.Label && !scope.CanAccess(hidden.Type) ? hidden with { Type = scope.AnyObject, Read = null } : hidden;
            return FromHidden(seen, MemberRole.Data) with { Hidden = hidden, IsLabel = depth == Depth.Label };
        }

        if (!hidden.IsOptional)
        {
            var declared = (hidden.Read as IFieldSymbol)?.AssociatedSymbol ?? hidden.Read;
            _contents.Unread.Add(IsMemberLike(hidden) ? new(Rules.UnseenMember, declared!) : UnreadMember.Data(hidden.Shown, MendFor(hidden)));
        }

        var canBeCopied = !hidden.Type.IsRefLikeType && hidden.Type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer);
        return IsMemberLike(hidden) && canBeCopied && !hidden.IsOptional ? FromHidden(hidden, MemberRole.Carried) : null;
    }

    private string MendFor(HiddenMember hidden)
    {
        if (!scope.Declares(hidden.Shown))
        {
            return hidden.Field is null && hidden.Code is null ? ImportedData.Advice : "give it a factor in the functor, or let the functor be inferred";
        }

        var mend = scope.IsInferred ? "write the functor out with a factor for it" : "give it a factor in the functor";
        return $"{mend}, or mark it [FunctorIgnore]";
    }

    private Member FromHidden(HiddenMember hidden, MemberRole role)
    {
        if (hidden.Code is var (title, getter, setter))
        {
            var whole = new MemberModel($"<{title}>", title, title, hidden.Type.FullName(), type.FullName(), Field: null, role, ReadBy.Reflection);
            return new(hidden.Shown, hidden.Type, whole with { Getter = getter, Setter = setter, IsHiddenData = true });
        }

        var field = hidden.Read as IFieldSymbol;
        var held = role == MemberRole.Data || scope.CanAccess(hidden.Type) ? hidden.Type : scope.AnyObject;
        var isAccessible = held.IsSame(hidden.Type) && (field is null ? hidden.Read is not null : CanName(field));
        var member = Reached(hidden.Shown, hidden.Read ?? hidden.Shown, held, hidden.Field, role, isAccessible);
        var isSettable = field is { IsReadOnly: false } && isAccessible && !IsHidden(field);
        var model = member.Model with { IsHiddenData = role == MemberRole.Data, IsReadOnly = field?.IsReadOnly == true };
        if (member.IsRequired && hidden.Shown is IPropertySymbol required)
        {
            // An object initializer must name it.
            return member with { IsSettable = true, Model = model with { Name = TypeSymbols.Escaped(required.Name) } };
        }

        return member with { IsSettable = isSettable, Model = AfterLoading(model, hidden.Shown) };
    }

    /// <summary>An override of a virtual getter, as in a proxy, may load the field that is read in its place.</summary>
    private MemberModel AfterLoading(MemberModel field, ISymbol shown)
    {
        if (shown is not IPropertySymbol { IsVirtual: true, Type.IsReferenceType: true } || !Storage.IsPublic(shown) || IsHidden(shown)
            || field.Name == shown.Name)
        {
            return field;
        }

        return field with { Getter = $"{MemberAccess.Fields}.After({{0}}.{TypeSymbols.Escaped(shown.Name)}, {MemberAccess.Read(field, "{0}")})" };
    }

    /// <summary>A property and its overrides, the most derived last.</summary>
    private List<IPropertySymbol> VersionsOf(IPropertySymbol first)
    {
        List<IPropertySymbol> versions = [first];
        foreach (var ancestor in _lineage)
        {
            var latest = versions.Last();
            var namesakes = ancestor.GetMembers(first.Name).OfType<IPropertySymbol>();
            versions.AddRange(namesakes.Where(candidate => candidate.OverriddenProperty.IsSame(latest)));
        }

        return versions;
    }

    private Member? FromProperty(IPropertySymbol first)
    {
        var versions = VersionsOf(first);
        var property = versions.Last();
        var setter = versions.Select(version => version.SetMethod).LastOrDefault(method => method is not null);
        var marked = Marks.RoleOf([.. versions], _lineage);
        var backing = Storage.BackingField(property);
        var exposed = Storage.ExposedField(property);
        var isPublic = Storage.IsPublic(property);
        var isNamed = property.CanBeReferencedByName;
        var isSettable = isNamed && setter is not null && scope.CanAccess(setter, type) && !IsHidden(property);
        var isReadable = isNamed && versions.Any(version => version.GetMethod is { } getter && scope.CanAccess(getter, type));
        var takesValue = setter is not null || Storage.HasParameter(property);

        // A lazy cache behind the field keyword has a field and no setter, and is computed all the same.
        var isStored = backing is not null && (takesValue || Storage.IsAutomatic(property));
        var holdsData = isStored || exposed is not null || (isPublic && isReadable && takesValue);
        if (!holdsData && marked != MemberRole.Key)
        {
            _skipped.AddRange(marked is null ? [property] : []);
            return null;
        }

        if (marked is null && !isPublic)
        {
            return null;
        }

        var role = marked ?? MemberRole.Data;

        // A setter may convert what it is given, and then the field cannot take the property's value.
        var takesSame = exposed is not null && scope.Compilation.HasImplicitConversion(property.Type, exposed.Type);
        var field = backing ?? (takesSame ? exposed!.Name : null);
        var readsField = exposed is not null && !isSettable && !property.Type.IsSame(exposed.Type);
        var member = readsField
            ? Reached(property, exposed!, exposed!.Type, exposed.Name, role, CanName(exposed))
            : Reached(property, property, property.Type, field, role, isReadable);
        var model = (readsField ? AfterLoading(member.Model, property) : member.Model) with { Id = MemberNames.IdOf(first) };
        return member with { IsSettable = isSettable, IsMarked = marked is not null, Model = model };
    }

    private Member? FromField(IFieldSymbol field)
    {
        var marked = Marks.RoleOf([field], _lineage);
        if (marked is null && !Storage.IsPublic(field))
        {
            return null;
        }

        var isReachable = CanName(field);
        var member = Reached(field, field, field.Type, field.Name, marked ?? MemberRole.Data, isReachable);
        return member with { IsSettable = isReachable && !field.IsReadOnly && !IsHidden(field), IsMarked = marked is not null };
    }

    private bool CanName(IFieldSymbol field) => field.CanBeReferencedByName && scope.CanAccess(field, type);

    private Member Reached(ISymbol declared, ISymbol read, ITypeSymbol readType, string? field, MemberRole role, bool isAccessible)
    {
        var title = MemberNames.TitleOf(declared);
        if (!isAccessible && field is null)
        {
            throw Rules.Unsupported.Mistake(
                scope.LocationOf(declared), title, "generated code cannot read it; give it a getter that is not private, or store it in a field");
        }

        scope.Touch(read);
        var direct = IsHidden(read) ? ReadBy.Cast : ReadBy.Name;
        var model = new MemberModel(
            Id: MemberNames.IdOf(declared),
            Name: TypeSymbols.Escaped(read.Name),
            Title: IsHidden(declared) ? $"{declared.ContainingType.Name}.{title}" : title,
            Type: readType.FullName(),
            Owner: read.ContainingType.FullName(),
            Field: field,
            Role: role,
            Read: isAccessible ? direct : ReadBy.Reflection);
        return new(declared, readType, model);
    }

    private bool IsHidden(ISymbol symbol)
    {
        var descendants = _lineage.SkipWhile(ancestor => !ancestor.IsSame(symbol.ContainingType)).Skip(1);
        return descendants.SelectMany(later => later.GetMembers(symbol.Name)).Any(hider => !hider.IsOverride);
    }
}
