using System.Globalization;
using System.Text;

namespace FunctorGen.Benchmarks.Workloads;

/// <summary>
/// The workloads. Sizes and CoPaR's times are those of the tables in the appendix of Deifel, Milius, Schröder and Wißmann,
/// "Generic Partition Refinement and Weighted Tree Automata".
/// </summary>
internal static class Catalogue
{
    private static readonly (string Monoid, (int States, double Seconds)[] ByRank)[] Sparse =
    [
        ("bool", [(132177, 188), (98670, 243), (85016, 187), (59596, 146), (49375, 114)]),
        ("max", [(114888, 100), (95287, 138), (70660, 107), (62665, 92), (49926, 72)]),
        ("word", [(113957, 141), (92434, 175), (69623, 152), (57319, 140), (48962, 112)]),
    ];

    private static readonly (int Symbols, int Rank)[][] Signatures = [[(8, 1)], [(1, 0), (4, 2)], [(4, 0), (3, 1), (2, 2)], [(3, 5)]];

    private static readonly (string Monoid, (int States, double Seconds)[] BySignature)[] Dense =
    [
        ("bool", [(1478, 65), (151, 55), (190, 92), (11, 22)]),
        ("max", [(1450, 67), (150, 62), (188, 54), (11, 32)]),
        ("word", [(1408, 62), (148, 58), (186, 56), (11, 32)]),
    ];

    private static readonly (int Letters, int States, double Seconds)[] Automata =
    [
        (1000, 1000, 1.12), (1000, 2000, 2.32), (1000, 3000, 3.51), (1000, 4000, 4.87), (1000, 5000, 6.15),
        (10_000, 600, 4.70), (10_000, 700, 7.47), (10_000, 800, 6.70), (10_000, 900, 7.36), (10_000, 1000, 8.26),
    ];

    private static readonly Dictionary<string, double> PrismSeconds = new() { ["fms4"] = 0.28, ["wlan0"] = 8.59 };

    public static IEnumerable<Workload> Generated(string folder, double scale)
    {
        int Scaled(int states) => Math.Max(2, (int)Math.Round(states * scale));
        string Stem(string name) => Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{name}@{scale}"));
        Workload Of(string name, Func<Random, GeneratedSystem> make, double? seconds = null) =>
            new(name, () => Write(Stem(name), make)) { PaperSeconds = scale == 1 ? seconds : null };

        return
        [
            .. Sparse.SelectMany(row => row.ByRank.Select((cell, i) =>
                Of($"sparse-{row.Monoid}-r{i + 1}", random => TreeAutomata.Sparse(random, row.Monoid, i + 1, Scaled(cell.States)), cell.Seconds))),
            .. Dense.SelectMany(row => row.BySignature.Select((cell, i) =>
                Of($"dense-{row.Monoid}-s{i + 1}", random => TreeAutomata.Dense(random, row.Monoid, Signatures[i], Scaled(cell.States)), cell.Seconds))),
            .. Automata.Select(row => Of($"dfa-{row.States}x{row.Letters}", random => Graphs.Dfa(random, Scaled(row.States), row.Letters), row.Seconds)),
            Of("dfa-narrow", random => Graphs.Dfa(random, Scaled(2_000_000), 2)),
            Of("folded", random => TreeAutomata.Sparse(random, "max", 2, Scaled(5000), copies: 10)),
            Of("fibonacci", _ => Graphs.Fibonacci(Scaled(1_000_000))),
            Of("ring", _ => Graphs.Ring(Scaled(1_000_000))),
            Of("hubs", _ => Graphs.Hubs(Scaled(20_000), isCyclic: false)),
            Of("hubs-cyclic", _ => Graphs.Hubs(Scaled(20_000), isCyclic: true)),
            new("lts", () => Graphs.WriteLts($"{Stem("lts")}.aut", Scaled(250_000))),
            Of("huge", random => TreeAutomata.Sparse(random, "max", 2, Scaled(1_300_000))) with { IsOnRequest = true },
        ];
    }

    public static IEnumerable<Workload> InFolder(DirectoryInfo? folder) =>
        from file in folder?.GetFiles() ?? []
        where file.Extension is ".copar" or ".aut" or ".tra"
        orderby file.Name
        let name = Path.GetFileNameWithoutExtension(file.Name)
        select new Workload($"./{name}", () => file.FullName) { PaperSeconds = PrismSeconds.TryGetValue(name, out var seconds) ? seconds : null };

    private static string Write(string stem, Func<Random, GeneratedSystem> make)
    {
        if (!File.Exists($"{stem}.copar"))
        {
            var system = make(new(1));
            using (StreamWriter copar = new($"{stem}.partial"), boa = new($"{stem}.boa.txt"))
            {
                copar.Write($"{system.Functor}\n\n");
                var (value, term) = (new StringBuilder(), new StringBuilder());
                for (var state = 0; state < system.States; state++)
                {
                    system.Write(state, value.Clear(), term.Clear());
                    copar.Write($"s{state}: {value}\n");
                    boa.Write(term.Append('\n'));
                }
            }

            File.Move($"{stem}.partial", $"{stem}.copar");
        }

        return $"{stem}.copar";
    }
}
