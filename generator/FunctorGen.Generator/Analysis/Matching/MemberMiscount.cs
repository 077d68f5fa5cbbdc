using FunctorGen.Generator.Diagnostics;
using FunctorGen.Language;

namespace FunctorGen.Generator.Analysis;

/// <summary>Reports that an object has too few or too many members, on the factor or the members that are to blame.</summary>
internal sealed class MemberMiscount(AnalysisScope scope, Place place)
{
    public static string Listed(List<string> names) => names.Count == 0 ? "none" : $"{names.Count}: {string.Join(", ", names)}";

    public MistakeException Mistake(List<Functor> nodes, List<Functor> factors, List<Member> members)
    {
        var needed = nodes switch
        {
            [{ Kind: FunctorKind.Exponent }] when !place.IsState => nodes[0].Size,
            [{ IsUnit: true }] => 0,
            _ => factors.Count,
        };
        var wanted = needed == 1 ? "1 member" : $"{needed} members";
        var found = Listed(members.ConvertAll(member => member.Model.Title));
        var advice = AdviceFor(members.Count < needed);
        object[] arguments = [string.Join(" x ", nodes), wanted, place.Type.ShortName(), found + advice];
        if (members.Count <= needed)
        {
            var isShort = place.IsState && scope.Source.IsLiteral && members.Count < factors.Count;
            return Rules.MemberCount.Mistake(isShort ? scope.Source.At(factors[members.Count]) : place.Location, arguments);
        }

        foreach (var extra in Surplus(factors, members, members.Count - needed))
        {
            var declared = scope.Within(extra.Location);
            var ignorable = declared is null ? null : "";
            scope.Report(Rules.MemberCount.Fixable(declared ?? place.Location, DiagnosticIds.Ignorable, ignorable, arguments));
        }

        return new(null);
    }

    private string AdviceFor(bool isShort)
    {
        if (isShort)
        {
            return Advice.StoreMore(place.Type, scope);
        }

        return place.IsState ? Advice.MarkKey(scope) : "";
    }

    /// <summary>The members that are too many: each that does not fit the factor whose turn it is, and then the last ones.</summary>
    private List<Member> Surplus(List<Functor> factors, List<Member> members, int count)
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

    private bool Fits(Functor node, Place member) => scope.IsTrial || scope.Fits(binder => binder.Bind(node, member));
}
