using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;
using FunctorGen.Tool.Distributed;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen refine</c>: prints the blocks.</summary>
internal static class RefineCommand
{
    public static Command Create(JobOptions options, Terminal terminal)
    {
        var command = new Command("refine", "Print the blocks of states that behave alike, or draw them for an output in DOT or Mermaid.") { options.File, options.Output, options.To, options.Map, options.Distributed };
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal);
            var picture = given.GetValue(options.To) ?? (given.GetValue(options.Output) is { } path ? FileNames.FormatOf(path) : null);
            if (given.GetValue(options.Distributed))
            {
                return new DistributedJob(job, options, given, terminal).Run((_, writer, text) => writer.WriteBlocks(text), _ => picture is null);
            }

            if (picture is not (null or FileFormat.Dot or FileFormat.Mermaid))
            {
                throw new InvalidSystemException("refine writes a list of blocks or a picture; minimize writes a system");
            }

            var file = job.Read(given.GetRequiredValue(options.File));
            var partition = job.Refine(file.System);
            if (given.GetValue(options.Map) is { } map)
            {
                job.Output(map).Write(output => BlockMap.Write(file.Names, partition, null, output));
            }

            var destination = job.Output(given.GetValue(options.Output));
            if (picture is { } format)
            {
                FileWriting.Write(file, format, destination, partition);
            }
            else
            {
                destination.Write(output => Print(partition, file.Names, output));
            }

            job.Finish();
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
    }
}
