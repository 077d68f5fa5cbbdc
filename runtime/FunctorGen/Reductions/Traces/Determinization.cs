using FunctorGen.Engine;
using FunctorGen.Quotients;

namespace FunctorGen.Reductions;

/// <summary>
/// The least deterministic system with the traces, or the language, of some states. It stands in for a quotient, which starts at state 0.
/// Its states are sets, so it gives the given ones no block of their own: they all count as that start.
/// </summary>
internal sealed class Determinization : Reduction
{
    private readonly TraceSystem _traces;
    private readonly SubsetAutomaton _automaton;
    private readonly int _start;

    public Determinization(TraceSystem traces, int[] roots, RunSettings settings)
        : base(traces.Finer.System, new(new int[traces.Finer.System.StateCount], 1))
    {
        _traces = traces;
        _start = roots.Length > 0
            ? traces.Sets.Of(traces.NodesOf(roots))
            : throw new InvalidSystemException("A deterministic system needs a state to start at.");
        _automaton = new(traces, settings);
    }

    public static InvalidSystemException SeveralOutputs() =>
        new("A word is accepted with several weights, which one state cannot hold. Strong bisimilarity fits this automaton, and keeps its language.");

    public override Quotient BuildQuotient(bool trackOrigins)
    {
        var (reduced, blockOf) = (_traces.Reduced, _automaton.Blocks.BlockOf);
        var (rewriter, numbers) = (new StepRewriter(reduced.System, _traces.Layout, trackOrigins), new Interner<int>());
        List<int> sets = [_start], sources = [];
        numbers.IdOf(blockOf[_start]);
        for (var state = 0; state < sets.Count; state++)
        {
            var source = _traces.BlockOfNode[NodeWithOutputOf(sets[state])];
            sources.Add(reduced.Sources[source]);
            rewriter.Begin(source);
            foreach (var (label, set) in _automaton.StepsOf(sets[state]))
            {
                var target = numbers.IdOf(blockOf[set]);
                sets.AddRange(target == sets.Count ? [set] : []);
                rewriter.Add(_traces.StepWith(label), target);
            }

            rewriter.End();
        }

        return rewriter.Build([.. sources]).From(reduced);
    }

    private int NodeWithOutputOf(int set)
    {
        var members = _traces.Sets[set].ToArray();
        return members.Where(node => _traces.Outputs[node] != _traces.Rejection).DistinctBy(node => _traces.Outputs[node]).ToList() switch
        {
            [] => members[0],
            [var accepting] => accepting,
            _ => throw SeveralOutputs(),
        };
    }
}
