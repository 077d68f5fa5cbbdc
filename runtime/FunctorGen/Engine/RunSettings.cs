namespace FunctorGen.Engine;

/// <summary>How to run the engine once, and the count of what it did.</summary>
internal sealed class RunSettings(Scope scope, Algorithm algorithm = Algorithm.Auto, IProgress<MinimizeProgress>? progress = null)
{
    public Scope Scope { get; } = scope;

    public Team Team { get; } = scope.Team;

    public Algorithm Algorithm { get; } = algorithm;

    public IProgress<MinimizeProgress>? Progress { get; } = progress;

    /// <summary>The bits of each hash to keep. Tests clear most of them to force collisions.</summary>
    public ulong HashMask { get; init; } = ulong.MaxValue;

    /// <summary>The words that a thread takes at a time. Tests lower it so that small systems run in parallel.</summary>
    public int ChunkWords { get; init; } = 8192;

    /// <summary>Tests leave the ordered pass out, so that the later phases get the work that it would do.</summary>
    public bool MayOrder { get; init; } = true;

    /// <summary>If set, how much work signatures may do on silent steps before they hand over. Tests try each amount.</summary>
    public long? SilentBudget { get; init; }

    /// <summary>The words hashed by signatures plus the states and edges that the refinement interfaces visited.</summary>
    public long Operations { get; set; }

    public int Sweeps { get; set; }

    public long Rounds { get; set; }

    public long Splitters { get; set; }

    /// <summary>One more than the number of times that the exact check found a collision.</summary>
    public int Attempts { get; set; }

    /// <summary>The same, with counts of its own and another listener.</summary>
    public RunSettings With(IProgress<MinimizeProgress>? listener) =>
        new(Scope, Algorithm, listener) { HashMask = HashMask, ChunkWords = ChunkWords, MayOrder = MayOrder, SilentBudget = SilentBudget };
}
