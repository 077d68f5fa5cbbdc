using System.Globalization;
using static FunctorGen.Benchmarks.Contender;

namespace FunctorGen.Benchmarks;

/// <summary>Prints the results as Markdown tables. A ratio is the other's figure divided by ours, so above 1 we are ahead.</summary>
internal static class Report
{
    public static void Print(List<Row> rows, TextWriter output)
    {
        Table(output, rows, Tool,
        [
            new("Blocks", row => row[Tool]!.Blocks, "N0"),
            Milliseconds("Refine", row => row[Tool]!.Refine),
            Milliseconds("1 thread", row => row[OneThread]?.Refine),
            Milliseconds("Library", row => row[Library]?.Refine),
            Milliseconds("Whole", row => row[Tool]!.Whole),
            new("MB", row => row[Tool]!.Megabytes, "F0"),
            new("Time with the quotient", row => row[Writing]!.Whole / row[Tool]!.Whole, "0.0×"),
            new("MB with it", row => row[Writing]!.Megabytes, "F0"),
        ]);
        Table(output, rows, Boa,
        [
            Milliseconds("Boa", row => row[Boa]!.Refine),
            Ratio("Refine", row => row[Boa]!.Refine / row[Tool]!.Refine),
            Ratio("Against nlogn", row => row[Boa]!.Nlogn / row[Tool]!.Refine),
            Ratio("1 thread", row => row[Boa]!.Refine / row[OneThread]?.Refine),
            Ratio("Library", row => row[Boa]!.Refine / row[Library]?.Refine),
            Ratio("Whole", row => row[Boa]!.Whole / row[Tool]!.Whole),
            new("Boa's MB", row => row[Boa]!.Megabytes, "F0"),
            new("MB over nlogn", row => row[Tool]!.Megabytes - row[Boa]!.NlognMegabytes, "F0"),
        ]);
        Table(output, rows, Interfaces,
        [
            Milliseconds("Interfaces", row => row[Interfaces]!.Refine),
            new("MB", row => row[Interfaces]!.Megabytes, "F0"),
            Ratio("CoPaR's paper", row => row.Workload.PaperSeconds / row[Interfaces]!.Refine),
        ]);
        Table(output, rows, TwoRanks,
        [
            Milliseconds("1 thread whole", row => row[OneThread]!.Whole),
            new("Time of 2 ranks", row => row[TwoRanks]!.Whole / row[OneThread]!.Whole, "0.0×"),
            new("MB of 1 process", row => row[OneThread]!.Megabytes, "F0"),
            new("Largest of 4 ranks", row => row[FourRanks]!.Megabytes / row[OneThread]!.Megabytes, "0.00×"),
            new("MB sent by 4", row => row[FourRanks]!.Traffic?.Bytes / 1e6, "N0"),
            new("Rounds", row => row[FourRanks]!.Traffic?.Rounds, "N0"),
        ]);

        // These peers write the quotient, so they are set against a run of the tool that does.
        foreach (var (peer, name) in new[] { (Mcrl2, "mCRL2"), (OpenFst, "OpenFst") })
        {
            Table(output, rows, peer,
            [
                Milliseconds($"{name} whole", row => row[peer]!.Whole),
                Ratio("Whole", row => row[peer]!.Whole / row[Writing]!.Whole),
                Ratio("Memory", row => row[peer]!.Megabytes / row[Writing]!.Megabytes),
            ]);
        }

        foreach (var row in rows.Where(row => !row.SizesAgree))
        {
            var sizes = row.Results.Select(result => $"{result.Key} {result.Value.Blocks}");
            output.WriteLine($"The sizes differ on {row.Workload.Name}: {string.Join(", ", sizes)}");
        }
    }

    /// <summary>Boa is quadratic on hubs, so their ratios would say more about their size than about either tool.</summary>
    public static bool CountsInMeans(Row row) => !row.Workload.Name.Contains("hubs", StringComparison.Ordinal);

    private static Column Milliseconds(string title, Func<Row, double?> seconds) => new($"{title}, ms", row => seconds(row) * 1000, "N1");

    private static Column Ratio(string title, Func<Row, double?> ratio) => new(title, ratio, "0.0×", HasMean: true);

    private static void Table(TextWriter output, List<Row> all, Contender needed, List<Column> columns)
    {
        var rows = all.FindAll(row => row[needed] is not null);
        columns.RemoveAll(column => rows.TrueForAll(row => column.Figure(row) is null));
        if (rows.Count == 0)
        {
            return;
        }

        void Line(string first, Func<Column, string?> cell) => output.WriteLine($"| {first} | {string.Join(" | ", columns.Select(cell))} |");
        Line("Workload", column => column.Title);
        Line("---", _ => "---:");
        rows.ForEach(row => Line(row.Workload.Name.TrimStart('.', '/'), column => column.Show(column.Figure(row))));
        if (columns.Exists(column => column.HasMean))
        {
            Line("Geometric mean", column => column.HasMean ? column.Show(Mean(rows.Where(CountsInMeans).Select(column.Figure))) : "");
        }

        output.WriteLine();
    }

    private static double? Mean(IEnumerable<double?> ratios)
    {
        var logarithms = ratios.OfType<double>().Select(ratio => Math.Log(ratio)).ToList();
        return logarithms.Count == 0 ? null : Math.Exp(logarithms.Average());
    }

    private sealed record Column(string Title, Func<Row, double?> Figure, string Format, bool HasMean = false)
    {
        public string? Show(double? figure) => figure?.ToString(Format, CultureInfo.InvariantCulture);
    }
}
