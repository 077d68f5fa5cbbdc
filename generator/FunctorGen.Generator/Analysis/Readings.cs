namespace FunctorGen.Generator.Analysis;

/// <summary>Searches for the <see cref="Reading"/> under which a type meets its functor.</summary>
internal static class Readings
{
    /// <summary>The analysis runs on each keystroke, and a functor that is being typed fits under no reading.</summary>
    private const int MostSubsets = 64;

    /// <summary>Inference reads all, and then less of whatever did not fit. Each retreat is for good, so this ends.</summary>
    public static TypeAnalysis ForInference(Func<Reading, TypeAnalysis> analyze)
    {
        var reading = new Reading(Depth.Parts);
        while (true)
        {
            var before = reading.Retreats;
            var analysis = analyze(reading);
            if (reading.Retreats == before)
            {
                return analysis;
            }
        }
    }

    /// <summary>A written functor means the plain members if they fit it, and else also as much hidden data as it has factors for.</summary>
    public static TypeAnalysis ForWrittenFunctor(Func<Reading, TypeAnalysis> analyze)
    {
        var (nothing, all) = (new Reading(Depth.Nothing), new Reading(Depth.Parts));
        var plain = analyze(nothing);
        if (!plain.Scope!.HasFailed || nothing.Met.Count == 0)
        {
            return plain;
        }

        var whole = analyze(all);
        var fitting = Subsets(all.Met).Take(MostSubsets).Select(subset => analyze(Reading.Only(subset))).Prepend(whole);
        return fitting.FirstOrDefault(analysis => !analysis.Scope!.HasFailed) ?? (whole.ErrorCount < plain.ErrorCount ? whole : plain);
    }

    /// <summary>The proper subsets that are not empty: first those of the most prominent items, then all in the order of a binary count.</summary>
    private static IEnumerable<IEnumerable<string>> Subsets(List<string> items)
    {
        const int MostCounted = 16;
        var prefixes = Enumerable.Range(1, Math.Max(0, items.Count - 1)).Select(items.Take);
        var masks = Enumerable.Range(1, (1 << Math.Min(items.Count, MostCounted)) - 1).Where(mask => (mask & (mask + 1)) != 0);
        return prefixes.Concat(masks.Select(mask => items.Take(MostCounted).Where((_, place) => (mask >> place & 1) != 0)));
    }
}
