using System.Globalization;
using FunctorGen.Engine;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi.Files;

/// <summary>A file whose states are spread over the ranks of an MPI job.</summary>
internal sealed class DistributedFile
{
    private DistributedFile(IPartFormat format, FilePart part, Post post)
    {
        (Format, Local, Initial) = (format, part.File, part.Initial);
        Share = new(post, Local.System, new(post.Ranks, Local.System.StateCount), part.OutsideCount, part.OutsideState);
    }

    public IPartFormat Format { get; }

    /// <summary>This rank's states.</summary>
    public SystemFile Local { get; }

    /// <summary>The same, with their ties to other ranks.</summary>
    public Share Share { get; }

    /// <summary>The numbers of the initial states of the whole file.</summary>
    public long[] Initial { get; }

    /// <summary>Collective. Every <see cref="ModelFileException"/> is thrown on all ranks.</summary>
    /// <param name="post">The job.</param>
    /// <param name="context">The path, which all ranks can read, and how to read it.</param>
    /// <param name="isWritable">Whether the output that is wanted can be written for an input of a format.</param>
    public static DistributedFile Open(Post post, ReadContext context, Func<IFormat, bool> isWritable)
    {
        var ranks = new ReadingRanks(post);
        var path = context.Path!;
        InputText? opened = null;
        ranks.Together(() => opened = InputText.Open(path, context.Options.CancellationToken));
        using var text = opened!;
        if (ranks.Gather(text.Length).Distinct().Count() > 1)
        {
            throw new ModelFileException($"{path}: the ranks see different files under this name");
        }

        var format = FileReading.Detect(text, context);
        if (format.Parts is not { } parts)
        {
            throw new ModelFileException($"{path}: --distributed reads only {FormatList.Titles(other => other.Parts is not null)} files");
        }

        if (!isWritable(format))
        {
            throw new ModelFileException($"{path}: --distributed writes no pictures, and a quotient only in the input's format");
        }

        return new(parts, text.Parse(() => parts.ReadPart(text, context, ranks), context.Options.Notify), post);
    }

    /// <summary>Collective.</summary>
    public DistributedPartition Refine(RunSettings settings, int idShift) =>
        new DistributedRefiner(Share, UsualShapes.RefinerFor(Local.System.Schema), settings) { IdShift = idShift }.Refine();

    public string NameOf(int state) => Local.HasNames ? Local.Names[state] : Numeral(Share.States.First + state);

    public void WriteName(int state, TextOutput output)
    {
        if (Local.HasNames)
        {
            Local.Names.Write(state, output);
        }
        else
        {
            output.Write(Share.States.First + state);
        }
    }

    /// <summary>Collective. The number of the state of a name, or -1.</summary>
    public long Find(string name)
    {
        if (Local.HasNames)
        {
            var state = Local.Names.Find(name);
            return Share.Post.Ranks.Gather(state < 0 ? -1 : Share.States.First + state).Max();
        }

        var isNumeral = long.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && name == Numeral(number);
        return isNumeral && number < Share.States.Total ? number : -1;
    }

    private static string Numeral(long number) => number.ToString(CultureInfo.InvariantCulture);
}
