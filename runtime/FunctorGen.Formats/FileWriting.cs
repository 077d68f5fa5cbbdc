using FunctorGen.Formats.Output;

namespace FunctorGen.Formats;

/// <summary>Hands a system to the writer of a format, or refuses if the format cannot say all of it.</summary>
internal static class FileWriting
{
    /// <summary>The format that was asked for, or else that of the path's extension, or else the input's.</summary>
    public static IFormat FormatFor(FileFormat? asked, string? path, FileFormat input)
    {
        var own = FormatList.Of(asked ?? input);

        // Formats may share an extension, and then a file stays in its own.
        if (asked is not null || path is null || own.HasExtensionOf(path))
        {
            return own;
        }

        return FormatList.OfPath(path) ?? own;
    }

    public static void Write(SystemFile file, Destination destination)
    {
        try
        {
            var format = FormatFor(destination.Options.Format, destination.Path, file.Format);
            format.Write(format.Fit(file, new(destination.Options.Exact, destination.Warn)), destination);
        }
        catch (ConversionException refusal)
        {
            throw Refusal(destination.Name, refusal);
        }
    }

    /// <summary>Writes a file and those that belong beside it, whole or not at all.</summary>
    public static void Save(SystemFile file, string path, WriteOptions options)
    {
        using var files = new OutputFiles(options.CancellationToken);
        Write(file, Destination.OfPath(path, files, options));
        files.Commit();
    }

    public static ModelFileException Refusal(string name, ConversionException cause) =>
        new($"{name}: cannot be written without losing meaning: {cause.Message}", cause);
}
