using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Language;
using FunctorGen.Systems;
using FunctorGen.Traces;

namespace FunctorGen.Reductions;

/// <summary>The deterministic automaton on the sets of nodes that have been made so far and on all that they lead to, with its blocks.</summary>
internal sealed class SubsetAutomaton
{
    private const int Rejection = 0;

    private static readonly Functor Shape = FunctorParser.Parse("N x P(N x X)");

    private readonly EncodedSystem _system;

    public SubsetAutomaton(TraceSystem traces, RunSettings settings)
    {
        var (sets, builder, outputs) = (traces.Sets, new SystemBuilder(new(Shape)), new SequenceTable<int>());
        var (labels, accepted) = (new SortedSet<int>(), new SortedSet<int>());
        for (var set = NodeSets.Empty; set < sets.Count && traces.Limits.Allow(); set++)
        {
            labels.Clear();
            accepted.Clear();
            foreach (var node in sets[set])
            {
                accepted.Add(traces.Outputs[node]);
                foreach (var step in traces.Graph.VisibleOf(node))
                {
                    labels.Add(Signature.LabelOf(step));
                }
            }

            // The empty set comes first, so no output is number 0.
            accepted.Remove(traces.Rejection);
            builder.Words.Add([outputs.Intern([.. accepted]), labels.Count]);
            foreach (var label in labels)
            {
                builder.Words.Add([label, sets.After(set, label)]);
            }

            builder.EndState();
        }

        _system = builder.Build();
        var semantics = new Semantics(Equivalence.Language, state => $"{state}") { Rejection = Rejection };
        Blocks = Reduction.Of(_system, semantics, Refiner.Interpreting(_system.Schema), settings.With(listener: null)).Partition;
    }

    /// <summary>Of the sets.</summary>
    public Partition Blocks { get; }

    /// <summary>The steps of a set to those that accept some word.</summary>
    public IEnumerable<(int Label, int Set)> StepsOf(int set) => _system[set][2..].ToArray().Chunk(2)
        .Select(step => (Label: step[0], Set: step[1]))
        .Where(step => Blocks.BlockOf[step.Set] != Blocks.BlockOf[NodeSets.Empty]);
}
