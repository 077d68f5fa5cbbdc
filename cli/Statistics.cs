using System.Globalization;
using FunctorGen.Engine;

namespace FunctorGen.Tool;

/// <summary>What <c>--stats</c> and <c>--stats-json</c> print.</summary>
internal sealed class Statistics(long states, long edges, long blocks, TimeSpan parseTime, TimeSpan refineTime, RunSettings run)
{
    public (string Name, long Count)[] More { get; init; } = [];

    private (string Name, string Value)[] Figures =>
    [
        ("states", Count(states)),
        ("edges", Count(edges)),
        ("blocks", Count(blocks)),
        ("parse_seconds", Seconds(parseTime)),
        ("refine_seconds", Seconds(refineTime)),
        ("threads", Count(run.Team.Size)),
        ("sweeps", Count(run.Sweeps)),
        ("rounds", Count(run.Rounds)),
        ("splitters", Count(run.Splitters)),
        .. More.Select(figure => (figure.Name, Count(figure.Count))),
    ];

    public string ToText() => string.Concat(Figures.Select(figure => $"{figure.Name.Replace('_', ' ') + ":",-16}{figure.Value}\n"));

    public string ToJson() => $"{{{string.Join(", ", Figures.Select(figure => $"\"{figure.Name}\": {figure.Value}"))}}}\n";

    private static string Count(long count) => count.ToString(CultureInfo.InvariantCulture);

    private static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("F6", CultureInfo.InvariantCulture);
}
