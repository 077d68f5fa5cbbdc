namespace FunctorGen.Language;

/// <summary>The forms of the functor language.</summary>
internal enum FunctorKind
{
    State,

    /// <summary>One of the infinite constants N, Z, Q, R and C.</summary>
    Number,

    /// <summary>A numeral or a named finite set.</summary>
    Finite,
    Product,
    Sum,
    Exponent,
    List,
    Set,
    Bag,
    Distribution,

    /// <summary>Elements with weights in a monoid.</summary>
    Weighted,

    /// <summary>A user's basic functor.</summary>
    Custom,

    /// <summary>An inner list of a user's functor on lists of lists. It is not written in the expression.</summary>
    Group,
}
