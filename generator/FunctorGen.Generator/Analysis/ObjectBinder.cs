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
    public static Functor? SumIn(Functor node) =>
        node.Kind == FunctorKind.Sum ? node : node is { Kind: FunctorKind.Product, Children: [.., { Kind: FunctorKind.Sum } last] } ? last : null;

    public ObjectBinding BindObject(Functor node, Place place) => BindObject(place, () => BindMembers([node], scope.DataMembersOf(place.Type), place));

    /// <summary>Binds an object, numbering it before the objects inside it.</summary>
    public ObjectBinding BindObject(Place place, Func<List<Part>> bindParts)
    {
        var site = SiteOf(place);
        var parts = bindParts();
        return new(place.Type.FullName(), place.Path, new Construction(scope, place).Plan(), [.. parts], site);
    }

    public HierarchyBinding BindHierarchy(Functor node, Place place)
    {
        var type = (INamedTypeSymbol)place.Type;
        var sum = SumIn(node) ?? throw Rules.Unsupported.Mistake(place.Location, type.Name, $"it is abstract, so its functor must be a sum with a case for each derived type, and '{node}' is not");
        var site = SiteOf(place);
        var inherited = sum == node ? [] : scope.DataMembersOf(type);
        var shared = sum == node ? [] : BindMembers([.. node.Children.Take(node.Children.Length - 1)], inherited, place);
        List<INamedTypeSymbol?> cases = [.. DerivedTypes.Of(type, scope)];
        if (cases.Count == sum.Children.Length - 1 && sum == node && !place.IsState && Array.FindIndex(sum.Children, summand => summand.IsUnit) is >= 0 and var nullCase)
        {
            cases.Insert(nullCase, null);
        }

        if (cases.Count != sum.Children.Length)
        {
            throw Rules.MemberCount.Mistake(place.Location, sum, $"{sum.Children.Length} derived types", type.ShortName(), Listed(cases.ConvertAll(derived => derived!.Name)));
        }

        return new(type.FullName(), place.Path, [.. shared], [.. cases.Select((derived, i) => derived is null ? null : scope.Try(() => BindCase(sum.Children[i], derived)))], site);

        ObjectBinding BindCase(Functor summand, INamedTypeSymbol derived)
        {
            var inner = place with { Type = derived, Location = scope.Within(derived.Locations.FirstOrDefault()) ?? place.Location };
            binder.Admit(inner);
            binder.Names.Member(summand, derived.Name);
            if (place.IsState && scope.MembersOf(derived).Find(member => member.Model.Role == MemberRole.Key && member.Model.Id != scope.Key?.Model.Id) is { } stray)
            {
                throw Rules.Key.Mistake(scope.LocationOf(stray.Symbol), stray.Model.Title, $"is a key of only some states; declare the key in {type.Name}");
            }

            var own = scope.DataMembersOf(derived).FindAll(member => !inherited.Exists(common => common.Model.Id == member.Model.Id));
            return BindObject(inner, () => BindMembers([summand], own, inner));
        }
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

        var factors = nodes is [{ Kind: FunctorKind.Product } product] && !(members is [var only] && (only.Type.IsComposite() && !only.Type.DerivesFrom(scope.State))) ? [.. product.Children] : nodes;
        var products = Opened(factors, openExponents: false, members.Count);
        var matched = new[] { factors, products, Opened(factors, openExponents: true, members.Count) }.FirstOrDefault(candidate => candidate.Count == members.Count)
            ?? throw WrongCount(nodes, factors, members, place);
        return [.. members.Select((member, i) =>
        {
            if (member.IsNamed && matched.Count(factor => factor == matched[i]) == 1)
            {
                binder.Names.Member(matched[i], member.Model.Title);
            }

            return scope.Try(() => new Part(member.Model, binder.Bind(matched[i], place.Inner(member, scope))));
        }).OfType<Part>()];
    }

    private static List<Functor> Opened(IEnumerable<Functor> factors, bool openExponents, int most) =>
        [.. factors.SelectMany(factor => factor.Kind switch
        {
            FunctorKind.Product => Opened(factor.Children, openExponents, most),
            FunctorKind.Exponent when openExponents => Enumerable.Repeat(factor.Element, Math.Min(factor.Size, most + 1)),
            _ => [factor],
        })];

    private static string Listed(List<string> names) => names.Count == 0 ? "none" : $"{names.Count}: {string.Join(", ", names)}";

    private int? SiteOf(Place place) => place.IsState ? null : _sites++;

    /// <summary>Members that are named after the letters go with them, whatever their order.</summary>
    private List<Member> InLetterOrder(Functor exponent, List<Member> members)
    {
        var named = exponent.Names?.Select(letter => members.Find(member => string.Equals(member.Symbol.Name, letter, StringComparison.OrdinalIgnoreCase))).OfType<Member>().Distinct().ToList();
        var ordered = named?.Count == members.Count ? named : members;
        if (ordered.TrueForAll(member => member.IsNamed))
        {
            binder.Names.Values(exponent, ordered.Select(member => member.Model.Title));
        }

        return ordered;
    }

    private MistakeException WrongCount(List<Functor> nodes, List<Functor> factors, List<Member> members, Place place)
    {
        var needed = nodes is [{ Kind: FunctorKind.Exponent } exponent] && !place.IsState ? exponent.Size : nodes is [{ IsUnit: true }] ? 0 : factors.Count;
        object[] arguments = [string.Join(" x ", nodes), needed == 1 ? "1 member" : $"{needed} members", place.Type.ShortName(), Listed(members.ConvertAll(member => member.Model.Title))];
        if (members.Count <= needed)
        {
            var isShort = place.IsState && scope.Source.IsLiteral && members.Count < factors.Count;
            return Rules.MemberCount.Mistake(isShort ? scope.Source.At(factors[members.Count]) : place.Location, arguments);
        }

        foreach (var extra in Surplus(factors, members, members.Count - needed, place))
        {
            var declared = scope.Within(extra.Location);
            scope.Report(Rules.MemberCount.Fixable(declared ?? place.Location, DiagnosticIds.Ignorable, declared is null ? null : "", arguments));
        }

        return new(null);
    }

    /// <summary>The members that are too many: each that does not fit the factor whose turn it is, and then the last ones.</summary>
    private List<Member> Surplus(List<Functor> factors, List<Member> members, int count, Place place)
    {
        var surplus = new List<Member>();
        for (var i = 0; surplus.Count < count; i++)
        {
            var next = i - surplus.Count;
            if (next >= Math.Min(factors.Count, members.Count - count) || !Fits(factors[next], place.Inner(members[i], scope)))
            {
                surplus.Add(members[i]);
            }
        }

        return surplus;
    }

    private bool Fits(Functor node, Place place)
    {
        if (scope.IsTrial)
        {
            return true;
        }

        var trial = new AnalysisScope(scope.State, scope.Source, scope.Compilation, scope.Cancellation) { IsTrial = true };
        trial.Try(() => new Binder(trial).Bind(node, place));
        return !trial.HasFailed;
    }
}
