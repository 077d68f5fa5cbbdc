namespace FunctorGen.Formats.Markov;

internal enum FactKind
{
    Label,
    Action,
    Reward,
    ExitRate,

    /// <summary>Marks the choice of a Markov automaton that its state's exit rate belongs to.</summary>
    Timed,
}

/// <summary>One thing that can be seen of a state, a choice or a transition. Facts sort by kind and index.</summary>
internal readonly record struct Fact : IComparable<Fact>
{
    private const int IndexBits = 28;

    private readonly long _packed;

    /// <param name="kind">What it is.</param>
    /// <param name="index">Which label, action or reward structure.</param>
    /// <param name="number">The id of a reward or rate, which is not zero.</param>
    public Fact(FactKind kind, int index = 0, int number = 0) => _packed = ((long)(((int)kind << IndexBits) | index) << 32) | (uint)number;

    public FactKind Kind => (FactKind)(Subject >> IndexBits);

    public int Index => Subject & ((1 << IndexBits) - 1);

    public int Number => (int)_packed;

    /// <summary>The kind and the index together.</summary>
    public int Subject => (int)(_packed >> 32);

    public int CompareTo(Fact other) => _packed.CompareTo(other._packed);
}
