namespace FunctorGen;

/// <summary>Settings for <c>Minimize</c>. Only <see cref="Equivalence"/>, <see cref="IsSilent"/> and <see cref="Tolerance"/> can change the result.</summary>
public sealed record MinimizeOptions
{
    /// <summary>When two states count as alike. One that does not fit the functor gives an <see cref="InvalidSystemException"/>.</summary>
    public Equivalence Equivalence
    {
        get;
        set => field = value is >= Equivalence.Strong and <= Equivalence.WeakDivergence
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Equivalence), value, "There is no such equivalence.");
    }

    /// <summary>
    /// Whether the label of a transition is silent, asked once for each. By default the string <c>tau</c> is.
    /// Under strong bisimilarity all silent labels count as one. The labels of a file are strings.
    /// </summary>
    public Func<object?, bool>? IsSilent { get; set; }

    /// <summary>The way to find the blocks.</summary>
    public Algorithm Algorithm
    {
        get;
        set => field = value is >= Algorithm.Auto and <= Algorithm.RefinementInterfaces
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Algorithm), value, "There is no such algorithm.");
    }

    /// <summary>The most threads to use. The default, -1, is one for each core.</summary>
    public int MaxDegreeOfParallelism
    {
        get;
        set => field = value is -1 or > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxDegreeOfParallelism), value, "The number of threads must be positive, or -1 for all cores.");
    } = -1;

    /// <summary>
    /// For weights that were printed with few digits: each becomes the simplest fraction within this relative distance, once, before any is compared.
    /// The default, null, only undoes the rounding of floating point, so that <c>1.0 / 3</c> is 1/3. Zero turns that off too.
    /// </summary>
    public double? Tolerance
    {
        get;
        set => field = value is null or (>= 0 and < 1)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Tolerance), value, "A tolerance is at least 0 and less than 1.");
    }

    /// <summary>
    /// The most states, of all types together. Past it comes an <see cref="InvalidSystemException"/>,
    /// which stops an exploration, or references, that never end. It also bounds the pairs and sets that a search of traces meets.
    /// The default is the limit of one process, 500 million.
    /// </summary>
    public int MaxStates
    {
        get;
        set => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxStates), value, "A number of states is not negative.");
    } = Limits.States;

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; set; }

    /// <summary>Hears of the blocks found so far: at the start, up to 20 times a second, and at the end.</summary>
    public IProgress<MinimizeProgress>? Progress { get; set; }

    /// <summary>Which labels are silent, or null if none is. Only an equivalence that sees through silent steps has one by default.</summary>
    internal Func<object?, bool>? Silence => IsSilent ?? (Equivalence.SeesThroughSilence() ? label => label is Reductions.Semantics.SilentByDefault : null);

    /// <summary>Never handed to a user, who could change it.</summary>
    internal static MinimizeOptions Default { get; } = new();
}
