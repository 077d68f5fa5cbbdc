using System.Text.Json;
using FunctorGen.Benchmarks.Peers;
using FunctorGen.Benchmarks.Workloads;
using FunctorGen.Formats;
using FunctorGen.Systems;

namespace FunctorGen.Benchmarks;

internal enum Contender
{
    Tool,
    Writing,
    OneThread,
    Interfaces,
    Library,
    TwoRanks,
    FourRanks,
    Boa,
    Mcrl2,
    OpenFst,
}

/// <summary>The results of all contenders that can take a workload.</summary>
internal sealed record Row(Workload Workload, Dictionary<Contender, Result> Results)
{
    public bool SizesAgree => Results.Values.All(result => result.Blocks >= 0 && result.Blocks == Results[Contender.Tool].Blocks);

    public Result? this[Contender contender] => Results.GetValueOrDefault(contender);
}

/// <summary>Runs the contenders on a workload in turns, so that a slow spell of the machine hits all alike.</summary>
internal sealed class Comparison(string tool, string folder, int runs, bool isQuick)
{
    /// <summary>A contender that has had this many seconds gets no further run.</summary>
    private const double Patience = 15;

    public string? Boa { get; init; }

    public string? Ltsconvert { get; init; }

    public string? Fstminimize { get; init; }

    public string? Mpiexec { get; init; }

    public static string Publish(string folder)
    {
        Timed.Run(["dotnet", "publish", "cli", "-c", "Release", "-o", Path.Combine(folder, "tool"), "--disable-build-servers"]);
        return Path.Combine(folder, "tool", "functorgen");
    }

    public Row Measure(Workload workload)
    {
        Console.Error.WriteLine($"Running {workload.Name}");
        var file = workload.Prepare();
        var system = new Lazy<EncodedSystem>(() => Load(file));
        var contenders = new Dictionary<Contender, Func<Result>?>
        {
            [Contender.Tool] = () => RunTool([], file),
            [Contender.Writing] = () => Run([tool, "minimize"], file, "-o", Path.Combine(folder, "quotient" + Path.GetExtension(file))),
            [Contender.OneThread] = isQuick && Mpiexec is null ? null : () => RunTool([], file, "--threads", "1"),
            [Contender.Interfaces] = isQuick ? null : () => RunTool([], file, "--algorithm", "interfaces"),
            [Contender.Library] = isQuick ? null : LibraryRuns.For(system.Value),
            [Contender.TwoRanks] = Mpiexec is null ? null : () => RunTool([Mpiexec, "-n", "2"], file, "--distributed"),
            [Contender.FourRanks] = Mpiexec is null ? null : () => RunTool([Mpiexec, "-n", "4"], file, "--distributed"),
            [Contender.Boa] = Boa is null ? null : Peers.Boa.For(Boa, file, folder),
            [Contender.Mcrl2] = Ltsconvert is null || Path.GetExtension(file) == ".tra" ? null : GraphPeers.Ltsconvert(Ltsconvert, file, system.Value, folder),
            [Contender.OpenFst] = Fstminimize is null ? null : GraphPeers.Fstminimize(Fstminimize, system.Value, folder),
        };
        var results = contenders.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, _ => new List<Result>());

        // The library runs in this process, whose collector and compiler would disturb the others, so it goes last.
        foreach (var turn in results.GroupBy(pair => pair.Key == Contender.Library).OrderBy(group => group.Key))
        {
            GC.Collect();
            for (var run = 0; run < runs; run++)
            {
                foreach (var (contender, done) in turn.Where(pair => results.ContainsKey(pair.Key) && pair.Value.Sum(result => result.Whole) < Patience))
                {
                    try
                    {
                        done.Add(contenders[contender]!());
                    }
                    catch (InvalidOperationException failure) when (contender >= Contender.Boa)
                    {
                        Console.Error.WriteLine($"{contender} cannot take {workload.Name}: {failure.Message.ReplaceLineEndings(" ")}");
                        results.Remove(contender);
                    }
                }
            }
        }

        return new(workload, results.ToDictionary(pair => pair.Key, pair => Result.Median(pair.Value)));
    }

    private static EncodedSystem Load(string file) => StateSpace.Open(file).File.System;

    /// <summary>Boa has no syntax for the actions of a Markov chain, whose PRISM header has two numbers.</summary>
    private static bool IsChain(string file) => Path.GetExtension(file) == ".tra" && File.ReadLines(file).First().Split(' ').Length == 2;

    private Result RunTool(string[] launcher, string file, params string[] options) => Run([.. launcher, tool, "refine"], file, options);

    private Result Run(string[] command, string file, params string[] options)
    {
        var answer = Path.Combine(folder, "answer.txt");
        File.Delete(answer);
        string[] reading = IsChain(file) ? ["--ignore-actions"] : [];
        var run = Timed.Run([.. command, file, "--stats-json", .. reading, .. options], answer)!;
        var statistics = JsonDocument.Parse(run.Lines[^1].Text).RootElement;
        return new(statistics.GetProperty("blocks").GetInt64(), statistics.GetProperty("refine_seconds").GetDouble(), run.Seconds, run.Megabytes)
        {
            Traffic = statistics.TryGetProperty("bytes_sent", out var bytes) ? (bytes.GetInt64(), statistics.GetProperty("rounds").GetInt64()) : null,
        };
    }
}
