using System.CommandLine;
using System.Globalization;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;

namespace FunctorGen.Tool;

/// <summary>The options of every command that reads and minimizes a file.</summary>
internal sealed class JobOptions
{
    private const int UsualMaxStates = 20_000_000;

    private readonly List<(FormatOption Meaning, Option Flag)> _ofFormats = [.. FormatList.Options.Select(option => (option, FlagOf(option)))];

    public Argument<string> File { get; } = new("FILE") { Description = "The system, or - for standard input." };

    public Option<string> Output { get; } = new("--output", "-o")
    {
        Description = "Write to this file, in the format of its extension, instead of standard output.",
        HelpName = "OUT",
    };

    public Option<FileFormat?> To { get; } = OneOf("--to", "The format to write, whatever the extension.", FormatList.All);

    public Option<bool> Exact { get; } = new("--exact")
    {
        Description = "PRISM and Storm: write fractions such as 1/3, which only their exact modes read, instead of rounding.",
    };

    public Option<string> Map { get; } = new("--map") { Description = "Write each state's block as CSV.", HelpName = "FILE" };

    public Option<FileFormat?> Format { get; } = OneOf(
        "--format", "The format of the input. [default: told from content and extension]", FormatList.All.Where(format => format.CanRead));

    public Option<Algorithm> Algorithm { get; } = OptionValues.OneOf(
        "--algorithm",
        "How to find the blocks. All give the same result. [default: auto]",
        [
            ("auto", FunctorGen.Algorithm.Auto),
            ("signatures", FunctorGen.Algorithm.Signatures),
            ("interfaces", FunctorGen.Algorithm.RefinementInterfaces),
        ]);

    public Option<Equivalence> Equivalence { get; } = OptionValues.OneOf(
        "--equivalence",
        "When states count as alike. mCRL2's names work too. [default: strong]",
        [.. Enum.GetValues<Equivalence>().Select(value => (OptionValues.Dashed(value), value))],
        [
            ("bisim", FunctorGen.Equivalence.Strong),
            ("branching-bisim", FunctorGen.Equivalence.Branching),
            ("dpbranching-bisim", FunctorGen.Equivalence.Divergence),
            ("weak-bisim", FunctorGen.Equivalence.Weak),
            ("dpweak-bisim", FunctorGen.Equivalence.WeakDivergence),
        ],
        "-e");

    public Option<string[]> Tau { get; } = new("--tau") { Description = "Make the actions of these names silent.", HelpName = "a,b" };

    public Option<int?> Threads { get; } = OptionValues.Number(
        "--threads", "The most threads to use. [default: one for each core]", "N", ParseCount, "a number from 1 up");

    public Option<int?> MaxStates { get; } = OptionValues.Number(
        "--max-states",
        $"The most pairs or sets of states that a search of traces may meet. [default: {UsualMaxStates}]",
        "N",
        ParseCount,
        "a number from 1 up");

    public Option<double?> Tolerance { get; } = OptionValues.Number(
        "--tolerance",
        "Read each weight as the simplest fraction within this relative distance. 0 takes every digit literally.",
        "E",
        ParseTolerance,
        "a number from 0 to below 1, such as 1e-6 or 0.001");

    public Option<bool> Distributed { get; } = new("--distributed")
    {
        Description = $"Spread {FormatList.Titles(format => format.Parts is not null)} files over the processes that mpiexec starts.",
    };

    public Option<bool> Stats { get; } = new("--stats") { Description = "Print sizes and times on standard error." };

    public Option<bool> StatsJson { get; } = new("--stats-json") { Description = "End standard error with the same as one line of JSON." };

    public void AddTo(Command command)
    {
        Option[] shared = [Equivalence, Tau, Format, .. _ofFormats.Select(option => option.Flag), Tolerance, Algorithm, Threads, MaxStates, Stats, StatsJson];
        Array.ForEach(shared, command.Add);
    }

    public ReadOptions ForReading(ParseResult given)
    {
        var options = new ReadOptions
        {
            Format = given.GetValue(Format),
            Tolerance = given.GetValue(Tolerance),
            Hidden = [.. (given.GetValue(Tau) ?? []).SelectMany(FormatOption.NamesIn)],
            MaxDegreeOfParallelism = given.GetValue(Threads) ?? -1,
        };
        foreach (var (meaning, flag) in _ofFormats)
        {
            if (TextOf(flag, given) is { } text)
            {
                options = meaning.Set(options, text);
            }
        }

        return options;
    }

    public MinimizeOptions ForMinimizing(ParseResult given) => new()
    {
        Equivalence = given.GetValue(Equivalence),
        Algorithm = given.GetValue(Algorithm),
        MaxStates = given.GetValue(MaxStates) ?? UsualMaxStates,
        MaxDegreeOfParallelism = given.GetValue(Threads) ?? -1,
    };

    public WriteOptions ForWriting(ParseResult given) => new() { Format = given.GetValue(To), Exact = given.GetValue(Exact) };

    private static Option<FileFormat?> OneOf(string name, string description, IEnumerable<IFormat> formats) =>
        OptionValues.OneOf(name, description, formats.Select(format => (format.Name, (FileFormat?)format.Id)));

    private static Option FlagOf(FormatOption option) => option switch
    {
        { Choices: { } words } => OptionValues.OneOf(option.Name, option.Description, words.Select(word => (word, word))),
        { ValueName: null } => new Option<bool>(option.Name) { Description = option.Description },
        _ => new Option<string>(option.Name) { Description = option.Description, HelpName = option.ValueName },
    };

    /// <summary>The value of a flag, which is empty if it takes none, or null if the flag was not given.</summary>
    private static string? TextOf(Option flag, ParseResult given) => flag switch
    {
        Option<bool> isSet => given.GetValue(isSet) ? "" : null,
        _ => given.GetValue((Option<string>)flag),
    };

    private static int? ParseCount(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null;

    private static double? ParseTolerance(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var distance) && distance is >= 0 and < 1 ? distance : null;
}
