using System.Diagnostics;
using FunctorGen.Engine;

namespace FunctorGen.Traces;

/// <summary>Watches a search that may be exponential: it lets the caller cancel, tells of progress, and ends the search at its limits.</summary>
internal sealed class SearchLimits(NodeSets sets, RunSettings settings, int maxStates, long mostWork)
{
    private static readonly long ReportInterval = Stopwatch.Frequency / 20;

    private long _nextReport;
    private int _calls;

    /// <summary>Returns true, or throws.</summary>
    /// <exception cref="InvalidSystemException">A limit is passed.</exception>
    public bool Allow(params ReadOnlySpan<InclusionSearch> searches)
    {
        var (pairs, work, depth) = (0L, sets.Work, int.MaxValue);
        foreach (var search in searches)
        {
            (pairs, work, depth) = (pairs + search.PairCount, work + search.Work, search.IsDone ? depth : Math.Min(depth, search.Depth));
        }

        var met = Math.Max(pairs, sets.Count);
        if (met > maxStates || work > mostWork)
        {
            var progress = searches.IsEmpty ? "" : $" in {pairs} pairs, and found no difference in traces of up to {depth} labels";
            throw new InvalidSystemException(
                $"The search has passed MaxStates (--max-states), which is {maxStates}. It has met {sets.Count} sets of states{progress}.");
        }

        if (_calls++ % 16 == 0)
        {
            settings.Scope.Checkpoint();
            Report((int)met);
        }

        return true;
    }

    private void Report(int met)
    {
        if (settings.Progress is { } progress && Stopwatch.GetTimestamp() is var now && now >= _nextReport)
        {
            _nextReport = now + ReportInterval;
            progress.Report(new(met, blockCount: 0, isComplete: false));
        }
    }
}
