namespace FunctorGen.Formats.Files;

/// <summary>A member of <see cref="ReadOptions"/> that only some formats have, as a command line gives it.</summary>
/// <param name="Name">The flag, with its dashes.</param>
/// <param name="Description">Its line of help.</param>
internal sealed record FormatOption(string Name, string Description)
{
    private static readonly Dictionary<string, MachineKind> Machines = new()
    {
        ["dtmc"] = MachineKind.Dtmc,
        ["mc"] = MachineKind.Dtmc,
        ["ctmc"] = MachineKind.Ctmc,
        ["dfa"] = MachineKind.Dfa,
        ["nfa"] = MachineKind.Nfa,
        ["mealy"] = MachineKind.Mealy,
        ["moore"] = MachineKind.Moore,
        ["mdp"] = MachineKind.Mdp,
        ["smm"] = MachineKind.StochasticMealy,
        ["stochastic-mealy"] = MachineKind.StochasticMealy,
        ["acceptor"] = MachineKind.Acceptor,
        ["transducer"] = MachineKind.Transducer,
    };

    /// <summary>The option of all formats whose files do not always say what they describe.</summary>
    public static FormatOption Machine { get; } = new("--machine", "What the file describes, if it does not say. [default: told from the content]")
    {
        ValueName = "KIND",
        Choices = [.. Machines.Keys],
        Set = (options, text) => options with { Machine = Machines[text] },
        Misplaced = options => options.Machine is null ? null : "this format says itself what kind of machine it holds",
    };

    /// <summary>What the help calls its value, or null if it takes none.</summary>
    public string? ValueName { get; init; }

    /// <summary>The values that it takes, or null if it takes any.</summary>
    public string[]? Choices { get; init; }

    /// <summary>Sets it from the text of its value, which is empty if it takes none.</summary>
    public required Func<ReadOptions, string, ReadOptions> Set { get; init; }

    /// <summary>What to tell a user who gave it for a file of another format, or null if there is nothing to tell.</summary>
    public Func<ReadOptions, string?> Misplaced { get; init; } = _ => null;

    /// <summary>The names in a value such as <c>a,b</c>.</summary>
    public static string[] NamesIn(string text) => text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
