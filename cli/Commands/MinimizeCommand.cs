using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Timbuk;
using FunctorGen.Tool.Distributed;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen minimize</c>: writes the quotient.</summary>
internal static class MinimizeCommand
{
    public static Command Create(JobOptions options, Terminal terminal)
    {
        var from = new Option<string[]>("--from") { Description = "Keep only what this state reaches, and make it the initial state. May be repeated.", HelpName = "STATE" };
        var reachable = new Option<bool>("--reachable") { Description = "Keep only what the initial states reach." };
        var command = new Command("minimize", "Write the quotient, with one state for each block.") { options.File, options.Output, options.To, from, reachable, options.Map, options.Distributed };
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal);
            var path = given.GetRequiredValue(options.File);
            if (given.GetValue(options.Distributed))
            {
                return new DistributedJob(job, options, given, terminal).Run(
                    (part, writer, text) => writer.WriteQuotient(text, given.GetValue(from) is [_, ..] names
                        ? Array.ConvertAll(names, name => part.Find(name) is >= 0 and var state ? state : throw Job.NoSuchState(path, name))
                        : given.GetValue(reachable) ? part.Initial : null),
                    format => format == (given.GetValue(options.To) ?? FileWriting.FormatFor(given.GetValue(options.Output), format)));
            }

            var file = job.Read(path);
            var roots = given.GetValue(from) is [_, ..] names ? Array.ConvertAll(names, name => Job.StateOf(file, path, name)) : given.GetValue(reachable) ? file.Initial : null;
            if (roots is not null && file is TimbukFile { IsForward: true })
            {
                throw new ModelFileException($"{path}: --from and --reachable follow the rules backward from a state, so they do not go with --forward");
            }

            var partition = job.Refine(file.System);
            var quotient = file.Minimized(partition, roots, out var newNumbers);
            if (given.GetValue(options.Map) is { } map)
            {
                job.Output(map).Write(output => BlockMap.Write(file.Names, partition, newNumbers, output));
            }

            var destination = job.Output(given.GetValue(options.Output));
            FileWriting.Write(quotient, given.GetValue(options.To) ?? FileWriting.FormatFor(destination.Path, file.Format), destination);
            job.Finish();
            return ExitStatus.Success;
        });
        return command;
    }
}
