using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Lists what a type holds: a record's positional parameters, then its other members, those of base types first.</summary>
internal sealed class MemberCollector(AnalysisScope scope, INamedTypeSymbol type)
{
    private readonly List<INamedTypeSymbol> _lineage =
        [.. type.Lineage().Where(ancestor => ancestor.SpecialType == SpecialType.None && !ancestor.IsFrameworkCollection()).Reverse()];

    private readonly List<UnreadMember> _findings = [];
    private readonly List<IPropertySymbol> _skipped = [];

    public Contents Collect() => new(Members(), _findings);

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

    /// <summary>Whether a field that is not public only serves a property, or is private and named by no constructor.</summary>
    private static bool IsImplementationDetail(IFieldSymbol field, bool backsProperty)
    {
        if (backsProperty || Storage.IsCapturedForProperty(field))
        {
            return true;
        }

        return field.DeclaredAccessibility == Accessibility.Private && !Storage.HasParameter(field);
    }

    private List<Member> Declared()
    {
        var declared = _lineage.SelectMany(ancestor => ancestor.GetMembers()).Where(MayHoldData).ToList();
        var members = new Dictionary<ISymbol, Member?>(SymbolEqualityComparer.Default);
        foreach (var property in declared.OfType<IPropertySymbol>())
        {
            members.Add(property, FromProperty(property));
        }

        // A field that a property reads or writes belongs to that property.
        var properties = members.Values.Select(member => member?.Symbol).OfType<IPropertySymbol>();
        var backing = properties.SelectMany(Storage.NamesUsedBy).ToList();
        foreach (var field in declared.OfType<IFieldSymbol>())
        {
            members.Add(field, FromField(field, backing.Contains(field.Name)));
        }

        foreach (var hidden in Hidden([.. members.Values.OfType<Member>()]))
        {
            var overridden = declared.OfType<IPropertySymbol>().FirstOrDefault(property => VersionsOf(property).Exists(hidden.Shown.IsSame));
            var first = overridden ?? hidden.Shown;
            members[first] = FromHidden(hidden, first);
        }

        return [.. declared.Select(symbol => members[symbol]).OfType<Member>()];
    }

    /// <summary>Accounts for all storage beyond the plain members, and returns that which is to be read.</summary>
    private List<HiddenMember> Hidden(List<Member> plain)
    {
        var own = new HiddenData(scope, type, plain, _skipped);
        own.Find();
        var imported = new ImportedData(scope, plain, _skipped);
        foreach (var ancestor in _lineage.Where(ancestor => !scope.Declares(ancestor) && !ancestor.IsFramework()))
        {
            imported.Find(ancestor);
        }

        _findings.AddRange(own.Findings.Concat(imported.Findings));
        if (type.DerivesFrom(scope.State) && Advice.HoldCollection(type) is { } advice)
        {
            _findings.Add(new(Rules.UnreadData, type, advice));
        }

        List<HiddenMember> readable = [.. own.Readable, .. imported.Readable];
        if (!scope.SkipsHiddenData)
        {
            return readable;
        }

        _findings.AddRange(readable.Select(hidden => UnreadMember.Unread(hidden.Shown, MendFor(hidden))));
        return [];
    }

    private string MendFor(HiddenMember hidden)
    {
        if (!scope.Declares(hidden.Shown))
        {
            return hidden.Field is null ? ImportedData.Advice : "give it a factor in the functor";
        }

        var hasNoRoom = scope.Source.Text is not null && hidden.Field is not null;
        var mend = hasNoRoom ? "give it a factor in the functor" : "hold it in a public automatic property, and write the functor out";
        return $"{mend}, or mark it [FunctorIgnore]";
    }

