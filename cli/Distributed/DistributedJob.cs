using System.CommandLine;
using System.Diagnostics;
using FunctorGen.Engine;
using FunctorGen.Formats;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Kernels;
using FunctorGen.Memory;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Tool.Distributed;

/// <summary>Writes a rank's part of a command's main output.</summary>
internal delegate void PartOutput(FilePart part, PartWriter writer, Collector text);

/// <summary>Runs a command on all ranks of an MPI job. Only rank 0 speaks, and it writes only once the others have done their part.</summary>
internal sealed class DistributedJob(Job job, JobOptions options, ParseResult given, Terminal terminal)
{
    /// <summary>Whether a launcher says that this is not rank 0. It serves failures that come before MPI is up.</summary>
    public static bool IsOtherRank => (Environment.GetEnvironmentVariable("PMI_RANK") ?? Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_RANK")) is not (null or "0");

    /// <summary>Sizes that tests change, so that small systems take the paths of large ones.</summary>
    public static (int BatchBytes, int ChunkSize, ulong HashMask, int IdShift) Tuning { get; set; } = (1 << 18, ChunkReader.UsualSize, ulong.MaxValue, 0);

    /// <param name="write">Writes the output.</param>
    /// <param name="isWritable">Whether the output that was asked for can be written for an input of a format.</param>
    public int Run(PartOutput write, Func<FileFormat, bool> isWritable)
    {
        using var ranks = Join();
        if (ranks is null)
        {
            return ExitStatus.Error;
        }

        var post = new Post(ranks, Tuning.BatchBytes);
        using var owned = new Outputs();
        Statistics statistics;
        try
        {
            statistics = Work(post, owned, write, isWritable);
        }
        catch (ModelFileException) when (ranks.Rank > 0)
        {
            return ExitStatus.Error;
        }
        catch (Exception failure) when (failure is not ModelFileException)
        {
            // The other ranks know nothing of it, and may be waiting for this one.
            terminal.Error.WriteLine($"rank {ranks.Rank}: {CommandLine.Describe(failure)}");
            ranks.Abort(ExitStatus.Error);
            throw;
        }

        ranks.Dispose();
        if (ranks.Rank == 0)
        {
            owned.ForEach(output => job.Output(output.Path).Write(output.Text.CopyTo));
            job.Finish(statistics);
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
            terminal.Error.Write(IsOtherRank ? "" : $"functorgen: {missing.Message}\n");
            return null;
        }
    }

    private Statistics Work(Post post, Outputs outputs, PartOutput write, Func<FileFormat, bool> isWritable)
    {
        var (ranks, clock) = (post.Ranks, Stopwatch.StartNew());
        using var team = new Team(given.GetValue(options.Threads) ?? 1, default);
        var part = Read(post, team, isWritable);
        team.Dispose();
        Garbage.Release(part.File.System.WordCount);
        var (parseTime, settings) = (clock.Elapsed, new RunSettings(team) { HashMask = Tuning.HashMask });
        var partition = new DistributedRefiner(part.Share, UsualShapes.RefinerFor(part.File.System.Schema), settings) { IdShift = Tuning.IdShift }.Refine();
        var (refineTime, bytesSent) = (clock.Elapsed - parseTime, ranks.Gather(ranks.BytesSent).Sum());
        Garbage.Release(part.File.System.WordCount);
        var writer = new PartWriter(part, partition);
        outputs.Add((given.GetValue(options.Output), new(post)));
        try
        {
            write(part, writer, outputs[0].Text);
        }
        catch (ConversionException refusal)
        {
            throw FileWriting.Refusal(outputs[0].Path ?? "<stdout>", refusal);
        }

        if (given.GetValue(options.Map) is { } map)
        {
            outputs.Insert(0, (map, new(post)));
            writer.WriteMap(outputs[0].Text);
        }

        var edges = ranks.Gather(job.WantsStatistics ? part.File.System.CountEdges() : 0).Sum();
        return new(part.Share.States.Total, edges, partition.Blocks.Total, parseTime, refineTime, settings) { More = [("ranks", ranks.Size), ("bytes_sent", bytesSent)] };
    }

    /// <summary>Every <see cref="ModelFileException"/> from here is thrown on all ranks, since they read the same header and share their failures.</summary>
    private FilePart Read(Post post, Team team, Func<FileFormat, bool> isWritable)
    {
        var path = given.GetRequiredValue(options.File);
        InputText? opened = null;
        post.Together(() => opened = path == "-" ? throw new ModelFileException("functorgen: --distributed needs a file that all ranks can read, not standard input") : job.Open(path));
        using var text = opened!;
        if (post.Ranks.Gather(text.Length).Distinct().Count() > 1)
        {
            throw new ModelFileException($"{path}: the ranks see different files under this name");
        }

        var reading = post.Ranks.Rank == 0 ? job.Context.Options : options.ForReading(given);
        var context = new ReadContext(team, reading) { Path = path, ChunkSize = Tuning.ChunkSize };
        return FileReading.Detect(text, context) switch
        {
            not (FileFormat.Copar or FileFormat.Aut) => throw new ModelFileException($"{path}: --distributed reads only CoPaR and .aut files"),
            var format when !isWritable(format) => throw new ModelFileException($"{path}: --distributed writes no pictures, and a quotient only in the input's format"),
            var format => text.Parse(() => format == FileFormat.Aut ? AutParts.Read(post, text, context) : new CoparParts(post, text, context).Read(), reading.Notify),
        };
    }

    private sealed class Outputs : List<(string? Path, Collector Text)>, IDisposable
    {
        public void Dispose() => ForEach(output => output.Text.Dispose());
    }
}
