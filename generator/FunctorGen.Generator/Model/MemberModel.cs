namespace FunctorGen.Generator.Model;

internal enum MemberRole
{
    /// <summary>The functor covers it.</summary>
    Data,
    Key,

    /// <summary>A quotient copies it from the first state of the block.</summary>
    Carried,

    /// <summary>It is a cache, which a copy of an object must not take along.</summary>
    Cleared,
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
    /// <summary>A format for the expression that reads it from the object {0}, if <see cref="Read"/> is not the whole of that.</summary>
    public string? Getter { get; init; }

    /// <summary>A format for the expression that gives the object {0} the value {1} and returns the object, if it is no one member.</summary>
    public string? Setter { get; init; }

    /// <summary>Whether it is data that no plain public member holds.</summary>
    public bool IsHiddenData { get; init; }

    /// <summary>Whether it is a field that no setter of the user's can change.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>Whether it is a property over hidden data, which a quotient sets afterwards.</summary>
    public bool FollowsFields { get; init; }

    /// <summary>The constructor's parameter that takes it.</summary>
    public string? Parameter { get; init; }

    /// <summary>That parameter's type, if it is another than the member's, so that no other overload is chosen.</summary>
    public string? ParameterType { get; init; }

    public bool InInitializer { get; init; }

    /// <summary>Whether a statement assigns it once the object exists.</summary>
    public bool IsAssigned { get; init; }

    /// <summary>Whether it is written through <see cref="Field"/> once the object exists.</summary>
    public bool WritesField { get; init; }

    /// <summary>Whether a collection that the new object has made itself is to be filled, rather than replaced.</summary>
    public bool IsRefilled { get; init; }

    /// <summary>Whether its value passes through code of the user's, which may change it.</summary>
    public bool IsChecked { get; init; }

    /// <summary>Whether the constructor gets null for it, since it might change the object of the input that it would get.</summary>
    public bool IsWithheld { get; init; }

    /// <summary>Whether it could be a delegate or another object that acts on its owner.</summary>
    public bool MayCaptureOwner { get; init; }

    /// <summary>Whether its type is a class other than string.</summary>
    public bool IsObject { get; init; }

    /// <summary>Whether it can get its value once the object exists.</summary>
    public bool CanWait => Parameter is null && !InInitializer;
}
