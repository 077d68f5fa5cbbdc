using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Plans how a quotient makes an object: by the constructor that takes the most members, then by filling the collections that it made,
/// then by setters, then by fields.
/// </summary>
internal sealed class Construction(AnalysisScope scope, Place place, List<Part> parts)
{
    private readonly INamedTypeSymbol _type = (INamedTypeSymbol)place.Type;

    // Hidden data comes after the setters that may change it, and last of all what another assembly may compute from the rest.
    private readonly List<Member> _members =
        [.. scope.MembersOf(place.Type).OrderBy(member => member.IsHiddenData)
            .ThenBy(member => member is { IsHiddenData: true, Model: { Field: null, Setter: null } })];

    private readonly bool _hasConstructorCode = OwnCode.InConstructors((INamedTypeSymbol)place.Type);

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
        if (best.Constructor is null)
        {
            return Copy();
        }

        scope.Touch(best.Constructor);
        var letsThisEscape = _hasConstructorCode || best.Members.Exists(member => member is { InInitializer: true, IsChecked: true });
        var mayBeOnCycle = place.IsState && _type.IsReferenceType && CanName(best.Constructor);
        return Shape(Creation.Constructor, best.Members!) with { Signature = letsThisEscape && mayBeOnCycle ? SignatureOf(best.Constructor) : null };
    }

    private static bool IsWritten(MemberModel member) =>
        !member.CanWait || member.IsAssigned || member.WritesField || member.IsRefilled || member.Setter is not null;

    private static EquatableArray<ParameterModel>? SignatureOf(IMethodSymbol constructor) => new EquatableArray<ParameterModel>(
    [
        .. constructor.Parameters.Select(parameter => new ParameterModel(
            TypeSymbols.Escaped(parameter.Name),
            parameter.Type.TypeKind == TypeKind.Dynamic ? "object" : parameter.Type.FullName(),
            parameter.RefKind != RefKind.None,
            parameter.IsParams)),
    ]);

    private static bool IsInitOnly(Member member) => member.Symbol is IPropertySymbol { SetMethod.IsInitOnly: true };

    private bool CanName(IMethodSymbol constructor) =>
        constructor.Parameters.All(parameter => scope.CanAccess(parameter.Type) && !parameter.Type.IsRefLikeType);

    private ObjectShape Copy()
    {
        if (_members.Find(member => member.IsData && member.Model.Field is null && !NeedsNoField(member)) is { } stuck)
        {
            if (scope.IsInferred && stuck.Hidden is { } hidden)
            {
                scope.Reading.Retreat(hidden.Id, Depth.Nothing);
            }

            throw Rules.Unsupported.Mistake(
                scope.Within(stuck.Location) ?? place.Location,
                stuck.Model.Title,
                $"a quotient cannot set it; give {_type.Name} a constructor whose parameters are named after its members");
        }

        // The copy has the original's ignored members already.
        var stored = _members.Concat(scope.ContentsOf(_type).Caches).Where(member => member.Model is { Field: not null, Role: not MemberRole.Carried });
        return Shape(Creation.Copy, stored.Select(member => member.Model with { WritesField = true }));
    }

    /// <summary>Whether a member is right once the fields are, since it is no one field or its getter reads hidden data that is set too.</summary>
    private bool NeedsNoField(Member member) => member.Hidden?.Code is not null || FollowsFields(member);

    private bool FollowsFields(Member member)
    {
        var fields = _members.Select(other => other.Hidden?.Read).OfType<IFieldSymbol>().Select(MemberUses.KeyOf).ToList();
        return fields.Count > 0 && member is { IsHiddenData: false, Symbol: IPropertySymbol }
            && scope.UsesIn(_type).ReadBy(member.Symbol.Name).Overlaps(fields);
    }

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
            .Where(member => member.Hidden?.Code is null && MemberNames.AreNamesakes(parameter.Name, member.Symbol.Name))
            .Where(member => scope.Compilation.HasImplicitConversion(member.Type, parameter.Type))
            .OrderBy(member => member.IsHiddenData)
            .ThenBy(member => member.Symbol.Name != parameter.Name)
            .ThenBy(member => member.Model.Read == ReadBy.Cast)
            .FirstOrDefault();
    }

    /// <summary>How a member gets its value if this constructor is used, or null if it cannot.</summary>
    private MemberModel? Written(Member member, IMethodSymbol constructor)
    {
        if (member.Hidden?.Code is not null)
        {
            return member.Model;
        }

        var parameter = constructor.Parameters.FirstOrDefault(candidate => ReferenceEquals(MemberFor(candidate), member));
        var mustInitialize = member.IsSettable && member.IsRequired && !constructor.Has(Attributes.SetsRequiredMembers);
        var model = member.Model with
        {
            InInitializer = mustInitialize,
            IsChecked = member.Hidden?.Read is not IFieldSymbol && OwnCode.InAccessors(member.Symbol),
            FollowsFields = FollowsFields(member),
            IsObject = member.Type.IsReferenceType && member.Type.SpecialType != SpecialType.System_String,
        };
        if (parameter is not null)
        {
            return AsArgument(member, model, parameter, constructor);
        }

        model = mustInitialize ? model : AsLaterWrite(member, model);
        return member.IsData && !IsWritten(model) && !model.FollowsFields ? null : model;
    }

    private MemberModel AsArgument(Member member, MemberModel model, IParameterSymbol parameter, IMethodSymbol constructor)
    {
        var isOverloaded = _type.InstanceConstructors.Count(other => other.Parameters.Length == constructor.Parameters.Length) > 1;
        var isOfInput = model.Role == MemberRole.Carried && Sorts.Of(member.Type) is not null && _hasConstructorCode;
        return model with
        {
            Parameter = TypeSymbols.Escaped(parameter.Name),
            ParameterType = isOverloaded && !parameter.Type.IsSame(member.Type) ? parameter.Type.FullName() : null,
            IsChecked = model.IsChecked || !OwnCode.IsPositional(member.Symbol, parameter),
            IsWithheld = isOfInput && model.Field is not null && parameter.NullableAnnotation != NullableAnnotation.NotAnnotated,
        };
    }

    private MemberModel AsLaterWrite(Member member, MemberModel model)
    {
        var hasField = model.Field is not null;
        var isRefilled = IsRefillable(member);
        var hasSetter = member.IsSettable && (member.IsHiddenData || !IsInitOnly(member));

        // A setter might register the new object with an ignored parent, which is an object of the input.
        var mayTouchInput = model is { Role: MemberRole.Carried, IsChecked: true } && hasField && Sorts.Of(member.Type) is not null;
        var usesInitializer = member.IsSettable && !hasSetter && !(isRefilled && hasField);
        var isCopied = model.Role == MemberRole.Carried ? _hasConstructorCode : member.IsHiddenData && member.Type.IsBehaviour();
        var mayCaptureOwner = isCopied && model.IsObject && _type.IsReferenceType;
        return model with
        {
            InInitializer = usesInitializer,
            IsAssigned = hasSetter && !mayTouchInput,
            WritesField = hasField && !usesInitializer && (!hasSetter || mayTouchInput),
            IsRefilled = isRefilled && !usesInitializer,
            MayCaptureOwner = mayCaptureOwner && !usesInitializer && Sorts.Of(member.Type) is null,
        };
    }

    /// <summary>A collection that other objects may share must not be filled. A setter is passed over only where one is sure to be there.</summary>
    private bool IsRefillable(Member member)
    {
        var part = parts.Find(part => part.Member.Id == member.Model.Id);
        var isCollection = member.IsData && member.Type.IsReferenceType
            && (part is null ? member.Type.ItemType() : part.Value.Collection as object) is not null;
        if (!isCollection || member.Type.SpecialType == SpecialType.System_String)
        {
            return false;
        }

        // Without code of the user's, nothing else can know of the collection that a setter replaces.
        var isFresh = OwnCode.StartsFresh(member.Symbol, member.Model.Field);
        return member.IsSettable ? isFresh == true && (_hasConstructorCode || OwnCode.InAccessors(member.Symbol)) : isFresh != false;
    }
}
