using System.Diagnostics;
using System.Text.Json;
using CsCheck;
using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Text;
using FunctorGen.Tests.Formats;
using FunctorGen.Tests.Oracle;
using FunctorGen.Tests.Tool;
using static FunctorGen.Tests.Distributed.UnderAttribute;

namespace FunctorGen.Tests.Distributed;

public sealed class DistributedTests : IDisposable
{
    private static readonly string[] BadFiles =
    [
        Copar.Lines("P X", 30, state => state is 17 or 25 ? "{s1 s2}" : "{}"),
        Copar.Lines("P X", 30, state => state == 22 ? "{s30}" : "{}"),
        Copar.Lines("P X", 30, state => state == 3 ? "{s1" : "{}"),
        Copar.Lines("P X", 30, _ => "{}") + "s2: {}\n",
        Copar.Lines("P X", 30, _ => "{}") + "s29: {lost}\n",
        Copar.Lines("X + X", 30, state => state == 29 ? "inj 0 s0" : state == 12 ? "inj 2 s0" : "inj 1 s0"),
        "des (0,3,3)\n(0,a,1)\n(1,a,2)\n",
        "des (0,1,3)\n(0,a,1)\n(1,a,2)\n",
        "des (0,4,3)\n(0,a,1)\n(1,a,2)\n(2,a,7)\n(2,a\n",
        "des (0,1,99999999)\n",
        "P X\n",
        "",
    ];

    private static readonly string ToolPath = Beside("FunctorGen.Tool.dll");

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [Under(Mpich, 1)]
    [Under(Mpich, 2)]
    [Under(OpenMpi, 3)]
    [Under(Mpich, 4)]
    public void Ranks_print_what_one_process_prints(string launcher, int ranks)
    {
        string[] texts =
        [
            .. RandomSystem.All.Draw(60, (ulong)ranks).Select((random, i) => (i % 3) switch
            {
                0 => random.ToString(),
                1 => random.Text(state => $"{state + 1}").Replace(", ", ",\n"),
                _ => random.Text(state => state % 2 == 0 ? $"é{state}x" : $"q{99 - state}"),
            }),
            .. Gen.Select(Gen.Int[0, 11], Gen.Int[0, 1], Gen.Int[0, 11], Gen.Int[0, 40]).Array[0, 25].Draw(20, (ulong)ranks).Select(edges =>
                $"des (3,{edges.Length},12)\n{string.Concat(edges.Select(edge => $"({edge.Item1},l{edge.Item2},{(edge.Item4 < 2 ? $"{edge.Item4} 1/3 " : "")}{edge.Item3})\n"))}"),
            Copar.Lines("2 x X", 300, state => $"({(state % 150 == 0 ? 1 : 0)}, s{(state + 1) % 300})"),
            Example.All["probabilistic"].Files[0].Text,
            Copar.Lines("P(N x X)\n# Initial: s17 with 0.25, s3 with 0.75\n# action 0 is go", 20, state => state == 0 ? "{}" : $"{{(0, s{state - 1})}}"),
            .. BadFiles,
        ];
        var paths = texts.Select((text, i) => _folder.Write($"{i}", text)).Append(_folder["legacy"]).Append(_folder["missing"]).ToList();
        File.WriteAllBytes(_folder["legacy"], System.Text.Encoding.Latin1.GetBytes(Copar.Lines("P X", 20, _ => "{}") + "é: {s1}\n"));
        static string[][] CommandsOn(string path) => [["refine", path], ["minimize", path], ["minimize", path, "--reachable", "--map", "-"]];

        // More ranks than cores are slow, so there the 80 random files take turns at the commands. Each style still meets each command and tuning.
        var onEach = paths.SelectMany((path, i) => ranks > 2 && i < 80 ? [CommandsOn(path)[i / 3 % 3]] : CommandsOn(path));
        string[][] commands = [.. onEach, ["minimize", paths[60], "--from", "7"], ["minimize", paths[80], "--from", "s77"]];
        var runs = RunAll(launcher, ranks, commands);
        Assert.All(commands, (command, i) =>
        {
            var alone = ToolRun.Of(command);
            Assert.Equal(alone, runs[0][i]);
            Assert.All(runs.Skip(1), others => Assert.Equal(new(alone.Status, "", ""), others[i]));
        });
    }

    [Theory]
    [Under(Mpich, 2)]
    [Under(OpenMpi, 2)]
    public void What_it_cannot_do_is_refused_once(string launcher, int ranks)
    {
        var (drn, aut) = (Example.All["drn"].Save(_folder), Example.All["aut"].Save(_folder));
        string[][] commands = [["refine", drn], ["refine", "-"], ["refine", "any", "-e", "weak"], ["minimize", aut, "--to", "dot"]];
        var runs = RunAll(launcher, ranks, commands);
        Assert.All(runs[0], run => Assert.Equal((2, true), (run.Status, run.Error.Contains("--distributed"))));
        Assert.All(runs[1], run => Assert.Equal(new(2, "", ""), run));
    }

    [Theory]
    [Under(OpenMpi, 1)]
    [Under(OpenMpi, 2)]
    [Under(Mpich, 3)]
    public void Records_get_the_blocks_quotient_and_errors_of_one_process(string launcher, int ranks) =>
        Assert.All(Results<Dictionary<string, string[]>>(launcher, ranks, "library"), result =>
        {
            Assert.Equal(result["expected"], result["found"]);
            Assert.StartsWith("NotSupportedException: Dated", result["refused"][0]);
        });

