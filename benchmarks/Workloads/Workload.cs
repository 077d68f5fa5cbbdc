namespace FunctorGen.Benchmarks.Workloads;

/// <summary>A system to minimize.</summary>
/// <param name="Name">What the report calls it.</param>
/// <param name="Prepare">Returns the path of its file, which it writes first if need be.</param>
internal sealed record Workload(string Name, Func<string> Prepare)
{
    /// <summary>CoPaR's seconds for initialization and refinement at this size, in the paper's tables.</summary>
    public double? PaperSeconds { get; init; }

    /// <summary>Whether it is so large that it runs only when asked for by name.</summary>
    public bool IsOnRequest { get; init; }
}
