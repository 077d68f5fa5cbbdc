using FunctorGen.Formats.Markov;

namespace FunctorGen.Formats.Umb;

/// <summary>The kind of a model and the arrays of its transitions. Every count is checked against the length of an array before it is trusted.</summary>
internal sealed class UmbLayout
{
    public UmbLayout(UmbArchive archive, UmbIndex index)
    {
        if (index.FormatVersion != UmbIndex.Version)
        {
            throw UmbIndex.Mistake($"only format-version {UmbIndex.Version} is supported");
        }

        System = index.TransitionSystem ?? throw UmbIndex.Mistake("transition-system is missing");
        Kind = KindOf(System);
        States = Count(System.States, "#states", Math.Min(archive.Length, Limits.States));
        Choices = Count(System.Choices, "#choices", Math.Min(archive.Length, Limits.Words / 2));
        Branches = Count(System.Branches, "#branches", Math.Min(archive.Length, Limits.Words / 2));
        StateToChoices = Rows(archive, UmbNames.StateToChoices, States, Choices);
        ChoiceToBranches = Rows(archive, UmbNames.ChoiceToBranches, Choices, Branches);
        var mayLackTargets = Branches == 0 || States == 1;
        Targets = mayLackTargets ? archive.Find(UmbNames.Targets, Branches, sizeof(long)) : archive.Require(UmbNames.Targets, Branches, sizeof(long));
        if (Kind != MarkovKind.Lts)
        {
            Probabilities = UmbNumbers.Of(archive, UmbNames.Probabilities, System.BranchProbabilityType, Branches, isNeeded: Branches > 0);
        }
        else if (archive.Has(UmbNames.Probabilities))
        {
            throw UmbIndex.Mistake("the archive has probabilities, but branch-probability-type is missing");
        }

        if (Kind is MarkovKind.Ctmc or MarkovKind.Automaton)
        {
            ExitRates = UmbNumbers.Of(archive, UmbNames.ExitRates, System.ExitRateType, States, isNeeded: IsChain && Branches > 0);
            Markovian = archive.FindBits(UmbNames.Markovian, States);
        }
    }

    public UmbSystem System { get; }

    public MarkovKind Kind { get; }

    public bool IsChain => Kind is MarkovKind.Dtmc or MarkovKind.Ctmc;

    public int States { get; }

    public int Choices { get; }

    public int Branches { get; }

    public UmbArray? StateToChoices { get; }

    public UmbArray? ChoiceToBranches { get; }

    public UmbArray? Targets { get; }

    public UmbArray? Markovian { get; }

    public UmbNumbers? Probabilities { get; }

    public UmbNumbers? ExitRates { get; }

    public static int Count(ulong? claimed, string field, long most)
    {
        var count = claimed ?? throw UmbIndex.Mistake($"{field} is missing");
        return count <= (ulong)Math.Min(most, Limits.Words)
            ? (int)count
            : throw UmbIndex.Mistake($"{field} is {count}, which is more than this file can hold");
    }

    private static MarkovKind KindOf(UmbSystem system)
    {
        if (system.Observations > 0)
        {
            throw new UmbException("partially observable models are not supported, and this one has observations");
        }

        var players = system.Players ?? throw UmbIndex.Mistake("#players is missing");
        return (system.Time, players) switch
        {
            (_, > 1) => throw new UmbException($"games are not supported, and this model has {players} players"),
            (UmbNames.Discrete, 0) => MarkovKind.Dtmc,
            (UmbNames.Discrete, _) => system.BranchProbabilityType is null ? MarkovKind.Lts : MarkovKind.Mdp,
            (UmbNames.Stochastic, 0) => MarkovKind.Ctmc,
            (UmbNames.Stochastic, _) => throw new UmbException("continuous-time MDPs are not supported"),
            (UmbNames.Urgent, _) => MarkovKind.Automaton,
            _ => throw UmbIndex.Mistake($"time must be {UmbNames.Discrete}, {UmbNames.Stochastic} or {UmbNames.Urgent}"),
        };
    }

    /// <summary>The offsets of compressed rows, or null if each row has one item.</summary>
    private static UmbArray? Rows(UmbArchive archive, string name, int rows, int items)
    {
        if (rows == items && !archive.Has(name))
        {
            return null;
        }

        var offsets = archive.Require(name, rows + 1L, sizeof(long));
        Span<ulong> ends = stackalloc ulong[2];
        offsets.Read(0, ends[..1]);
        offsets.Read(rows, ends[1..]);
        return ends[0] == 0 && ends[1] == (ulong)items
            ? offsets
            : throw new UmbException(name, $"its offsets run from {ends[0]} to {ends[1]}, but the index calls for 0 to {items}");
    }
}
