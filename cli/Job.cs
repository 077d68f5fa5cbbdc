using System.CommandLine;
using System.Diagnostics;
using FunctorGen.Formats;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Kernels;
using FunctorGen.Memory;

namespace FunctorGen.Tool;

/// <summary>Ties the library's calls to the options and the terminal of one command.</summary>
internal sealed class Job(JobOptions options, ParseResult given, Terminal terminal) : IDisposable
{
    public const string StandardOutput = "<stdout>";

    private readonly ProgressLine _progress = new(terminal);
    private readonly OutputFiles _files = new(terminal.Interruption);
    private readonly HashSet<string> _said = [];
    private TimeSpan _parseTime;

    public ReadOptions ForReading => options.ForReading(given) with
    {
        Notify = Say,
        Progress = terminal.IsInteractive ? _progress.Reading : null,
        CancellationToken = terminal.Interruption,
    };

    public MinimizeOptions ForMinimizing => options.ForMinimizing(given) with
    {
        Progress = terminal.IsInteractive ? _progress : null,
        CancellationToken = terminal.Interruption,
    };

    public bool WantsStatistics => given.GetValue(options.Stats) || given.GetValue(options.StatsJson);

    /// <exception cref="ModelFileException">The file has no such state.</exception>
    public static int StateOf(StateSpace space, string name) =>
        space.IndexOf(name) is >= 0 and var state ? state : throw NoSuchState(space.Name, name);

    public static ModelFileException NoSuchState(string path, string name) => new($"{path}: there is no state '{name}'");

    /// <summary>Reads a file, or standard input for -.</summary>
    public StateSpace Open(string path)
    {
        var start = Stopwatch.GetTimestamp();
        var space = path == "-" ? StateSpace.Load(terminal.Input, "<stdin>", ForReading) : StateSpace.Open(path, ForReading);
        if (space.File.HasNames)
        {
            // Only a reader that looks up names leaves large tables behind.
            Garbage.Release(space.File.System.WordCount, worthwhileFrom: 10_000_000);
        }

        _parseTime += Stopwatch.GetElapsedTime(start);
        return space;
    }

    /// <summary>Where the command's result goes. A file appears only when the job is finished.</summary>
    public Destination Output() => Output(given.GetValue(options.Output));

    /// <summary>Writes the map of the blocks, if one was asked for.</summary>
    public void WriteMap(Action<TextOutput> write)
    {
        if (given.GetValue(options.Map) is { } path)
        {
            Output(path).Write(write);
        }
    }

    public void Finish(Refinement refinement) => Finish(() => new(
        refinement.System.StateCount,
        refinement.System.CountEdges(),
        refinement.Partition.BlockCount,
        _parseTime,
        refinement.Time,
        refinement.Run));

    /// <summary>Gives the output files their names, and prints the statistics that were asked for, so that the JSON ends standard error.</summary>
    public void Finish(Func<Statistics> count)
    {
        _files.Commit();
        if (WantsStatistics)
        {
            var statistics = count();
            terminal.Error.Write(given.GetValue(options.Stats) ? statistics.ToText() : "");
            terminal.Error.Write(given.GetValue(options.StatsJson) ? statistics.ToJson() : "");
        }
    }

    public void Dispose()
    {
        _progress.Clear();
        _files.Dispose();
    }

    private Destination Output(string? path)
    {
        _progress.Clear();
        var writing = options.ForWriting(given) with { Notify = Say, CancellationToken = terminal.Interruption };
        if (path is null or "-")
        {
            return Destination.OfStream(StandardOutput, terminal.Output, writing);
        }

        terminal.CatchSignals();
        return Destination.OfPath(path, _files, writing);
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
