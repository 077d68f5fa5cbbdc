namespace FunctorGen.Traces;

/// <summary>A shortest trace that tells two sets of nodes apart under a rule.</summary>
/// <param name="Trace">Its labels.</param>
/// <param name="Node">Where it leads.</param>
/// <param name="IsOfFirst">Whether the first set has it, and not the second.</param>
internal sealed record TraceDifference(int[] Trace, int Node, bool IsOfFirst)
{
    /// <summary>Null if there is none, or if the search was stopped.</summary>
    /// <param name="graph">The nodes.</param>
    /// <param name="sets">Their sets.</param>
    /// <param name="rule">What tells them apart.</param>
    /// <param name="sides">The nodes at which the two start.</param>
    /// <param name="goesOn">Sees the two searches before each pair.</param>
    public static TraceDifference? Find(
        StepGraph graph, NodeSets sets, IInclusionRule rule, (int[] First, int[] Second) sides, Func<InclusionSearch[], bool> goesOn)
    {
        InclusionSearch[] searches = [new(graph, sets, rule, sides.First, sets.Of(sides.Second)), new(graph, sets, rule, sides.Second, sets.Of(sides.First))];
        while (Array.TrueForAll(searches, search => search.Violation is null)
            && searches.Where(search => !search.IsDone).MinBy(search => search.Depth) is { } next)
        {
            if (!next.TryDeepen(() => goesOn(searches)))
            {
                return null;
            }
        }

        var found = Array.Find(searches, search => search.Violation is not null);
        return found is null ? null : new(found.Violation!.Trace, found.Violation.Node, found == searches[0]);
    }

    /// <summary>The same for traces alone, if it takes little more work than reading the graph.</summary>
    public static TraceDifference? FindCheaply(StepGraph graph, int first, int second, CancellationToken cancellation)
    {
        const long FreeWork = 100_000_000;
        var sets = new NodeSets(graph);
        return Find(graph, sets, new TraceRule(), ([first], [second]), searches =>
        {
            cancellation.Checkpoint();
            return sets.Work + searches[0].Work + searches[1].Work < FreeWork + (16 * graph.Size);
        });
    }
}
