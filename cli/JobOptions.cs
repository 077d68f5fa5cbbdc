using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace FunctorGen.Tool;

/// <summary>The options of every command that reads and minimizes a file.</summary>
internal sealed class JobOptions
{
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

    public Option<bool> Stats { get; } = new("--stats") { Description = "Print sizes and times on standard error." };

    public Option<bool> StatsJson { get; } = new("--stats-json") { Description = "End standard error with the same as one line of JSON." };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[Algorithm, Threads, Tolerance, InjectionBase, Stats, StatsJson])
        {
            command.Add(option);
        }
    }

    private static string Text(ArgumentResult given) => given.Tokens is [var only] ? only.Value : "";

    private static T? Refuse<T>(ArgumentResult given, string expected)
    {
        given.AddError($"{(given.Parent as OptionResult)?.Option.Name} needs {expected}, not '{Text(given)}'.");
        return default;
    }
}
