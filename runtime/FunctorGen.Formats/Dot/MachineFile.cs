using FunctorGen.Numbers;
using FunctorGen.Quotients;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>A machine that was read from DOT.</summary>
internal sealed record MachineFile(EncodedSystem System, StateNames Names, int[] Initial, Reading Reading)
    : SystemFile(FileFormat.Dot, System, Names, Initial)
{
    /// <summary>Has a node for each state, whose attributes show its output, and no edges.</summary>
    public required DotGraph Graph { get; init; }

    public required Spellings Inputs { get; init; }

    /// <summary>Those on the edges of a stochastic Mealy machine.</summary>
    public required Spellings Outputs { get; init; }

    /// <summary>For the id of a weight, the attributes of an edge whose label has it.</summary>
    public required Dictionary<int, int> WeightSpellings { get; init; }

    /// <summary>Whether the probabilities of some choice do not add up to 1.</summary>
    public required bool IsRough { get; init; }

    public MachineKind Machine => Reading.Kind;

    public override string Kind => KindOf(Machine);

    public override string Letters => Machine switch
    {
        MachineKind.Dtmc or MachineKind.Ctmc => "the label of a node as its output",
        MachineKind.Mdp or MachineKind.StochasticMealy => "what an edge has before its probability as its letter",
        MachineKind.Mealy => "an edge's input and output, less their blanks, as its letter",
        _ => "an edge's whole label as one letter",
    };

    public override string? WhyNoModel => IsRough ? "some probabilities do not add up to 1; a --tolerance such as 0.02 may mend that" : null;

    public static string KindOf(MachineKind machine) => machine switch
    {
        MachineKind.Dfa => "a DFA",
        MachineKind.Nfa => "an NFA",
        MachineKind.Mealy => "a Mealy machine",
        MachineKind.Moore => "a Moore machine",
        MachineKind.Dtmc => "a Markov chain",
        MachineKind.Ctmc => "a Markov chain with rates",
        MachineKind.Mdp => "an MDP",
        _ => "a stochastic Mealy machine",
    };

    /// <param name="machine">The kind.</param>
    /// <param name="numbers">The table of its weights.</param>
    /// <param name="isRough">Whether its probabilities need not add up to 1.</param>
    public static Schema SchemaOf(MachineKind machine, NumberTable numbers, bool isRough)
    {
        var weighted = isRough || machine == MachineKind.Ctmc ? "R^" : "D";
        return machine switch
        {
            MachineKind.Mealy => FileFunctors.Named("P(N x X)", numbers, "transitions", null, "step", "target"),
            MachineKind.Moore => FileFunctors.Named("N x P(N x X)", numbers, null, "output", "transitions", null, "input", "target"),
            MachineKind.Dtmc or MachineKind.Ctmc => FileFunctors.Named($"N x {weighted} X", numbers, null, "output", "next"),
            MachineKind.Mdp => FileFunctors.Named($"N x P(N x {weighted} X)", numbers, null, "output", "choices", null, "input", "next"),
            MachineKind.StochasticMealy =>
                FileFunctors.Named($"P(N x {weighted}(N x X))", numbers, "choices", null, "input", "next", null, "output", "target"),
            _ => FileFunctors.Named("2 x P(N x X)", numbers, null, "accepts", "transitions", null, "input", "target"),
        };
    }

    /// <summary>Two files may be in two dialects, so between them blanks do not count.</summary>
    public override SystemFile AsCompared()
    {
        if (Inputs.Twin is null && Outputs.Twin is null)
        {
            return this;
        }

        var system = System.Copy();
        system.VisitConstants((node, at) =>
        {
            var twins = node.Index == Inputs.Node ? Inputs.Twins : node.Index == Outputs.Node ? Outputs.Twins : null;
            system.Words[at] = twins?.GetValueOrDefault(system.Words[at], system.Words[at]) ?? system.Words[at];
        });
        return this with { System = system };
    }

    /// <summary>A Moore machine's outputs may read 0 and 1 without accepting anything, and rates may add up to 1.</summary>
    public override bool ClashesWith(SystemFile other) =>
        other is MachineFile machine && (Differs(machine, MachineKind.Moore) || Differs(machine, MachineKind.Ctmc));

    public override Semantics Meaning(Semantics semantics, EncodedSystem system) => semantics with
    {
        IsDiscrete = Machine != MachineKind.Ctmc,
        Rejection = Machine is MachineKind.Dfa or MachineKind.Nfa ? Acceptance.RejectionIn(system) : null,
    };

    public override INarrator? NarratorFor(EncodedSystem system) => Machine switch
    {
        MachineKind.Mealy => new WordNarrator(system, EdgeLabels.Split, output => $"answers '{output}'"),
        MachineKind.Moore => new WordNarrator(system, null, output => $"has the output '{output}'"),
        MachineKind.Dfa or MachineKind.Nfa => new WordNarrator(system, null, Acceptance.InWords),
        _ => null,
    };

    /// <summary>Only a Moore machine's labels are more than the old names.</summary>
    public override SystemFile Renamed()
    {
        var (names, graph) = (StateNames.Lettered(System.StateCount), new DotGraph(new(), Graph.Attributes) { Title = Graph.Title });
        foreach (var node in Graph.Nodes.Span)
        {
            var attributes = Machine == MachineKind.Moore ? node.Attributes : Graph.Attributes.WithoutLabel(node.Attributes);
            graph.Nodes.Add(node with { Name = graph.Names.Intern(names.TextOf(graph.Nodes.Count)), Attributes = attributes });
        }

        return this with { Names = names, Graph = graph };
    }

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image)
    {
        var graph = new DotGraph(Graph.Names, Graph.Attributes) { Title = Graph.Title };
        Array.ForEach(quotient.Sources, state => graph.Nodes.Add(Graph.Nodes[state]));
        return this with { Graph = graph };
    }

    private bool Differs(MachineFile other, MachineKind kind) => (Machine == kind) != (other.Machine == kind);
}
