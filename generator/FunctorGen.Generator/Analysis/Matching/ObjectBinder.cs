using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Binds tuples, objects and class hierarchies, by matching their members with factors.</summary>
internal sealed class ObjectBinder(AnalysisScope scope, Binder binder)
{
    private int _sites;

    /// <summary>The sum that an abstract type would stand for: the node, or its last factor.</summary>
    public static Functor? SumIn(Functor node)
    {
        var last = node.Kind == FunctorKind.Product ? node.Children.Last() : node;
        return last.Kind == FunctorKind.Sum ? last : null;
    }

    /// <summary>Binds a class that stands for itself and for none that derive from it.</summary>
    public ObjectBinding BindAlone(Functor node, Place place)
    {
        ReportUncovered(place, [], scope.IsInferred);
        return Shared(BindObject(place, () => BindMembers([node], scope.DataMembersOf(place.Type), place)), place);
    }

    /// <summary>Binds an object, numbering it before the objects inside it.</summary>
    public ObjectBinding BindObject(Place place, Func<List<Part>> bindParts)
    {
        var site = SiteOf(place);
        var parts = bindParts();
        scope.Open(place);
        return new(place.Type.FullName(), place.Path, new Construction(scope, place, parts).Plan(), [.. parts], site);
    }

    public HierarchyBinding BindHierarchy(Functor node, Place place)
    {
        var type = (INamedTypeSymbol)place.Type;
        if (SumIn(node) is not { } sum)
        {
            var reason = $"it is abstract, so its functor must be a sum with a case for each derived type, and '{node}' is not";
            throw Rules.Unsupported.Mistake(place.Location, type.Name, reason);
        }

        var site = SiteOf(place);
        scope.Objects.Add(place);
        var isBareSum = sum == node;
        var inherited = isBareSum ? [] : scope.DataMembersOf(type);
        var shared = isBareSum ? [] : BindMembers([.. node.Children.Take(node.Children.Length - 1)], inherited, place);
        var cases = CasesOf(sum, place, mayBeNull: isBareSum && !place.IsState);
        binder.UnaskedNodes.UnionWith(type.IsAbstract ? [] : sum.Children.Skip(1));
        ReportUncovered(place, [.. cases.OfType<INamedTypeSymbol>()], isWanted: true);
        ObjectBinding? Bound(INamedTypeSymbol? derived, int index) =>
            derived is null ? null : scope.CoveringCase(type, derived, () => scope.Try(() => BindCase(sum.Children[index], derived, inherited, place)));

        return new(type.FullName(), place.Path, [.. shared], [.. cases.Select(Bound)], site);
    }

    /// <summary>Matches members with the nodes, opening products and then exponents among them until the numbers agree.</summary>
    public List<Part> BindMembers(List<Functor> nodes, List<Member> members, Place place)
    {
        if (members.Count == 0 && nodes is [{ IsUnit: true }])
        {
            return [];
        }

        if (nodes is [{ Kind: FunctorKind.Exponent } exponent] && members.Count == exponent.Size && members.Count > 1)
        {
            members = InLetterOrder(exponent, members);
        }

        var factors = FactorsOf(nodes, members);
        List<Functor>[] readings =
        [
            factors,
            Opened(factors, openExponents: false, members.Count),
            Opened(factors, openExponents: true, members.Count),
        ];
        var matched = Array.Find(readings, reading => reading.Count == members.Count)
            ?? throw new MemberMiscount(scope, place).Mistake(nodes, factors, members);
        binder.Names.Paths(matched, members);
        return [.. members.Select(BindMember).OfType<Part>()];

        Part? BindMember(Member member, int index)
        {
            var node = matched[index];
            if (member.IsNamed && matched.Count(factor => factor == node) == 1)
            {
                binder.Names.Member(node, member.Model.Title);
            }

            if (member.Hidden is { } hidden)
            {
                binder.NoteOptional(node, hidden.Prominence);
            }

            return scope.Covering(member, place, () => scope.Try(() => new Part(member.Model, binder.Bind(node, place.Inner(member, scope)), node.Index)));
        }
    }

    private static List<Functor> Opened(IEnumerable<Functor> factors, bool openExponents, int most) =>
        [.. factors.SelectMany(factor => factor.Kind switch
        {
            FunctorKind.Product => Opened(factor.Children, openExponents, most),
            FunctorKind.Exponent when openExponents => Enumerable.Repeat(factor.Element, Math.Min(factor.Size, most + 1)),
            _ => [factor],
        })];

