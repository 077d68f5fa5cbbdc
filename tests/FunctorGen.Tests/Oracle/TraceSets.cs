namespace FunctorGen.Tests.Oracle;

/// <summary>The preorders from their definitions, on the sets of states that traces lead to. A state accepts if its colour is not 0.</summary>
internal sealed class TraceSets(Transitions system, Preorder preorder)
{
    private bool IsWeak => preorder != Preorder.Trace;

    /// <summary>The length of a shortest counterexample, or null.</summary>
    public int? Shortest(int implementation, int specification)
    {
        List<(int[] Done, int[] Allowed)> level = [(Closed([implementation]), Closed([specification]))];
        var seen = new HashSet<string>();
        for (var length = 0; level.Count > 0; length++)
        {
            level.RemoveAll(pair => pair.Done.Length == 0 || AllowsAll(pair.Allowed)
                || !seen.Add($"{string.Join(' ', pair.Done)}|{string.Join(' ', pair.Allowed)}"));
            if (level.Exists(pair => Faults(pair.Done, pair.Allowed).Any()))
            {
                return length;
            }

            level = [.. level.SelectMany(pair => pair.Done.SelectMany(Offers)
                .Distinct().Select(action => (After(pair.Done, action), After(pair.Allowed, action))))];
        }

        return null;
    }

    public bool IsTrue(int implementation, int specification, Counterexample<string> said)
    {
        var (done, allowed) = (Closed([implementation]), Closed([specification]));
        foreach (var action in said.Trace)
        {
            (done, allowed) = AllowsAll(allowed) ? ([], []) : (After(done, action), After(allowed, action));
        }

        return done.Length > 0 && !AllowsAll(allowed) && Faults(done, allowed).Contains((said.Kind, string.Join(' ', said.Offers.Order())));
    }

    public bool AreAlike(int first, int second) => Shortest(first, second) is null && Shortest(second, first) is null;

    /// <summary>Whether a state has a trace, or accepts a word.</summary>
    public bool Has(int state, IEnumerable<string> trace) =>
        trace.Aggregate(Closed([state]), After).Any(end => preorder != Preorder.Language || system.Colours[end] != 0);

    private int[] Closed(IEnumerable<int> states) => [.. states.SelectMany(state => IsWeak ? system.Silently(state, _ => true) : [state]).Distinct().Order()];

    private int[] After(int[] states, string action) => Closed(states.SelectMany(state => system.After(state, action)));

    private IEnumerable<string> Offers(int state) =>
        system.Steps[state].Select(step => step.Action).Where(action => !IsWeak || action != Transitions.Tau).Distinct().Order();

    private IEnumerable<int> Resting(int[] states) => states.Where(state => !system.After(state, Transitions.Tau).Any());

    private bool Diverges(int[] states) => preorder == Preorder.FailuresDivergence && states.Any(state => system.Diverges(state, _ => true));

    private bool AllowsAll(int[] allowed) => Diverges(allowed);

    private IEnumerable<(CounterexampleKind, string Offers)> Faults(int[] done, int[] allowed)
    {
        bool Accepts(int state) => preorder != Preorder.Language || system.Colours[state] != 0;
        if (done.Any(Accepts) && !allowed.Any(Accepts))
        {
            yield return (CounterexampleKind.Trace, "");
        }

        if (Diverges(done))
        {
            yield return (CounterexampleKind.Divergence, "");
        }

        foreach (var state in preorder is Preorder.WeakFailures or Preorder.FailuresDivergence ? Resting(done) : [])
        {
            if (Resting(allowed).All(other => Offers(other).Except(Offers(state)).Any()))
            {
                yield return (CounterexampleKind.Refusal, string.Join(' ', Offers(state)));
            }
        }
    }
}
