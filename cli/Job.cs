using System.CommandLine;
using System.Diagnostics;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Kernels;

namespace FunctorGen.Tool;

/// <summary>Ties the library's calls to the options and the terminal of one command.</summary>
internal sealed class Job(JobOptions options, ParseResult given, Terminal terminal) : IDisposable
{
    public const string StandardOutput = "<stdout>";

    private readonly ProgressLine _progress = new(terminal);
    private readonly OutputFiles _files = new(terminal.Interruption);
    private readonly HashSet<string> _said = [];
    private readonly long _start = Stopwatch.GetTimestamp();
    private TimeSpan _parseTime;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    public ReadOptions ForReading => options.ForReading(given) with
    {
        Notify = Say,
        NeedsWords = options.ForMinimizing(given).Equivalence != Equivalence.Strong,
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
    /// <param name="path">Its path.</param>
    /// <param name="needsWords">Whether the command does more with its states than refine them.</param>
    public StateSpace Open(string path, bool needsWords = false)
    {
        var reading = needsWords ? ForReading with { NeedsWords = true } : ForReading;
        var start = Stopwatch.GetTimestamp();
        var space = path == "-" ? StateSpace.Load(terminal.Input, "<stdin>", reading) : StateSpace.Open(path, reading);
        if (space.File.HasNames || space.File.System.Shaped is null)
        {
            // Only a reader that looks up names, or that has given up on shapes, leaves large tables behind.
            space.File.System.ReleaseGarbage(worthwhileFrom: 4_000_000);
        }

        _parseTime += Stopwatch.GetElapsedTime(start);
        return space;
    }

    /// <summary>Where the command's result goes. A file appears only when the job is finished.</summary>
    /// <param name="isForReading">Whether it is for a person. A system is for other tools, and is written as it is unless a terminal shows it.</param>
    public Destination Output(bool isForReading)
    {
        var path = given.GetValue(options.Output);
        if (path is not (null or "-") && !isForReading && given.GetValue(options.To) is null)
        {
            WarnOfExtension(path, "so it gets the input's format; --to chooses another");
        }
        else if (path is not null && IsImage(Path.GetExtension(path)))
        {
            WarnOfExtension(path, "so it gets text");
        }

        return Output(path, isForReading);
    }

    /// <summary>Gives the output files their names.</summary>
    public void Commit() => _files.Commit();

    /// <summary>Writes the map of the blocks, if one was asked for.</summary>
    public void WriteMap(Action<TextOutput> write)
    {
        if (given.GetValue(options.Map) is { } path)
        {
            Output(path, isForReading: false).Write(write);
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

    private static bool IsImage(string extension) => extension.ToLowerInvariant() is ".svg" or ".png" or ".pdf";

    private void WarnOfExtension(string path, string consequence)
    {
        var extension = Path.GetExtension(FileNames.Uncompressed(path));
        if (extension.Length > 0 && FormatList.OfPath(path) is null)
        {
            var hint = IsImage(extension) ? $". For a picture, write a .dot file and run Graphviz's dot -T{extension[1..]} on it" : "";
            Say($"{path}: warning: {extension} is no format of this tool, {consequence}{hint}");
        }
    }

    private Destination Output(string? path, bool isForReading)
    {
        _progress.Clear();
        var writing = options.ForWriting(given) with { Notify = Say, CancellationToken = terminal.Interruption };
        if (path is null or "-")
        {
            var stream = isForReading || terminal.ShowsOutput() ? new VisibleStream(terminal.Output) : terminal.Output;
            return Destination.OfStream(StandardOutput, stream, writing);
        }

        if (path is ['-', _, ..])
        {
            Say($"functorgen: warning: the output goes to a file named '{path}'; if that is an option, the file's name before it is missing");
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
            terminal.Say(message);
        }
    }
}
