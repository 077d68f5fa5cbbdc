namespace FunctorGen;

/// <summary>When two states count as alike. <c>C</c> stands for any members that hold no state, in which the two must agree.</summary>
public enum Equivalence
{
    /// <summary>Strong bisimilarity: each step is matched by one step. It fits every functor.</summary>
    Strong,

    /// <summary>
    /// Branching bisimilarity, for <c>C x P(N x X)</c>: silent steps that lose no option do not count.
    /// In <c>C x P X</c> every step is silent, which gives stuttering equivalence.
    /// </summary>
    Branching,

    /// <summary>As <see cref="Branching"/>, but a state that can step silently for ever within its block differs from one that cannot.</summary>
    Divergence,

    /// <summary>
    /// Weak bisimilarity. For <c>C x P(N x X)</c> it is Milner's, and a silent step that changes <c>C</c> is visible.
    /// For a CTMC, <c>C x R^X</c>, rates into a state's own block do not count.
    /// For a DTMC, <c>C x D X</c>, the probabilities count given that the block is left.
    /// </summary>
    Weak,

    /// <summary>The same accepted words, for <c>2 x X^A</c>, <c>2 x (1 + X)^A</c> or <c>2 x P(N x X)</c>. A silent label is epsilon.</summary>
    Language,

    /// <summary>The same sequences of labels, for <c>P(N x X)</c>. A silent label is an ordinary one.</summary>
    Trace,

    /// <summary>The same sequences of visible labels, for <c>P(N x X)</c>.</summary>
    WeakTrace,

    /// <summary>As <see cref="Weak"/> for a transition system, but a cycle of silent steps must be matched by one, as in mCRL2.</summary>
    WeakDivergence,
}

internal static class EquivalenceKinds
{
    public static bool SeesThroughSilence(this Equivalence equivalence) =>
        equivalence is Equivalence.Branching or Equivalence.Divergence or Equivalence.Weak or Equivalence.WeakTrace or Equivalence.WeakDivergence;

    public static bool IsOfTraces(this Equivalence equivalence) => equivalence is Equivalence.Language or Equivalence.Trace or Equivalence.WeakTrace;
}
