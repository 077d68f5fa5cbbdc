namespace FunctorGen.Formats.Att;

/// <summary>An identity or unknown symbol matches what its automaton does not name, so a quotient must name all that the input did.</summary>
internal static class KnownSymbols
{
    /// <summary>Labels of the input that name every symbol which the quotient has lost, if it still has such a wildcard.</summary>
    public static List<int> LabelsToKeep(ArcTable arcs, int[] before, IEnumerable<int> after)
    {
        if (before.Length == 0)
        {
            return [];
        }

        var named = after.Distinct().Select(id => arcs[id]).SelectMany(arc => new[] { arc.Input, arc.Output }).ToHashSet();
        if (!named.Any(Symbols.IsWildcard))
        {
            return [];
        }

        named.UnionWith([Symbols.Epsilon, ""]);
        List<int> kept = [];
        foreach (var id in before)
        {
            var arc = arcs[id];
            var hasNewInput = named.Add(arc.Input);
            var hasNewOutput = named.Add(arc.Output);
            if (hasNewInput || hasNewOutput)
            {
                kept.Add(id);
            }
        }

        return kept;
    }
}
