namespace FunctorGen.Formats.Files;

/// <summary>What a file's name says.</summary>
internal static class FileNames
{
    public static string Uncompressed(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".XZ" ? path[..^3] : path;

    /// <summary>The path without its extensions, which the files of one model share.</summary>
    public static string Stem(string path) => Path.ChangeExtension(Uncompressed(path), null);

    public static bool HasExtension(string path, string extension) =>
        Uncompressed(path).EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>A path as one word of a command that a message suggests.</summary>
    public static string ForShell(string path) => path.Any(" ()&;$*?<>|".Contains) ? $"'{path}'" : path;
}
