using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>A member that holds something, while its type is analysed.</summary>
/// <param name="Symbol">The property or field that the user declared.</param>
/// <param name="Type">The type of what is read.</param>
/// <param name="Model">What the emitter gets, before it is known how the object is made.</param>
internal sealed record Member(ISymbol Symbol, ITypeSymbol Type, MemberModel Model)
{
    /// <summary>Whether an object initializer can set it.</summary>
    public bool IsSettable { get; init; }

    /// <summary>Whether it has a name of the user's choosing, unlike Item1 or Key.</summary>
    public bool IsNamed { get; init; } = true;

    /// <summary>What is known of it, if it is data that no plain public member holds.</summary>
    public HiddenMember? Hidden { get; init; }

    public bool IsHiddenData => Hidden is not null;

    /// <summary>Whether it is compared whole, since no functor stands for its parts.</summary>
    public bool IsLabel { get; init; }

    public InitialClass InitialClass { get; init; }

    /// <summary>Whether it has its role from an attribute.</summary>
    public bool IsMarked { get; init; }

    public bool IsRequired => Symbol is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    public bool IsData => Model.Role == MemberRole.Data;

    /// <summary>Where it is declared, if that is in this project and can take an attribute.</summary>
    public Location? Location => Symbol.ContainingType is { IsTupleType: true } ? null : Symbol.Locations.FirstOrDefault(location => location.IsInSource);
}
