using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen refine</c>: prints the blocks.</summary>
internal static class RefineCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        var file = new Argument<string>("FILE") { Description = "The system, or - for standard input." };
        var command = new Command("refine", "Print the blocks of states that behave alike.") { file };
        var options = new JobOptions();
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal, cancellation);
            var model = job.Read(given.GetRequiredValue(file));
            Print(job.Refine(model.System), model.Names, job.StandardOutput());
            job.Report();
            return ExitStatus.Success;
        });
        return command;
    }

    private static void Print(Partition partition, StateNames names, TextOutput output)
    {
        var (states, starts) = partition.Members();
        for (var block = 0; block < partition.BlockCount; block++)
        {
            output.Write("Block "u8).Write(block).Write(':');
            for (var i = starts[block]; i < starts[block + 1]; i++)
            {
                names.Write(states[i], i == starts[block] ? output.Write(' ') : output.Write(", "u8));
            }

            output.Write('\n');
        }

        output.Flush();
    }
}
