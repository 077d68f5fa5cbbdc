namespace FunctorGen.Formats;

/// <summary>How to read a file.</summary>
public sealed record ReadOptions
{
    /// <summary>The format. By default it is told from the content and the extension.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>As <see cref="MinimizeOptions.Tolerance"/>.</summary>
    public double? Tolerance { get; init => field = new MinimizeOptions { Tolerance = value }.Tolerance; }

    /// <summary>For PRISM's and Storm's files: the labels that tell states apart. By default all but <c>init</c> do.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>For PRISM's and Storm's files: leaves the rewards out.</summary>
    public bool IgnoreRewards { get; init; }

    /// <summary>For PRISM's and Storm's files: leaves the names of actions out.</summary>
    public bool IgnoreActions { get; init; }

    /// <summary>
    /// The names of actions that become silent. A name is the text before <c>(</c> or CADP's <c>!</c>, of a label or of a part of a multi-action.
    /// </summary>
    public IReadOnlyList<string>? Hidden { get; init; }

    /// <summary>What the file describes, for formats that do not say. By default it is told from the content.</summary>
    public MachineKind? Machine { get; init; }

    /// <summary>For AT&amp;T text: counts repeated arcs, as the log and real semirings do, instead of taking them for one.</summary>
    public bool KeepRepeatedArcs { get; init; }

    /// <summary>For a tree automaton: reads it for forward bisimulation, not backward.</summary>
    public bool Forward { get; init; }

    /// <summary>For a CoPaR file: the number of the first case of a sum, 0 or 1. By default it is found out.</summary>
    public int? InjectionBase { get; init => field = value is null or 0 or 1 ? value : throw new ArgumentOutOfRangeException(nameof(InjectionBase)); }

    /// <summary>As <see cref="MinimizeOptions.MaxDegreeOfParallelism"/>.</summary>
    public int MaxDegreeOfParallelism
    {
        get;
        init => field = new MinimizeOptions { MaxDegreeOfParallelism = value }.MaxDegreeOfParallelism;
    } = -1;

    /// <summary>Hears warnings, and which other files were read.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>Stops the reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Set by a caller that will need the states' words anyway, so that they are not packed first.</summary>
    internal bool NeedsWords { get; init; }

    /// <summary>Hears what share of the file has been read.</summary>
    internal Action<double>? Progress { get; init; }
}