    private Member FromHidden(HiddenMember hidden, ISymbol first)
    {
        var field = hidden.Read as IFieldSymbol;
        var isAccessible = field is null ? hidden.Read is not null : CanName(field);
        var member = Reached(hidden.Shown, hidden.Read ?? hidden.Shown, hidden.Type, hidden.Field, MemberRole.Data, isAccessible);
        var isSettable = field is { IsReadOnly: false } && isAccessible && !IsHidden(field);
        return member with { IsHiddenData = true, IsSettable = isSettable, Model = member.Model with { Id = MemberNames.IdOf(first) } };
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
        var marked = MarkedRole([.. versions]);
        var backing = Storage.BackingField(property);
        var exposed = Storage.ExposedField(property);
        var isPublic = Storage.IsPublic(property);
        var isSettable = setter is not null && scope.CanAccess(setter, type) && !IsHidden(property);
        var isReadable = versions.Any(version => version.GetMethod is { } getter && scope.CanAccess(getter, type));
        var takesValue = setter is not null || Storage.HasParameter(property);

        // A lazy cache behind the field keyword has a field and no setter, and is computed all the same.
        var isStored = backing is not null && (takesValue || Storage.IsAutomatic(property));
        var holdsData = isStored || exposed is not null || (isPublic && isReadable && takesValue);
        if (!holdsData && marked != MemberRole.Key)
        {
            if (marked is null)
            {
                _skipped.Add(property);
            }

            return null;
        }

        if (marked is null && !isPublic && !isStored)
        {
            return null;
        }

        var role = marked ?? UnmarkedRole(property);

        // A setter may convert what it is given, and then the field cannot take the property's value.
        var takesSame = exposed is not null && scope.Compilation.HasImplicitConversion(property.Type, exposed.Type);
        var field = backing ?? (takesSame ? exposed!.Name : null);
        var member = exposed is not null && !isSettable && !property.Type.IsSame(exposed.Type)
            ? Reached(property, exposed, exposed.Type, exposed.Name, role, CanName(exposed))
            : Reached(property, property, property.Type, field, role, isReadable);
        var model = member.Model with { Id = MemberNames.IdOf(first) };
        return member with { IsSettable = isSettable, IsMarked = marked is not null, Model = model };
    }

    private Member? FromField(IFieldSymbol field, bool backsProperty)
    {
        var marked = MarkedRole([field]);
        if (marked is null && !Storage.IsPublic(field) && IsImplementationDetail(field, backsProperty))
        {
            return null;
        }

        var role = marked ?? UnmarkedRole(field);
        var isReachable = CanName(field);
        var member = Reached(field, field, field.Type, field.Name, role, isReachable);
        return member with { IsSettable = isReachable && !field.IsReadOnly && !IsHidden(field), IsMarked = marked is not null };
    }

    private bool CanName(IFieldSymbol field) => field.CanBeReferencedByName && scope.CanAccess(field, type);

    private Member Reached(ISymbol declared, ISymbol read, ITypeSymbol readType, string? field, MemberRole role, bool isAccessible)
    {
        var title = MemberNames.TitleOf(declared);
        if (!isAccessible && field is null)
        {
            throw Rules.Unsupported.Mistake(scope.LocationOf(declared), title, "generated code cannot read it");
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

    /// <summary>A public member is data. Any other is carried over, and reported.</summary>
    private MemberRole UnmarkedRole(ISymbol symbol)
    {
        if (Storage.IsPublic(symbol))
        {
            return MemberRole.Data;
        }

        _findings.Add(new(Rules.UnseenMember, symbol));
        return MemberRole.Carried;
    }

    /// <summary>An attribute counts on any version of the member, on its field, and on a constructor's parameter of its name.</summary>
    private MemberRole? MarkedRole(ISymbol[] versions)
    {
        var fields = versions.SelectMany(version => version.ContainingType.GetMembers(Storage.BackingName(version)));
        var marked = versions.Concat(MarkedParameters(versions[0])).Concat(fields).ToList();
        if (marked.Exists(symbol => symbol.Has(Attributes.StateKey)))
        {
            return MemberRole.Key;
        }

        return marked.Exists(symbol => symbol.Has(Attributes.Ignore)) ? MemberRole.Carried : null;
    }

    private IEnumerable<IParameterSymbol> MarkedParameters(ISymbol member)
    {
        if (!Storage.IsPublic(member) && member.CanBeReferencedByName)
        {
            return [];
        }

        return _lineage.SelectMany(ancestor => ancestor.InstanceConstructors)
            .SelectMany(constructor => constructor.Parameters)
            .Where(parameter => !parameter.GetAttributes().IsEmpty && MemberNames.AreNamesakes(parameter.Name, member.Name));
    }
}
