namespace FunctorGen.Language;

internal enum ExtensionKind
{
    Monoid,

    /// <summary>A functor with a refinement interface, whose values are elements with labels.</summary>
    Labelled,

    /// <summary>A functor with a canonical form of a list of elements.</summary>
    Sequence,

    /// <summary>A functor with a canonical form of a list of lists of elements.</summary>
    Groups,
}

/// <summary>A name that a user has added to the functor language.</summary>
internal sealed record Extension(string Name, ExtensionKind Kind, bool IsZippable = true);