    [Theory]
    [Under(Mpich, 2)]
    [Under(OpenMpi, 2)]
    public void Faults_of_the_processor_stay_exceptions(string launcher, int ranks) =>
        Assert.All(Results<string[]>(launcher, ranks, "faults"), caught => Assert.Equal(["NullReferenceException", "DivideByZeroException"], caught));

    [Theory]
    [Under(Mpich, 3)]
    [Under(OpenMpi, 3)]
    public void A_rank_that_leaves_fails_the_others(string launcher, int ranks) =>
        Assert.StartsWith("InvalidOperationException: Rank 1", Results<string>(launcher, ranks, "leave")[2]);

    [Theory]
    [Under(Mpich, 2)]
    [Under(OpenMpi, 2)]
    public void A_rank_that_dies_ends_the_job_with_no_output(string launcher, int ranks)
    {
        var path = _folder.Write("deep.copar", Copar.Lines("2 x X", 300_000, state => state == 0 ? "(1, s0)" : $"(0, s{state - 1})"));
        Assert.NotEqual(0, Launch(launcher, ranks, "die", "minimize", path, "--distributed", "-o", _folder["small.copar"]).Status);
        Assert.Equal(["deep.copar"], _folder.Names);
    }

    [Theory]
    [Under(Mpich, "libmpi.so.40", "does not match the launcher")]
    [Under(OpenMpi, "libmpich.so.12", "does not match the launcher")]
    [Under(OpenMpi, "libnone.so", "apt install openmpi-bin")]
    public void A_library_that_is_not_the_launchers_is_an_error_with_no_output(string launcher, string library, string message)
    {
        var path = _folder.Write("one.aut", "des (0,0,1)\n");
        string[] command = ["dotnet", ToolPath, "minimize", path, "--distributed", "-o", _folder["small.aut"]];
        var run = Start(Job(launcher, 2, ["env", $"FUNCTORGEN_MPI_LIBRARY={library}", .. command]));
        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Equal(["one.aut"], _folder.Names);
    }

    [Theory]
    [Under(Mpich)]
    [Under(OpenMpi)]
    public void Standard_output_passes_the_launcher_unchanged(string launcher)
    {
        var path = _folder.Write("bell.aut", "des (0,2,2)\n(0,\"\a\",1)\n(1,\"\a\",0)\n");
        var run = Start(Job(launcher, 2, ["env", "TERM=xterm", "dotnet", ToolPath, "minimize", path, "--distributed"]));
        Assert.Equal((0, ToolRun.Of("minimize", path).Output), (run.Status, run.Output));
    }

    [Theory]
    [Under(OpenMpi)]
    public void A_mistake_is_told_once_even_if_rank_0_is_late(string launcher)
    {
        const string LateStart = """[ "$OMPI_COMM_WORLD_RANK" != 0 ] || sleep 4; exec "$@" """;
        var run = Start(Job(launcher, 2, ["sh", "-c", LateStart, "sh", "dotnet", ToolPath, "refine", "--distributed"]));
        Assert.Equal((2, 1), (run.Status, run.Error.AsSpan().Count("functorgen --help")));
    }

    [Theory]
    [InlineData("libnone.so")]
    [InlineData("libc.so.6")]
    public void Without_MPI_the_tool_says_what_to_install(string library)
    {
        var run = Start(new("dotnet", [ToolPath, "refine", "any", "--distributed"]) { Environment = { ["FUNCTORGEN_MPI_LIBRARY"] = library } });
        Assert.Equal(2, run.Status);
        Assert.Contains("Install MPICH or Open MPI", run.Error);
    }

    [Fact]
    public void Numbers_of_states_may_need_64_bits()
    {
        var codes = new StateCodes { Count = 1L << 40 };
        var fields = new Fields("4294967297 1"u8, 0);
        Assert.Equal((4294967297, 1), (codes.NumberOf(codes.Read(ref fields, [])), codes.NumberOf(codes.Read(ref fields, []))));
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>Open MPI would refuse root and more ranks than cores, and would put the ranks of all jobs on the same cores.</summary>
    private static ProcessStartInfo Job(string launcher, int ranks, string[] command)
    {
        string[] options = launcher == OpenMpi ? ["--allow-run-as-root", "--oversubscribe", "--bind-to", "none"] : [];
        return new(launcher, [.. options, "-n", $"{ranks}", .. command]);
    }

    private static ToolRun Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The job hangs.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    private ToolRun Launch(string launcher, int ranks, string scenario, params string[] arguments) =>
        Start(Job(launcher, ranks, ["dotnet", Beside("FunctorGen.TestRank.dll"), scenario, _folder[""], .. arguments]));

    private ToolRun[][] RunAll(string launcher, int ranks, string[][] commands)
    {
        var list = JsonSerializer.Serialize(commands.Select(command => command.Append("--distributed")));
        return Results<ToolRun[]>(launcher, ranks, "commands", _folder.Write("commands", list));
    }

    private T[] Results<T>(string launcher, int ranks, string scenario, params string[] arguments)
    {
        var run = Launch(launcher, ranks, scenario, arguments);
        Assert.True(run.Status == 0, run.Output + run.Error);
        return [.. Enumerable.Range(0, ranks).Select(rank => JsonSerializer.Deserialize<T>(_folder.Read($"{rank}.json"))!)];
    }
}
