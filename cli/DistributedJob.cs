using System.CommandLine;
using System.Diagnostics;
using FunctorGen.Engine;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Hosting;
using FunctorGen.Kernels;
using FunctorGen.Mpi.Files;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Tool;

/// <summary>Writes a rank's part of a command's main output.</summary>
internal delegate void PartOutput(DistributedFile file, PartWriter writer, Collector text);

/// <summary>Runs a command on all ranks of an MPI job. Only rank 0 speaks, and it writes only once the others have done their part.</summary>
internal sealed class DistributedJob(Job job, JobOptions options, ParseResult given, Terminal terminal)
{
    /// <summary>Whether a launcher says that this is not rank 0. It serves failures that come before MPI is up.</summary>
    public static bool IsOtherRank => Launcher.OfProcess.Rank > 0;

    /// <summary>Sizes that tests change, so that small systems take the paths of large ones.</summary>
    public static (int BatchBytes, int ChunkSize, ulong HashMask, int IdShift) Tuning { get; set; } =
        (1 << 18, ChunkReader.UsualSize, ulong.MaxValue, 0);

    /// <param name="write">Writes the output.</param>
    /// <param name="isWritable">Whether the output that was asked for can be written for an input of a format.</param>
    public int Run(PartOutput write, Func<IFormat, bool> isWritable)
    {
        using var ranks = Join();
        if (ranks is null)
        {
            return ExitStatus.Error;
        }

        var post = new Post(ranks, Tuning.BatchBytes);
        using var text = new Collector(post);
        using var map = given.GetValue(options.Map) is null ? null : new Collector(post);
        Statistics statistics;
        try
        {
            statistics = Work(post, isWritable, (file, writer) =>
            {
                write(file, writer, text);
                if (map is not null)
                {
                    writer.WriteMap(map);
                }
            });
        }
        catch (ModelFileException failure)
        {
            // It is said before MPI ends, since Open MPI kills this rank once another has exited with an error.
            if (ranks.Rank == 0)
            {
                terminal.Say(CommandLine.Describe(failure));
            }

            return ExitStatus.Error;
        }
        catch (Exception failure)
        {
            // The other ranks know nothing of it, and may be waiting for this one.
            terminal.Say($"rank {ranks.Rank}: {CommandLine.Describe(failure)}");
            ranks.Abort(ExitStatus.Error);
            throw;
        }

        ranks.Dispose();
        if (ranks.Rank == 0)
        {
            job.WriteMap(output => map!.CopyTo(output));
            job.Output(isForReading: given.CommandResult.Command.Name == "refine").Write(text.CopyTo);
            job.Finish(() => statistics);
        }

        return ExitStatus.Success;
    }

    private Communicator? Join()
    {
        try
        {
            return new();
        }
        catch (PlatformNotSupportedException missing)
        {
            // Each rank speaks: the library may be missing on its machine alone, and rank 0 may be killed before it gets here.
            terminal.Say($"functorgen: {missing.Message}");
            return null;
        }
    }

    private Statistics Work(Post post, Func<IFormat, bool> isWritable, Action<DistributedFile, PartWriter> write)
    {
        var ranks = post.Ranks;
        var clock = Stopwatch.StartNew();
        using var scope = new Scope(given.GetValue(options.Threads) ?? 1, default);
        var file = DistributedFile.Open(post, ContextFor(ranks.Rank, scope.Team), isWritable);
        var system = file.Local.System;
        Garbage.Release(system.WordCount);
        var parseTime = clock.Elapsed;

        var settings = new RunSettings(scope) { HashMask = Tuning.HashMask };
        var partition = file.Refine(settings, Tuning.IdShift);
        var refineTime = clock.Elapsed - parseTime;
        var bytesSent = ranks.Gather(ranks.BytesSent).Sum();
        Garbage.Release(system.WordCount);
        try
        {
            write(file, new(file, partition));
        }
        catch (ConversionException refusal)
        {
            throw FileWriting.Refusal(given.GetValue(options.Output) ?? Job.StandardOutput, refusal);
        }

        var edges = ranks.Gather(job.WantsStatistics ? system.CountEdges() : 0).Sum();
        return new(file.Share.States.Total, edges, partition.Blocks.Total, parseTime, refineTime, settings)
        {
            More = [("ranks", ranks.Size), ("bytes_sent", bytesSent)],
        };
    }

    private ReadContext ContextFor(int rank, Team team)
    {
        var path = given.GetRequiredValue(options.File);
        if (path == "-")
        {
            throw new ModelFileException("functorgen: --distributed needs a file that all ranks can read, not standard input");
        }

        var reading = job.ForReading with { Progress = null };
        if (job.ForMinimizing.Equivalence != Equivalence.Strong || reading.Hidden is { Count: > 0 })
        {
            throw new ModelFileException("functorgen: --distributed finds only strong bisimilarity, and does not go with --tau");
        }

        return new(team, rank == 0 ? reading : reading with { Notify = null }) { Path = path, ChunkSize = Tuning.ChunkSize };
    }
}
