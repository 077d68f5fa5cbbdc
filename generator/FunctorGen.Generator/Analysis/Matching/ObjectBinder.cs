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

    public ObjectBinding BindObject(Functor node, Place place) =>
        BindObject(place, () => BindMembers([node], scope.DataMembersOf(place.Type), place));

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
        ObjectBinding? Bound(INamedTypeSymbol? derived, int index) =>
            derived is null ? null : scope.Try(() => BindCase(sum.Children[index], derived, inherited, place));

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

            return scope.Try(() => new Part(member.Model, binder.Bind(node, place.Inner(member, scope)), node.Index));
        }
    }

    private static List<Functor> Opened(IEnumerable<Functor> factors, bool openExponents, int most) =>
        [.. factors.SelectMany(factor => factor.Kind switch
        {
            FunctorKind.Product => Opened(factor.Children, openExponents, most),
            FunctorKind.Exponent when openExponents => Enumerable.Repeat(factor.Element, Math.Min(factor.Size, most + 1)),
            _ => [factor],
        })];

    private int? SiteOf(Place place) => place.IsState ? null : _sites++;

    /// <summary>A product is shared out among the members, unless the only member is an object that can take it whole.</summary>
    private List<Functor> FactorsOf(List<Functor> nodes, List<Member> members)
    {
        var isProduct = nodes.Count == 1 && nodes[0].Kind == FunctorKind.Product;
        var wrapsObject = members.Count == 1 && scope.IsInnerObject(members[0].Type);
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
        var inner = place with { Type = derived, Location = scope.Within(derived.Locations.FirstOrDefault()) ?? place.Location };
        binder.Admit(inner);
        binder.Names.Member(summand, derived.Name);
        if (place.IsState && scope.MembersOf(derived).Find(IsStrayKey) is { } stray)
        {
            var reason = $"is a key of only some states; declare the key in {place.Type.Name}";
            throw Rules.Key.Mistake(scope.LocationOf(stray.Symbol), stray.Model.Title, reason);
        }

        var own = scope.DataMembersOf(derived).FindAll(member => !inherited.Exists(common => common.Model.Id == member.Model.Id));
        return BindObject(inner, () => BindMembers([summand], own, inner));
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
