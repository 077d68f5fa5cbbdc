namespace FunctorGen.Generator.Model;

internal enum MemberRole
{
    /// <summary>The functor covers it.</summary>
    Data,
    Key,

    /// <summary>A quotient copies it from the first state of the block.</summary>
    Carried,
}

internal enum ReadBy
{
    Name,

    /// <summary>A derived type hides it.</summary>
    Cast,
    Reflection,
}

/// <summary>A member of a user's type, and how generated code reaches it.</summary>
/// <param name="Id">Unique among the members of one type, and the same in derived types.</param>
/// <param name="Name">What code reads, escaped if it is a keyword.</param>
/// <param name="Title">What messages call it.</param>
/// <param name="Type">Its type's full name.</param>
/// <param name="Owner">The type that declares it.</param>
/// <param name="Field">The field that stores it, if that is known.</param>
/// <param name="Role">What it means to the functor.</param>
/// <param name="Read">How it is read.</param>
internal sealed record MemberModel(string Id, string Name, string Title, string Type, string Owner, string? Field, MemberRole Role, ReadBy Read)
{
    /// <summary>The constructor's parameter that takes it.</summary>
    public string? Parameter { get; init; }

    /// <summary>That parameter's type, if it is another than the member's, so that no other overload is chosen.</summary>
    public string? ParameterType { get; init; }

    public bool InInitializer { get; init; }

    /// <summary>Whether it is written through <see cref="Field"/> once the object exists.</summary>
    public bool WritesField { get; init; }
}
