using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using FunctorGen.Formats;

namespace FunctorGen.Tool;

/// <summary>The options of every command that reads and minimizes a file.</summary>
internal sealed class JobOptions
{
    public Argument<string> File { get; } = new("FILE") { Description = "The system, or - for standard input." };

    public Option<string> Output { get; } = new("--output", "-o") { Description = "Write to this file, in the format of its extension, instead of standard output.", HelpName = "OUT" };

    public Option<FileFormat?> To { get; } = FormatOption("--to", "The format to write, whatever the extension.", FileFormat.Mermaid);

    public Option<string> Map { get; } = new("--map") { Description = "Write each state's block as CSV.", HelpName = "FILE" };

    public Option<FileFormat?> Format { get; } = FormatOption("--format", "The format of the input. [default: told from content and extension]", FileFormat.Timbuk);

    public Option<string> Labels { get; } = new("--labels") { Description = "PRISM and Storm: only these labels tell states apart. [default: all but init]", HelpName = "a,b" };

    public Option<bool> IgnoreRewards { get; } = new("--ignore-rewards") { Description = "PRISM and Storm: leave rewards out." };

    public Option<bool> IgnoreActions { get; } = new("--ignore-actions") { Description = "PRISM and Storm: leave the names of actions out." };

    public Option<bool> Forward { get; } = new("--forward") { Description = "Tree automata: forward bisimulation instead of backward." };

    public Option<Algorithm> Algorithm { get; } = new("--algorithm")
    {
        Description = "How to find the blocks. All give the same result. [default: auto]",
        HelpName = "auto|signatures|interfaces",
        CustomParser = given => Text(given) switch
        {
            "auto" => FunctorGen.Algorithm.Auto,
            "signatures" => FunctorGen.Algorithm.Signatures,
            "interfaces" => FunctorGen.Algorithm.RefinementInterfaces,
            _ => Refuse<Algorithm>(given, "auto, signatures or interfaces"),
        },
    };

    public Option<int?> Threads { get; } = new("--threads")
    {
        Description = "The most threads to use. [default: one for each core]",
        HelpName = "N",
        CustomParser = given => int.TryParse(Text(given), CultureInfo.InvariantCulture, out var count) && count > 0 ? count : Refuse<int?>(given, "a number from 1 up"),
    };

    public Option<double?> Tolerance { get; } = new("--tolerance")
    {
        Description = "Read each weight as the simplest fraction within this relative distance. 0 takes every digit literally.",
        HelpName = "E",
        CustomParser = given => double.TryParse(Text(given), NumberStyles.Float, CultureInfo.InvariantCulture, out var distance) && distance is >= 0 and < 1
            ? distance
            : Refuse<double?>(given, "a number from 0 to below 1, such as 1e-6 or 0.001"),
    };

    public Option<int?> InjectionBase { get; } = new("--inj-base")
    {
        Description = "The number of the first case of a sum in a CoPaR file. [default: 1, unless the file only reads from 0]",
        HelpName = "0|1",
        CustomParser = given => Text(given) switch
        {
            "0" => 0,
            "1" => 1,
            _ => Refuse<int?>(given, "0 or 1"),
        },
    };

    public Option<bool> Distributed { get; } = new("--distributed") { Description = "Spread a CoPaR or .aut file over the processes that MPICH's mpiexec starts." };

    public Option<bool> Stats { get; } = new("--stats") { Description = "Print sizes and times on standard error." };

    public Option<bool> StatsJson { get; } = new("--stats-json") { Description = "End standard error with the same as one line of JSON." };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[Format, Labels, IgnoreRewards, IgnoreActions, Forward, InjectionBase, Tolerance, Algorithm, Threads, Stats, StatsJson])
        {
            command.Add(option);
        }
    }

    public ReadOptions ForReading(ParseResult given) => new()
    {
        Format = given.GetValue(Format),
        Tolerance = given.GetValue(Tolerance),
        Labels = given.GetValue(Labels)?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
        IgnoreRewards = given.GetValue(IgnoreRewards),
        IgnoreActions = given.GetValue(IgnoreActions),
        Forward = given.GetValue(Forward),
        InjectionBase = given.GetValue(InjectionBase),
    };

    private static Option<FileFormat?> FormatOption(string name, string description, FileFormat last)
    {
        string[] formats = ["copar", "aut", "prism", "storm", "drn", "timbuk", "dot", "mermaid"];
        formats = formats[..((int)last + 1)];
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', formats),
            CustomParser = given => Array.IndexOf(formats, Text(given).ToLowerInvariant()) is >= 0 and var format ? (FileFormat)format : Refuse<FileFormat?>(given, $"one of {string.Join(", ", formats)}"),
        };
    }

    private static string Text(ArgumentResult given) => given.Tokens is [var only] ? only.Value : "";

    private static T? Refuse<T>(ArgumentResult given, string expected)
    {
        given.AddError($"{(given.Parent as OptionResult)?.Option.Name} needs {expected}, not '{Text(given)}'.");
        return default;
    }
}
