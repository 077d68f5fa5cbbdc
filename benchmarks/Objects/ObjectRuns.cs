using System.CommandLine;
using System.Diagnostics;

namespace FunctorGen.Benchmarks.Objects;

/// <summary>Measures the library on objects: a large trie against hand-written hash-consing, and a warm call on four states.</summary>
internal static class ObjectRuns
{
    public static Command Command()
    {
        var words = new Argument<FileInfo>("words") { Description = "A file with one word a line." };
        var runs = new Option<int>("--runs") { Description = "How many runs each median is taken from.", DefaultValueFactory = _ => 7 };
        var command = new Command("objects", "Minimize the trie of a word list beside hand-written hash-consing, and four states many times.")
        {
            words.AcceptExistingOnly(), runs,
        };
        command.SetAction(given =>
        {
            var sizesAgree = CompareOnTrie(File.ReadAllLines(given.GetRequiredValue(words).FullName), Math.Max(1, given.GetValue(runs)));
            MeasureWarmCall();
            return sizesAgree ? 0 : 1;
        });
        return command;
    }

    private static bool CompareOnTrie(string[] words, int runs)
    {
        List<Timing> byHand = [], ours = [];
        for (var run = 0; run < runs; run++)
        {
            byHand.Add(Time(words, root => HashConsing.Minimize(root).Count));
            ours.Add(Time(words, root => Node.Minimize([root]).Quotient.Count));
        }

        Console.WriteLine($"{words.Length} words become {ours[0].Nodes} nodes, and {byHand[0].Nodes} by hand.");
        Console.WriteLine("| Milliseconds | Minimize and Quotient | Hash-consing | Ratio |");
        Console.WriteLine("|---|---|---|---|");
        PrintRow("first call", ours[0].Elapsed, byHand[0].Elapsed);
        PrintRow("median", Median(ours, timing => timing.Elapsed), Median(byHand, timing => timing.Elapsed));
        PrintRow("median on all cores together", Median(ours, timing => timing.Processor), Median(byHand, timing => timing.Processor));
        return ours[0].Nodes == byHand[0].Nodes;
    }

    /// <summary>Each run has a new trie, since an object's first hash code costs more than its later ones.</summary>
    private static Timing Time(string[] words, Func<Node, int> minimize)
    {
        var root = Node.TrieOf(words);

        // Two collections bring all of it to the oldest generation, so that neither side pays for building it.
        GC.Collect();
        GC.Collect();
        var processor = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        var nodes = minimize(root);
        var timing = new Timing(nodes, clock.Elapsed, Environment.CpuUsage.TotalTime - processor);
        GC.KeepAlive(root);
        return timing;
    }

    private static TimeSpan Median(List<Timing> timings, Func<Timing, TimeSpan> time) => timings.Select(time).Order().ElementAt(timings.Count / 2);

    private static void PrintRow(string name, TimeSpan ours, TimeSpan byHand) =>
        Console.WriteLine($"| {name} | {ours.TotalMilliseconds:F0} | {byHand.TotalMilliseconds:F0} | {ours / byHand:F2} |");

    private static void MeasureWarmCall()
    {
        const int Calls = 100_000;
        Node[] roots = [Node.TrieOf(["at", "b"])];
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 0.5;)
        {
            Node.Minimize(roots);
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        var clock = Stopwatch.StartNew();
        for (var call = 0; call < Calls; call++)
        {
            Node.Minimize(roots);
        }

        var bytes = (GC.GetAllocatedBytesForCurrentThread() - before) / Calls;
        Console.WriteLine($"A warm call on four states takes {clock.Elapsed.TotalMicroseconds / Calls:F1} microseconds and allocates {bytes} bytes.");
    }

    private readonly record struct Timing(int Nodes, TimeSpan Elapsed, TimeSpan Processor);
}
