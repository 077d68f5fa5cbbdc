using System.IO.Compression;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Output;

/// <summary>Writes files under temporary names and gives them their own only when all are whole, so a failure leaves what was there.</summary>
internal sealed class OutputFiles(CancellationToken cancellation) : IDisposable
{
    private readonly List<(string Temporary, string Path)> _written = [];

    /// <summary>Writes a file, through gzip if its name ends in .gz.</summary>
    /// <exception cref="ModelFileException">It cannot be written.</exception>
    public void Write(string path, Action<TextOutput> write)
    {
        try
        {
            using var file = Create(path);
            using (var gzip = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null)
            {
                var output = new TextOutput((Stream?)gzip ?? file, cancellation: cancellation);
                write(output);
                output.Flush();
            }

            file.Flush(flushToDisk: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            var cause = failure switch
            {
                DirectoryNotFoundException => "there is no such folder",
                UnauthorizedAccessException => "permission is denied",
                ArgumentOutOfRangeException => "it is too large for the file system",
                _ => failure.Message.Split(" : '")[0],
            };
            throw new ModelFileException($"{path}: cannot be written: {cause}", failure);
        }
    }

    public void Commit()
    {
        cancellation.Checkpoint();
        _written.ForEach(file => File.Move(file.Temporary, file.Path, overwrite: true));
        _written.Clear();
    }

    public void Dispose() => _written.ForEach(file => File.Delete(file.Temporary));

    private FileStream Create(string path)
    {
        var target = new FileInfo(path.Length > 0 ? path : ".");
        if (Directory.Exists(target.FullName) || path.EndsWith(".xz", StringComparison.OrdinalIgnoreCase))
        {
            throw new IOException(Directory.Exists(target.FullName) ? "it is a folder" : "xz is only read; use .gz");
        }

        // A device or a pipe must not be replaced by a file.
        if (target is { Exists: true } && (target.Length == 0 || target.LinkTarget is not null))
        {
            var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            var resolved = existing.CanSeek ? target.ResolveLinkTarget(returnFinalTarget: true) ?? target : target;
            if (!existing.CanSeek || resolved.FullName.StartsWith("/dev/", StringComparison.Ordinal) || target.DirectoryName is "/dev" or "/dev/fd")
            {
                return existing;
            }

            existing.Dispose();
        }

        var final = (target.LinkTarget is null ? target : target.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        if (_written.Exists(other => other.Path == final))
        {
            throw new IOException("two outputs have this name");
        }

        var temporary = Path.Combine(Path.GetDirectoryName(final)!, $".functorgen-{Path.GetRandomFileName()}");
        var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);
        _written.Add((temporary, final));
        if (!OperatingSystem.IsWindows() && File.Exists(final))
        {
            File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(final));
        }

        return file;
    }
}
