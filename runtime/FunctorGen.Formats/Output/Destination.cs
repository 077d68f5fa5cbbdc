using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Output;

/// <summary>Where a system is written: a path, beside which further files may go, or a stream.</summary>
internal sealed class Destination
{
    private readonly OutputFiles? _files;
    private readonly Stream? _stream;

    private Destination(string name, OutputFiles? files, Stream? stream, WriteOptions options) =>
        (Name, _files, _stream, Options) = (name, files, stream, options);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Null for a stream.</summary>
    public string? Path => _files is null ? null : Name;

    public WriteOptions Options { get; }

    /// <summary>A file that appears only when <paramref name="files"/> are committed.</summary>
    public static Destination OfPath(string path, OutputFiles files, WriteOptions options) => new(path, files, null, options);

    public static Destination OfStream(string name, Stream stream, WriteOptions options) => new(name, null, stream, options);

    public void Write(Action<TextOutput> write)
    {
        if (_files is not null)
        {
            _files.Write(Name, write);
            return;
        }

        var output = new TextOutput(_stream!, cancellation: Options.CancellationToken);
        write(output);
        output.Flush();
    }

    /// <summary>Writes the files that belong beside the main one, each given by what follows their common stem.</summary>
    /// <param name="companions">The files.</param>
    /// <param name="found">Those that a reader would find there now.</param>
    public void WriteBeside(List<(string Ending, Action<TextOutput> Write)> companions, IEnumerable<string> found)
    {
        var packing = Name[FileNames.Uncompressed(Name).Length..];
        var paths = companions.ConvertAll(companion => FileNames.Stem(Name) + companion.Ending + packing);
        if (found.FirstOrDefault(existing => !paths.Contains(existing)) is { } stale)
        {
            throw new ConversionException(
                $"{stale} would be read along with it, and does not belong to the quotient; remove that file or choose another name");
        }

        foreach (var (companion, beside) in companions.Zip(paths))
        {
            _files!.Write(beside, companion.Write);
        }
    }

    public void Warn(string warning) => Options.Notify?.Invoke($"{Name}: warning: {warning}");
}
