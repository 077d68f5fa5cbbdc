using System.CommandLine;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Running;
using FunctorGen.Benchmarks;
using FunctorGen.Benchmarks.Kernels;
using FunctorGen.Benchmarks.Objects;
using FunctorGen.Benchmarks.Workloads;

var tool = new Option<string>("--tool") { Description = "The published functorgen. By default it is published first." };
var boa = new Option<string>("--boa") { Description = "The path of Boa." };
var ltsconvert = new Option<string>("--ltsconvert") { Description = "The path of mCRL2's ltsconvert." };
var fstminimize = new Option<string>("--fstminimize") { Description = "The path of OpenFst's fstminimize, with fstcompile and fstinfo beside it." };
var mpiexec = new Option<string>("--mpiexec") { Description = "The path of MPICH's mpiexec, to run 2 and 4 ranks too." };
var from = new Option<DirectoryInfo>("--from") { Description = "A folder of .copar, .aut and .tra files. Boa gets the NAME.boa.txt beside each." };
var only = new Option<string>("--only") { Description = "A regular expression for the names to run. Those from the folder start with ./" };
var scale = new Option<double>("--scale") { Description = "Multiplies the states of the generated workloads.", DefaultValueFactory = _ => 1 };
var runs = new Option<int>("--runs") { Description = "How many runs each median is taken from.", DefaultValueFactory = _ => 5 };
var columns = new Option<bool>("--quick") { Description = "Leave out one thread, the refinement interfaces and the library." };
var chart = new Option<FileInfo>("--chart") { Description = "Write an SVG chart of the ratios to Boa." };
var work = new Option<DirectoryInfo>("--work") { Description = "Where generated files are kept.", DefaultValueFactory = _ => new("artifacts/benchmarks") };

var compare = new Command("compare", "Run the tool and its peers, check that the sizes agree, and print the ratios.")
{
    tool, boa, ltsconvert, fstminimize, mpiexec, from, only, scale, runs, columns, chart, work,
};
compare.SetAction(given =>
{
    var folder = Directory.CreateDirectory(given.GetRequiredValue(work).FullName).FullName;
    var comparison = new Comparison(given.GetValue(tool) ?? Comparison.Publish(folder), folder, given.GetValue(runs), given.GetValue(columns))
    {
        Boa = given.GetValue(boa),
        Ltsconvert = given.GetValue(ltsconvert),
        Fstminimize = given.GetValue(fstminimize),
        Mpiexec = given.GetValue(mpiexec),
    };
    var rows = Catalogue.Generated(folder, given.GetValue(scale)).Concat(Catalogue.InFolder(given.GetValue(from)))
        .Where(workload => given.GetValue(only) is { } pattern ? Regex.IsMatch(workload.Name, pattern) : !workload.IsOnRequest)
        .Select(comparison.Measure).ToList();
    Report.Print(rows, Console.Out);
    if (given.GetValue(chart) is { } file)
    {
        File.WriteAllText(file.FullName, Chart.Draw(rows));
    }

    return rows.TrueForAll(row => row.SizesAgree) ? 0 : 1;
});

var models = new Argument<string[]>("FILE[=a,b]") { Description = "An .aut file, and the actions to hide in it." };
var silent = new Command("silent", "Time branching and weak bisimilarity beside mCRL2, and on the hard families.") { models, tool, ltsconvert, runs, work };
silent.SetAction(given =>
{
    var folder = Directory.CreateDirectory(given.GetRequiredValue(work).FullName).FullName;
    var silentRuns = new SilentRuns(given.GetValue(tool) ?? Comparison.Publish(folder), folder, given.GetValue(runs));
    var sizesAgree = given.GetValue(ltsconvert) is not { } peer || silentRuns.Compare(peer, given.GetRequiredValue(models));
    silentRuns.Shapes(given.GetValue(ltsconvert));
    silentRuns.Grow();
    return sizesAgree ? 0 : 1;
});

var words = new Argument<string>("WORDS") { Description = "A file with a word on each line." };
var trie = new Command("trie", "Time the minimizing of a word list's trie beside OpenFst.") { words, tool, fstminimize, runs, work };
trie.SetAction(given =>
{
    var folder = Directory.CreateDirectory(given.GetRequiredValue(work).FullName).FullName;
    var published = given.GetValue(tool) ?? Comparison.Publish(folder);
    WordListRuns.Compare(published, given.GetValue(fstminimize) ?? "fstminimize", given.GetRequiredValue(words), folder, given.GetValue(runs));
});

var kernels = new Command("kernels", "Run BenchmarkDotNet on a generated kernel, the interpreted one, and the generated one behind virtual calls.");
kernels.SetAction(_ => BenchmarkRunner.Run<KernelBenchmarks>().Reports.All(report => report.Success) ? 0 : 1);

var root = new RootCommand("FunctorGen's benchmarks. Nothing else should run beside them.") { compare, silent, trie, kernels, ObjectRuns.Command() };
return root.Parse(args).Invoke();
