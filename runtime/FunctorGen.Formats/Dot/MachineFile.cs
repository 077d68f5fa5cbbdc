using FunctorGen.Quotients;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>A machine that was read from DOT.</summary>
internal sealed record MachineFile(EncodedSystem System, StateNames Names, int[] Initial, MachineKind Machine)
    : SystemFile(FileFormat.Dot, System, Names, Initial)
{
    /// <summary>The graph's name, as it was written.</summary>
    public required string Title { get; init; }

    public required Pairing Pairing { get; init; }

    /// <summary>The node of each state, whose attributes show its output.</summary>
    public required DotNode[] Nodes { get; init; }

    /// <summary>Whether the probabilities of some choice do not add up to 1.</summary>
    public required bool IsRough { get; init; }

    public override string Kind => KindOf(Machine);

    public override string? WhyNoModel => IsRough ? "some probabilities do not add up to 1; a --tolerance such as 0.02 may mend that" : null;

    public static string KindOf(MachineKind machine) => machine switch
    {
        MachineKind.Dfa => "a DFA",
        MachineKind.Nfa => "an NFA",
        MachineKind.Mealy => "a Mealy machine",
        MachineKind.Moore => "a Moore machine",
        MachineKind.Dtmc => "a Markov chain",
        MachineKind.Mdp => "an MDP",
        _ => "a stochastic Mealy machine",
    };

    /// <summary>A Moore machine's outputs may read 0 and 1 without accepting anything.</summary>
    public override bool ClashesWith(SystemFile other) =>
        other is MachineFile machine && (Machine == MachineKind.Moore) != (machine.Machine == MachineKind.Moore);

    public override Semantics Meaning(Semantics semantics, EncodedSystem system) => semantics with
    {
        IsDiscrete = true,
        Rejection = Machine is MachineKind.Dfa or MachineKind.Nfa ? Acceptance.RejectionIn(system) : null,
    };

    public override INarrator? NarratorFor(EncodedSystem system) => Machine switch
    {
        MachineKind.Mealy => new WordNarrator(system, MachineLabels.Split, output => $"answers '{output}'"),
        MachineKind.Moore => new WordNarrator(system, null, output => $"has the output '{output}'"),
        MachineKind.Dfa or MachineKind.Nfa => new WordNarrator(system, null, Acceptance.InWords),
        _ => null,
    };

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) =>
        this with { Nodes = Array.ConvertAll(quotient.Sources, state => Nodes[state]) };
}
