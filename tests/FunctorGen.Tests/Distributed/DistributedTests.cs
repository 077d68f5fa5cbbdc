using System.Diagnostics;
using System.Text.Json;
using CsCheck;
using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Text;
using FunctorGen.Tests.Formats;
using FunctorGen.Tests.Oracle;
using FunctorGen.Tests.Tool;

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

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [MpiTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Ranks_print_what_one_process_prints(int ranks)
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
        string[][] commands = [.. paths.SelectMany(CommandsOn), ["minimize", paths[60], "--from", "7"], ["minimize", paths[80], "--from", "s77"]];
        var runs = Results<ToolRun[]>(ranks, "commands", _folder.Write("commands", JsonSerializer.Serialize(commands.Select(command => command.Append("--distributed")))));
        Assert.All(commands, (command, i) =>
        {
            var alone = ToolRun.Of(command);
            Assert.Equal(alone, runs[0][i]);
            Assert.All(runs.Skip(1), others => Assert.Equal(new(alone.Status, "", ""), others[i]));
        });
    }

    [MpiTheory]
    [InlineData(2)]
    public void What_it_cannot_do_is_refused_once(int ranks)
    {
        var (drn, aut) = (Example.All["drn"].Save(_folder), Example.All["aut"].Save(_folder));
        string[][] commands = [["refine", drn], ["refine", "-"], ["refine", "any", "-e", "weak"], ["minimize", aut, "--to", "dot"]];
        var runs = Results<ToolRun[]>(ranks, "commands", _folder.Write("commands", JsonSerializer.Serialize(commands.Select(command => command.Append("--distributed")))));
        Assert.All(runs[0], run => Assert.Equal((2, true), (run.Status, run.Error.Contains("--distributed"))));
        Assert.All(runs[1], run => Assert.Equal(new(2, "", ""), run));
    }

    [MpiTheory]
    [InlineData(1)]
    [InlineData(3)]
    public void Records_get_the_blocks_quotient_and_errors_of_one_process(int ranks) => Assert.All(Results<Dictionary<string, string[]>>(ranks, "library"), result =>
    {
        Assert.Equal(result["expected"], result["found"]);
        Assert.StartsWith("NotSupportedException: Dated", result["refused"][0]);
    });

    [MpiTheory]
    [InlineData(2)]
    public void Faults_of_the_processor_stay_exceptions(int ranks) =>
        Assert.All(Results<string[]>(ranks, "faults"), caught => Assert.Equal(["NullReferenceException", "DivideByZeroException"], caught));

    [MpiTheory]
    [InlineData(3)]
    public void A_rank_that_leaves_fails_the_others(int ranks) => Assert.StartsWith("InvalidOperationException: Rank 1", Results<string>(ranks, "leave")[2]);

    [MpiTheory]
    [InlineData(2)]
    public void A_rank_that_dies_ends_the_job_with_no_output(int ranks)
    {
        var path = _folder.Write("deep.copar", Copar.Lines("2 x X", 300_000, state => state == 0 ? "(1, s0)" : $"(0, s{state - 1})"));
        Assert.NotEqual(0, Launch(ranks, "die", "minimize", path, "--distributed", "-o", _folder["small.copar"]).Status);
        Assert.Equal(["deep.copar"], _folder.Names);
    }

    [Theory]
    [InlineData("libnone.so")]
    [InlineData("libc.so.6")]
    public void Without_MPICH_the_tool_says_what_to_install(string library)
    {
        var run = Start(new("dotnet", [Beside("FunctorGen.Tool.dll"), "refine", "any", "--distributed"]) { Environment = { ["FUNCTORGEN_MPI_LIBRARY"] = library } });
        Assert.Equal(2, run.Status);
        Assert.Contains("Install MPICH", run.Error);
    }

    [Fact]
    public void Numbers_of_states_may_need_64_bits()
    {
        var codes = new StateCodes { Count = 1L << 40 };
        var fields = new Fields("4294967297 1"u8, 0);
        Assert.Equal((4294967297, 1), (codes.NumberOf(codes.Read(ref fields, [])), codes.NumberOf(codes.Read(ref fields, []))));
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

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

    private ToolRun Launch(int ranks, string scenario, params string[] arguments) =>
        Start(new(MpiTheoryAttribute.Launcher!, ["-n", $"{ranks}", "dotnet", Beside("FunctorGen.TestRank.dll"), scenario, _folder[""], .. arguments]));

    private T[] Results<T>(int ranks, string scenario, params string[] arguments)
    {
        var run = Launch(ranks, scenario, arguments);
        Assert.True(run.Status == 0, run.Output + run.Error);
        return [.. Enumerable.Range(0, ranks).Select(rank => JsonSerializer.Deserialize<T>(_folder.Read($"{rank}.json"))!)];
    }
}
