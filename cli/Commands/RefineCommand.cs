using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Output;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen refine</c>: prints the blocks.</summary>
internal sealed class RefineCommand(JobOptions options, Terminal terminal)
{
    public Command Create()
    {
        var pictures = FormatList.Titles(format => format.DrawsBlocks);
        var command = new Command("refine", $"Print the blocks of states that behave alike, or draw them for outputs in {pictures}.")
        {
            options.File, options.Output, options.To, options.Map, options.Distributed,
        };
        options.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        using var job = new Job(options, given, terminal);
        var picture = FormatAskedFor(given);
        if (given.GetValue(options.Distributed))
        {
            return new DistributedJob(job, options, given, terminal).Run((_, writer, text) => writer.WriteBlocks(text), _ => picture is null);
        }

        if (picture is { DrawsBlocks: false })
        {
            throw new InvalidSystemException("refine writes a list of blocks or a picture; minimize writes a system");
        }

        var space = job.Open(given.GetRequiredValue(options.File));
        var minimization = space.Minimize(job.ForMinimizing);
        job.WriteMap(output => BlockMap.Write(space.File.Names, minimization.BlockOf, output));
        if (picture is null)
        {
            job.Output(isForReading: true).Write(output => BlockListing.Write(space.File.Names, minimization.Refinement.Partition, output, job.ForMinimizing));
        }
        else
        {
            minimization.Draw(job.Output(isForReading: false));
        }

        job.Finish(minimization.Refinement);
        return ExitStatus.Success;
    }

    private IFormat? FormatAskedFor(ParseResult given)
    {
        if (given.GetValue(options.To) is { } format)
        {
            return FormatList.Of(format);
        }

        return given.GetValue(options.Output) is { } path ? FormatList.OfPath(path) : null;
    }
}
