namespace FunctorGen.Generator.Model;

internal enum Creation
{
    Tuple,
    Constructor,

    /// <summary>No constructor fits the members, so the original is copied and its fields are set.</summary>
    Copy,
}

/// <summary>How to make an object of a type from its members.</summary>
internal sealed record ObjectShape(Creation Creation, EquatableArray<MemberModel> Members, bool IsValueType, bool IsSealed)
{
    public bool NeedsOriginal => Creation == Creation.Copy || Members.Any(member => member.Role == MemberRole.Carried);
}
