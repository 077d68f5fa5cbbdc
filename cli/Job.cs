using System.CommandLine;
using System.Diagnostics;
using FunctorGen.Engine;
using FunctorGen.Formats;
using FunctorGen.Formats.Copar;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Tool;

/// <summary>The steps that the commands share: read, refine and report.</summary>
internal sealed class Job(JobOptions options, ParseResult given, Terminal terminal, CancellationToken cancellation) : IDisposable
{
    private readonly Team _team = new(given.GetValue(options.Threads) ?? -1, cancellation);
    private TimeSpan _parseTime;
    private Func<Statistics>? _statistics;

    public CoparFile Read(string path)
    {
        var start = Stopwatch.GetTimestamp();
        using var text = path == "-" ? InputText.Open("<stdin>", terminal.Input, cancellation) : InputText.Open(path, cancellation);
        var context = new ReadContext(_team)
        {
            Tolerance = given.GetValue(options.Tolerance),
            InjectionBase = given.GetValue(options.InjectionBase),
            Warn = warning => terminal.Error.WriteLine(warning),
        };
        var file = text.Parse(() => CoparReader.Read(text, context), context.Warn);
        _parseTime += Stopwatch.GetElapsedTime(start);
        return file;
    }

    public Partition Refine(EncodedSystem system)
    {
        var start = Stopwatch.GetTimestamp();
        var settings = new RunSettings(_team, given.GetValue(options.Algorithm));
        var partition = UsualShapes.RefinerFor(system.Schema).Refine(system, settings);
        var refineTime = Stopwatch.GetElapsedTime(start);
        _team.Dispose();
        _statistics = () => new(system.StateCount, system.CountEdges(), partition.BlockCount, _parseTime, refineTime, settings);
        return partition;
    }

    public TextOutput StandardOutput() => new(terminal.Output, cancellation);

    /// <summary>Prints the statistics that were asked for. It comes last, so that the JSON ends standard error.</summary>
    public void Report()
    {
        var (asText, asJson) = (given.GetValue(options.Stats), given.GetValue(options.StatsJson));
        if ((asText || asJson) && _statistics?.Invoke() is { } statistics)
        {
            terminal.Error.Write((asText ? statistics.ToText() : "") + (asJson ? statistics.ToJson() : ""));
        }
    }

    public void Dispose() => _team.Dispose();
}
