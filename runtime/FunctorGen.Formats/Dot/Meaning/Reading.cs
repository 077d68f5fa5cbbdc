namespace FunctorGen.Formats.Dot;

/// <summary>How much of a node's label is the state's output.</summary>
internal enum OutputPart
{
    Nothing,

    /// <summary>What follows the name in <c>name|out</c> or <c>name/out</c>.</summary>
    AfterName,
    Whole,
}

/// <summary>What a diagram is taken to mean.</summary>
/// <param name="Kind">The form of its transitions.</param>
/// <param name="Outputs">What counts of the label of a node.</param>
internal sealed record Reading(MachineKind Kind, OutputPart Outputs)
{
    private const string Lead = "FunctorGen reads this as";

    /// <summary>The other attributes that count as part of an output, parted by blanks.</summary>
    public string NodeAttributes { get; init; } = "";

    /// <summary>Those that count as part of a letter.</summary>
    public string EdgeAttributes { get; init; } = "";

    public bool IsWeighted => Kind is MachineKind.Dtmc or MachineKind.Ctmc or MachineKind.Mdp or MachineKind.StochasticMealy;

    public bool IsAutomaton => Kind is MachineKind.Dfa or MachineKind.Nfa;

    /// <summary>The reading of the library that is told this kind.</summary>
    public static Reading Forced(MachineKind kind) => kind switch
    {
        MachineKind.Acceptor => new(MachineKind.Nfa, OutputPart.Nothing),
        MachineKind.Transducer => new(MachineKind.Mealy, OutputPart.Nothing),
        MachineKind.Moore => new(kind, OutputPart.AfterName),
        MachineKind.Dtmc or MachineKind.Ctmc or MachineKind.Mdp => new(kind, OutputPart.Whole),
        _ => new(kind, OutputPart.Nothing),
    };

    /// <summary>Undoes <see cref="ToComment"/>. Null for any other text.</summary>
    public static Reading? FromComment(string? comment)
    {
        if (comment?.Split("; ") is not [Lead, var kind, var outputs, var ofNodes, var ofEdges]
            || !Enum.TryParse(kind, out MachineKind machine) || !Enum.TryParse(outputs, out OutputPart part) || !Enum.IsDefined(machine))
        {
            return null;
        }

        return Forced(machine) with { Outputs = part, NodeAttributes = Uri.UnescapeDataString(ofNodes), EdgeAttributes = Uri.UnescapeDataString(ofEdges) };
    }

    /// <summary>For a quotient that has lost what showed how to read it. AALpy takes any line with the word "label" for a state.</summary>
    public string ToComment() => $"{Lead}; {Kind}; {Outputs}; {Escaped(NodeAttributes)}; {Escaped(EdgeAttributes)}";

    /// <summary>Whether a file that is read in one way means the same in another.</summary>
    public bool AgreesWith(Reading other) => IsAutomaton && other.IsAutomaton ? this with { Kind = other.Kind } == other : this == other;

    private static string Escaped(string names) => Uri.EscapeDataString(names).Replace("label", "%6Cabel", StringComparison.Ordinal);
}
