namespace FunctorGen.Generator.Model;

internal enum Creation
{
    Tuple,
    Constructor,

    /// <summary>No constructor fits the members, so the original is copied and its fields are set.</summary>
    Copy,
}

/// <summary>A parameter of a constructor, for a call by reflection.</summary>
internal sealed record ParameterModel(string Name, string Type, bool IsByReference, bool IsParams);

/// <summary>How to make an object of a type from its members.</summary>
internal sealed record ObjectShape(Creation Creation, EquatableArray<MemberModel> Members, bool IsValueType, bool IsSealed)
{
    /// <summary>The constructor's parameters, if it or an init accessor could let <c>this</c> escape. Only a state's is noted.</summary>
    public EquatableArray<ParameterModel>? Signature { get; init; }

    /// <summary>Whether a quotient takes the original itself, and makes an object only if there is none.</summary>
    public bool IsShared { get; init; }

    public bool NeedsOriginal =>
        IsShared || Creation == Creation.Copy || Members.Any(member => member.Role == MemberRole.Carried || member.IsChecked || member.MayCaptureOwner);
}
