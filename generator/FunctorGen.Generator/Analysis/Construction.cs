using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Plans how a quotient makes an object: by the constructor that takes the most members, then by setters, then by fields.</summary>
internal sealed class Construction(AnalysisScope scope, Place place)
{
    private readonly INamedTypeSymbol _type = (INamedTypeSymbol)place.Type;
    private readonly List<Member> _members = scope.MembersOf(place.Type);

    public ObjectShape Plan()
    {
        if (_type.IsTupleType)
        {
            return Shape(Creation.Tuple, _members.Select(member => member.Model));
        }

        var best = _type.InstanceConstructors
            .Where(CanCall)
            .Select(constructor => (Constructor: constructor, Members: _members.ConvertAll(member => Written(member, constructor))))
            .Where(plan => !plan.Members.Contains(null))
            .OrderByDescending(plan => plan.Members.Count(member => member!.Parameter is not null))
            .ThenBy(plan => plan.Constructor.Parameters.Length)
            .FirstOrDefault();
        if (best.Constructor is not null)
        {
            scope.Touch(best.Constructor);
            return Shape(Creation.Constructor, best.Members!);
        }

        var stuck = _members.Find(member => member.IsData && member.Model.Field is null);
        if (stuck is not null)
        {
            throw Rules.Unsupported.Mistake(
                scope.Within(stuck.Location) ?? place.Location,
                stuck.Model.Title,
                $"a quotient cannot set it; give {_type.Name} a constructor whose parameters are named after its members");
        }

        var stored = _members.Where(member => member.Model.Field is not null);
        return Shape(Creation.Copy, stored.Select(member => member.Model with { WritesField = true }));
    }

    private static bool IsWritten(MemberModel member) =>
        member.Parameter is not null || member.InInitializer || member.WritesField;

    private bool CanCall(IMethodSymbol constructor) => scope.CanAccess(constructor) && constructor.Parameters.All(CanSupply);

    private bool CanSupply(IParameterSymbol parameter) =>
        MemberFor(parameter) is not null || parameter.IsOptional || parameter.IsParams;

    private ObjectShape Shape(Creation creation, IEnumerable<MemberModel> members)
    {
        var written = members.Where(member => creation == Creation.Tuple || IsWritten(member));
        return new(creation, [.. written.Select(WithRoleHere)], _type.IsValueType, _type.IsSealed);
    }

    /// <summary>Only a state has a key. On anything else the mark just means that the functor skips the member.</summary>
    private MemberModel WithRoleHere(MemberModel member) =>
        member.Role == MemberRole.Key && !place.IsState ? member with { Role = MemberRole.Carried } : member;

    private Member? MemberFor(IParameterSymbol parameter)
    {
        if (parameter.RefKind is not (RefKind.None or RefKind.In))
        {
            return null;
        }

        return _members
            .Where(member => MemberNames.AreNamesakes(parameter.Name, member.Symbol.Name))
            .Where(member => scope.Compilation.HasImplicitConversion(member.Type, parameter.Type))
            .OrderBy(member => member.Symbol.Name != parameter.Name)
            .ThenBy(member => member.Model.Read == ReadBy.Cast)
            .FirstOrDefault();
    }

    /// <summary>How a member gets its value if this constructor is used, or null if it cannot.</summary>
    private MemberModel? Written(Member member, IMethodSymbol constructor)
    {
        var parameter = constructor.Parameters.FirstOrDefault(candidate => ReferenceEquals(MemberFor(candidate), member));
        var isOverloaded = _type.InstanceConstructors.Count(other => other.Parameters.Length == constructor.Parameters.Length) > 1;
        var model = member.Model with
        {
            Parameter = parameter is null ? null : TypeFacts.Escaped(parameter.Name),
            ParameterType = parameter is not null && isOverloaded && !parameter.Type.IsSame(member.Type) ? parameter.Type.FullName() : null,
            InInitializer = member.IsSettable && (parameter is null || (member.IsRequired && !constructor.Has(Attributes.SetsRequiredMembers))),
            WritesField = parameter is null && !member.IsSettable && member.Model.Field is not null,
        };
        return member.IsData && !IsWritten(model) ? null : model;
    }
}
