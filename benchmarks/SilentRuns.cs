using System.Globalization;
using FunctorGen.Benchmarks.Peers;
using FunctorGen.Benchmarks.Workloads;

namespace FunctorGen.Benchmarks;

/// <summary>Times the equivalences that see through silent steps, from text to quotient.</summary>
internal sealed class SilentRuns(string tool, string folder, int runs)
{
    /// <summary>A peer gets no longer than this for one run.</summary>
    private const double Patience = 30;

    private static readonly string[] Equivalences = ["branching-bisim", "dpbranching-bisim", "weak-bisim"];

    private static readonly (string Name, Func<int, int, (string Label, int Target)[]> StepsOf)[] Families =
    [
        ("alternating chain", (state, _) => [(state % 2 == 0 ? "a" : "tau", state - 1)]),
        ("silent tree", (state, size) => state < size / 2 ? [("tau", 2 * state), ("tau", (2 * state) + 1)] : [($"a{state}", 0)]),
        ("silent chain", (state, _) => [("tau", state - 1), ($"a{state}", 0)]),
    ];

    private string Quotient => Path.Combine(folder, "quotient.aut");

    /// <summary>Prints a row for each file, and returns whether the sizes agree.</summary>
    /// <param name="ltsconvert">The path of mCRL2's ltsconvert.</param>
    /// <param name="models">Each a path, and perhaps after an equals sign the actions to hide.</param>
    public bool Compare(string ltsconvert, string[] models)
    {
        Console.WriteLine("| Model | Equivalence | Blocks | Whole, ms | MB | mCRL2, ms | mCRL2's MB | Ratio |");
        Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        var agree = true;
        foreach (var (equivalence, model) in Equivalences.SelectMany(equivalence => models.Select(model => (equivalence, model.Split('=')))))
        {
            string[] hiding = model.Length > 1 ? [$"--tau={model[1]}"] : [];
            var own = Measure([tool, "minimize", model[0], "-e", equivalence, "-o", Quotient, .. hiding])!;
            var peer = Measure([ltsconvert, $"-e{equivalence}", "--no-reach", model[0], Quotient, .. hiding]);
            agree &= peer is null || peer.Blocks == own.Blocks;
            var name = Path.GetFileNameWithoutExtension(model[0]);
            Print($"| {name} | {equivalence} | {own.Blocks:N0} | {own.Whole * 1000:N0} | {own.Megabytes:F0} | ");
            Print($"{peer?.Whole * 1000:N0} | {peer?.Megabytes:F0} | {peer?.Whole / own.Whole:0.0×} |\n");
        }

        return agree;
    }

    /// <summary>Prints how much longer a million states take than a tenth of that.</summary>
    public void Grow()
    {
        Console.WriteLine($"| Family | {string.Join(" | ", Equivalences)} |\n| --- | ---: | ---: | ---: |");
        foreach (var (name, stepsOf) in Families)
        {
            var (small, large) = (Write(100_000, stepsOf), Write(1_000_000, stepsOf));
            var growth = Equivalences.Select(equivalence => Seconds(large, equivalence) / Seconds(small, equivalence));
            Console.WriteLine($"| {name} | {string.Join(" | ", growth.Select(ratio => ratio.ToString("0.0×", CultureInfo.InvariantCulture)))} |");
        }

        double Seconds(string file, string equivalence) => Measure([tool, "minimize", file, "-e", equivalence, "-o", Quotient])!.Whole;
    }

    /// <summary>Prints the time for each shape: under branching at 50,000 beside mCRL2, its growth for ten times that, and under weak at 2,000.</summary>
    public void Shapes(string? ltsconvert)
    {
        Console.WriteLine("| Shape | Branching, ms | MB | mCRL2, ms | mCRL2's MB | Ten times the size | Weak, ms |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (var (name, stepsOf) in SilentShapes.All)
        {
            string FileOf(int size) => SilentShapes.Write(Path.Combine(folder, "shape.aut"), stepsOf(size));
            Result? Own(int size, string equivalence) => Measure([tool, "minimize", FileOf(size), "-e", equivalence, "-o", Quotient]);
            var (own, large, weak) = (Own(50_000, "branching"), Own(500_000, "branching"), Own(2000, "weak"));
            var peer = ltsconvert is null ? null : Measure([ltsconvert, "-ebranching-bisim", "--no-reach", FileOf(50_000), Quotient]);
            Print($"| {name} | {own?.Whole * 1000:N0} | {own?.Megabytes:F0} | {peer?.Whole * 1000:N0} | {peer?.Megabytes:F0} | ");
            Print($"{large?.Whole / own?.Whole:0.0×} | {weak?.Whole * 1000:N0} |\n");
        }
    }

    private static void Print(FormattableString line) => Console.Write(FormattableString.Invariant(line));

    private string Write(int size, Func<int, int, (string Label, int Target)[]> stepsOf)
    {
        var lines = Enumerable.Range(1, size - 1).SelectMany(state => stepsOf(state, size).Select(step => $"({state},{step.Label},{step.Target})")).ToList();
        var path = Path.Combine(folder, $"family{size}.aut");
        File.WriteAllLines(path, lines.Prepend($"des (0,{lines.Count},{size})"));
        return path;
    }

    /// <summary>Null if it takes too long.</summary>
    private Result? Measure(string[] command)
    {
        List<Result> results = [];
        while (results.Count < runs && results.Sum(result => result.Whole) < Patience / 4)
        {
            if (Timed.Run(command, limit: Patience) is not { } run)
            {
                return null;
            }

            var states = long.Parse(File.ReadLines(Quotient).First().Split(',')[^1].Trim(' ', ')'), CultureInfo.InvariantCulture);
            results.Add(new(states, run.Seconds, run.Seconds, run.Megabytes));
        }

        return Result.Median(results);
    }
}
