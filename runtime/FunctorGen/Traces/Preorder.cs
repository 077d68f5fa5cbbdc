namespace FunctorGen;

/// <summary>When an implementation stays within a specification. The definitions are those of mCRL2.</summary>
public enum Preorder
{
    /// <summary>The specification has each sequence of labels that the implementation has. A silent label is an ordinary one.</summary>
    Trace,

    /// <summary>The same for the visible labels.</summary>
    WeakTrace,

    /// <summary>
    /// As <see cref="WeakTrace"/>, and where the implementation can rest after a trace, the specification can rest after it
    /// with no more on offer. A state rests if it has no silent step.
    /// </summary>
    WeakFailures,

    /// <summary>
    /// As <see cref="WeakFailures"/>, and the implementation steps silently for ever only where the specification can.
    /// Once the specification can, all is allowed.
    /// </summary>
    FailuresDivergence,

    /// <summary>The specification accepts each word that the implementation does. A silent label is epsilon.</summary>
    Language,
}

internal static class Preorders
{
    /// <summary>The equivalence that reads labels as a preorder does.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is no preorder.</exception>
    public static Equivalence Reading(this Preorder preorder) => preorder switch
    {
        Preorder.Trace => Equivalence.Trace,
        Preorder.Language => Equivalence.Language,
        Preorder.WeakTrace or Preorder.WeakFailures or Preorder.FailuresDivergence => Equivalence.WeakTrace,
        _ => throw new ArgumentOutOfRangeException(nameof(preorder), preorder, "There is no such preorder."),
    };
}
