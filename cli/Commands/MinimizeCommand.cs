using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Output;
using FunctorGen.Mpi.Files;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen minimize</c>: writes the quotient.</summary>
internal sealed class MinimizeCommand(JobOptions options, Terminal terminal)
{
    private readonly Option<string[]> _from = new("--from")
    {
        Description = "Keep only what this state reaches, and make it the initial state. May be repeated.",
        HelpName = "STATE",
    };

    private readonly Option<bool> _reachable = new("--reachable") { Description = "Keep only what the initial states reach." };

    private readonly Option<bool> _deterministic = new("--deterministic")
    {
        Description = "Write the least deterministic system instead, under trace, weak-trace or language.",
    };

    public Command Create()
    {
        var command = new Command("minimize", "Write the quotient, with one state for each block.")
        {
            options.File, options.Output, options.To, options.Exact, _from, _reachable, _deterministic, options.Map, options.Distributed,
        };
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal);
            return given.GetValue(_deterministic) ? Determinize(job, given)
                : given.GetValue(options.Distributed) ? RunOnAllRanks(job, given)
                : Run(job, given);
        });
        return command;
    }

    private int Run(Job job, ParseResult given)
    {
        var space = job.Open(given.GetRequiredValue(options.File));
        var roots = Roots(given, space.File.Initial, name => Job.StateOf(space, name));
        var minimization = space.Minimize(job.ForMinimizing);
        var quotient = minimization.QuotientFrom(roots, out var imageOf);
        job.WriteMap(output => BlockMap.Write(space.File.Names, imageOf, output));
        quotient.WriteTo(job.Output(isForReading: false));
        job.Commit();
        if (terminal.IsInteractive)
        {
            var sizes = Summary.Sizes(space.File, quotient.File, job.Elapsed);
            foreach (var line in Summary.Hints(quotient, job.ForMinimizing).Append(sizes))
            {
                terminal.Say(line);
            }
        }

        job.Finish(minimization.Refinement);
        return ExitStatus.Success;
    }

    private int Determinize(Job job, ParseResult given)
    {
        if (given.GetValue(options.Map) is not null || given.GetValue(options.Distributed))
        {
            throw new InvalidSystemException("the states of a deterministic system are sets, so --deterministic goes with neither --map nor --distributed");
        }

        var space = job.Open(given.GetRequiredValue(options.File));
        var roots = Roots(given, space.File.Initial, name => Job.StateOf(space, name)) ?? space.File.Initial;
        space.Determinize(roots, job.ForMinimizing, out var refinement).WriteTo(job.Output(isForReading: false));
        job.Finish(refinement);
        return ExitStatus.Success;
    }

    private int RunOnAllRanks(Job job, ParseResult given)
    {
        return new DistributedJob(job, options, given, terminal).Run(Write, StaysIn);

        void Write(DistributedFile file, PartWriter writer, Collector text) =>
            writer.WriteQuotient(text, Roots(given, file.Initial, name => StateOf(file, name)));

        long StateOf(DistributedFile file, string name) =>
            file.Find(name) is >= 0 and var state ? state : throw Job.NoSuchState(given.GetRequiredValue(options.File), name);

        bool StaysIn(IFormat format) => format == FileWriting.FormatFor(given.GetValue(options.To), given.GetValue(options.Output), format.Id);
    }

    /// <summary>The states whose reach is kept, or null to keep all.</summary>
    private T[]? Roots<T>(ParseResult given, T[] initial, Converter<string, T> stateOf)
    {
        if (given.GetValue(_from) is [_, ..] names)
        {
            return Array.ConvertAll(names, stateOf);
        }

        return given.GetValue(_reachable) ? initial : null;
    }
}
