using System.Text;
using System.Text.Json;
using FunctorGen.Mpi;
using FunctorGen.TestRank;
using FunctorGen.Tool;

// Arguments: a scenario, a folder for each rank's results as JSON, and the scenario's own.
using var world = MpiWorld.Join();
object results = args[0] switch
{
    "commands" => JsonSerializer.Deserialize<string[][]>(File.ReadAllText(args[2]))!.Select(RunTool).ToList(),
    "library" => Library.Run(world),
    "faults" => new[] { Caught(() => args.ElementAtOrDefault(9)!.Length), Caught(() => world.Size / (args.Length - 2)) },
    "leave" => world.Rank == 1 ? "left" : Library.Failure(() => world.Minimize<Indexed>([])),
    _ => Die(args[2..]),
};
File.WriteAllText(Path.Combine(args[1], $"{world.Rank}.json"), JsonSerializer.Serialize(results));

static string Caught(Func<int> work) => Library.Failure(() => work()).Split(':')[0];

// The cases take turns at the usual sizes, tiny batches, colliding hashes, and ids that need 64 bits.
static object RunTool(string[] arguments, int index)
{
    DistributedJob.Tuning = (index % 4 == 0 ? 1 << 18 : 200, index % 4 == 0 ? 1 << 16 : 64, index % 4 == 2 ? 1UL << 63 : ulong.MaxValue, index % 4 == 3 ? 31 : 0);
    using var output = new MemoryStream();
    using var error = new StringWriter { NewLine = "\n" };
    using var terminal = new Terminal(() => Stream.Null, () => output, () => error);
    return new { Status = CommandLine.Run(arguments, terminal), Output = Encoding.UTF8.GetString(output.ToArray()), Error = error.ToString() };
}

// Rank 1 dies a moment into a job that would take far longer.
int Die(string[] arguments)
{
    using var timer = new Timer(_ => System.Diagnostics.Process.GetCurrentProcess().Kill(), null, world.Rank == 1 ? 300 : Timeout.Infinite, Timeout.Infinite);
    using var terminal = Terminal.OfProcess();
    return CommandLine.Run(arguments, terminal);
}
