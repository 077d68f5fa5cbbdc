using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Output;

/// <summary>Where a system is written: a path, beside which further files may go, or a stream.</summary>
internal sealed class Destination(string? path, OutputFiles files, Func<TextOutput>? stream, Action<string>? notify)
{
    public string? Path { get; } = path;

    public string Name => Path ?? "<stdout>";

    public void Write(Action<TextOutput> write)
    {
        if (Path is not null)
        {
            files.Write(Path, write);
            return;
        }

        var output = stream!();
        write(output);
        output.Flush();
    }

    /// <summary>Writes the files that belong beside the main one, each given by what follows their common stem.</summary>
    /// <param name="companions">The files.</param>
    /// <param name="found">Those that a reader would find there now.</param>
    public void WriteBeside(List<(string Ending, Action<TextOutput> Write)> companions, IEnumerable<string> found)
    {
        var paths = companions.ConvertAll(companion => FileNames.Stem(Path!) + companion.Ending + Path![FileNames.Uncompressed(Path!).Length..]);
        if (found.FirstOrDefault(existing => !paths.Contains(existing)) is { } stale)
        {
            throw new ConversionException($"{stale} would be read along with it, and does not belong to the quotient; remove that file or choose another name");
        }

        foreach (var (companion, beside) in companions.Zip(paths))
        {
            files.Write(beside, companion.Write);
        }
    }

    public void Warn(string warning) => notify?.Invoke($"{Name}: warning: {warning}");
}