    /// <summary>A quotient shares an object that holds no state, if it cannot be changed or is one of a fixed set.</summary>
    private ObjectBinding Shared(ObjectBinding single, Place place, ITypeSymbol? declared = null)
    {
        var type = place.Type;
        var holdsStates = single.All.Any(inner => inner is SuccessorBinding) || Sorts.MayHoldStates(type, scope);
        var isSingleton = Singletons.Of(type).Count > 0 || (declared is not null && Singletons.Of(declared).Count > 0);
        var isShared = !place.IsState && type.IsReferenceType && !holdsStates && (isSingleton || IsNeverChanged((INamedTypeSymbol)type));
        return isShared ? single with { Shape = single.Shape with { IsShared = true } } : single;
    }

    private bool IsNeverChanged(INamedTypeSymbol type) =>
        Mutability.IsFixed(type) || (type.Lineage().Where(ancestor => ancestor.SpecialType == SpecialType.None).All(scope.Declares)
            && Mutability.IsOnlySetAtFirst(type, scope));

    /// <summary>
    /// An object of a class that is no case is refused when it is met. For an abstract type that is a warning.
    /// A concrete class may well have subclasses that are never among the states.
    /// </summary>
    private void ReportUncovered(Place place, List<INamedTypeSymbol> cases, bool isWanted)
    {
        foreach (var derived in isWanted ? DerivedTypes.Uncovered((INamedTypeSymbol)place.Type, cases) : [])
        {
            var mend = derived.IsGenericType
                ? $"give it the type parameters of {place.Type.Name}, or derive a class without any for each use and make it abstract"
                : "put [Functor] on it to see what does not fit";
            var severity = place.Type.IsAbstract ? DiagnosticSeverity.Warning : DiagnosticSeverity.Info;
            var location = scope.Within(derived.Locations.FirstOrDefault()) ?? place.Location;
            scope.Report(Diagnostic.Create(Rules.UncoveredCase, location, severity, null, null, derived.ShortName(), place.Type.ShortName(), mend));
        }
    }

    private int? SiteOf(Place place) => place.IsState ? null : _sites++;

    /// <summary>A product is shared out among the members, unless the only member is an object that can take it whole.</summary>
    private List<Functor> FactorsOf(List<Functor> nodes, List<Member> members)
    {
        var isProduct = nodes.Count == 1 && nodes[0].Kind == FunctorKind.Product;
        var wrapsObject = members is [{ Type: var only }] && (scope.IsInnerObject(only) || only is IArrayTypeSymbol { IsSZArray: false });
        return isProduct && !wrapsObject ? [.. nodes[0].Children] : nodes;
    }

    /// <summary>The derived type for each summand. If just one is missing, null may stand for a summand <c>1</c>.</summary>
    private List<INamedTypeSymbol?> CasesOf(Functor sum, Place place, bool mayBeNull)
    {
        List<INamedTypeSymbol?> cases = [.. DerivedTypes.Of((INamedTypeSymbol)place.Type, scope)];
        var nullCase = Array.FindIndex(sum.Children, summand => summand.IsUnit);
        if (mayBeNull && nullCase >= 0 && cases.Count == sum.Children.Length - 1)
        {
            cases.Insert(nullCase, null);
        }

        if (cases.Count != sum.Children.Length)
        {
            var needed = $"{sum.Children.Length} derived types";
            var found = MemberMiscount.Listed(cases.ConvertAll(derived => derived!.Name));
            throw Rules.MemberCount.Mistake(place.Location, sum, needed, place.Type.ShortName(), found);
        }

        return cases;
    }

    private ObjectBinding BindCase(Functor summand, INamedTypeSymbol derived, List<Member> inherited, Place place)
    {
        var inner = place.Case(derived, scope);
        binder.Admit(inner);
        binder.Names.Member(summand, derived.Name);
        if (place.IsState && scope.MembersOf(derived).Find(IsStrayKey) is { } stray)
        {
            var reason = $"is a key of only some states; declare the key in {place.Type.Name}";
            throw Rules.Key.Mistake(scope.LocationOf(stray.Symbol), stray.Model.Title, reason);
        }

        var own = scope.DataMembersOf(derived).FindAll(member => !inherited.Exists(common => common.Model.Id == member.Model.Id));
        return Shared(BindObject(inner, () => BindMembers([summand], own, inner)), inner, place.Type);
    }

    private bool IsStrayKey(Member member) => member.Model.Role == MemberRole.Key && member.Model.Id != scope.Key?.Model.Id;

    /// <summary>Members that are named after the letters go with them, whatever their order.</summary>
    private List<Member> InLetterOrder(Functor exponent, List<Member> members)
    {
        Member? NamedAfter(string letter) =>
            members.Find(member => string.Equals(member.Symbol.Name, letter, StringComparison.OrdinalIgnoreCase));

        var named = exponent.Names?.Select(NamedAfter).OfType<Member>().Distinct().ToList();
        var ordered = named?.Count == members.Count ? named : members;
        if (ordered.TrueForAll(member => member.IsNamed))
        {
            binder.Names.Values(exponent, ordered.Select(member => member.Model.Title));
        }

        return ordered;
    }
}
