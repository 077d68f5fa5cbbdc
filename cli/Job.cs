using System.CommandLine;
using System.Diagnostics;
using FunctorGen.Engine;
using FunctorGen.Formats;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Kernels;
using FunctorGen.Memory;
using FunctorGen.Systems;

namespace FunctorGen.Tool;

/// <summary>The steps that the commands share: read, refine, write and report.</summary>
internal sealed class Job(JobOptions options, ParseResult given, Terminal terminal) : IDisposable
{
    private readonly Team _team = new(given.GetValue(options.Threads) ?? -1, terminal.Interruption);
    private readonly ProgressLine _progress = new(terminal);
    private readonly OutputFiles _files = new(terminal.Interruption);
    private readonly HashSet<string> _said = [];
    private TimeSpan _parseTime;
    private Func<Statistics>? _statistics;

    public ReadContext Context => new(_team, options.ForReading(given) with { Notify = Say }) { Progress = terminal.IsInteractive ? _progress.Reading : null };

    public CancellationToken Interruption => terminal.Interruption;

    public bool WantsStatistics => given.GetValue(options.Stats) || given.GetValue(options.StatsJson);

    public InputText Open(string path) => path == "-" ? InputText.Open("<stdin>", terminal.Input, Interruption) : InputText.Open(path, Interruption);

    public SystemFile Read(string path)
    {
        using var text = Open(path);
        return Read(text, path, isGeneral: false);
    }

    public SystemFile Read(InputText text, string path, bool isGeneral)
    {
        var start = Stopwatch.GetTimestamp();
        var file = FileReading.Read(text, Context with { Path = path == "-" ? null : path, IsGeneral = isGeneral });
        Garbage.Release(file.System.WordCount, worthwhileFrom: 10_000_000);
        _parseTime += Stopwatch.GetElapsedTime(start);
        return file;
    }

    /// <exception cref="ModelFileException">The file has no such state.</exception>
    public static int StateOf(SystemFile file, string path, string name) =>
        file.Names.Find(name) is >= 0 and var state ? state : throw NoSuchState(path, name);

    public static ModelFileException NoSuchState(string path, string name) => new($"{path}: there is no state '{name}'");

    public Partition Refine(EncodedSystem system)
    {
        var start = Stopwatch.GetTimestamp();
        var settings = new RunSettings(_team, given.GetValue(options.Algorithm), terminal.IsInteractive ? _progress : null);
        var partition = UsualShapes.RefinerFor(system.Schema).Refine(system, settings);
        var refineTime = Stopwatch.GetElapsedTime(start);
        _team.Dispose();
        _progress.Clear();
        _statistics = () => new(system.StateCount, system.CountEdges(), partition.BlockCount, _parseTime, refineTime, settings);
        return partition;
    }

    /// <summary>A file that appears only at <see cref="Finish"/>, or standard output for no path or -.</summary>
    public Destination Output(string? path)
    {
        if (path is not (null or "-"))
        {
            terminal.CatchSignals();
        }

        return new(path == "-" ? null : path, _files, () => new(terminal.Output, Interruption), Say);
    }

    /// <summary>Gives the output files their names, and prints the statistics that were asked for, so that the JSON ends standard error.</summary>
    public void Finish(Statistics? statistics = null)
    {
        _files.Commit();
        var (asText, asJson) = (given.GetValue(options.Stats), given.GetValue(options.StatsJson));
        if (WantsStatistics && (statistics ?? _statistics?.Invoke()) is { } figures)
        {
            terminal.Error.Write((asText ? figures.ToText() : "") + (asJson ? figures.ToJson() : ""));
        }
    }

    public void Dispose()
    {
        _progress.Clear();
        _files.Dispose();
        _team.Dispose();
    }

    /// <summary>A file may be read twice, which is no reason to say anything twice.</summary>
    private void Say(string message)
    {
        if (_said.Add(message))
        {
            _progress.Clear();
            terminal.Error.WriteLine(message);
        }
    }
}
