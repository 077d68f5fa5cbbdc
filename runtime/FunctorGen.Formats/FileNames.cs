namespace FunctorGen.Formats;

/// <summary>What a file's name says.</summary>
internal static class FileNames
{
    public static string Uncompressed(string path) => Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".XZ" ? path[..^3] : path;

    /// <summary>The path without its extensions, which the files of one model share.</summary>
    public static string Stem(string path) => Path.ChangeExtension(Uncompressed(path), null);

    /// <summary>The format of the extension, which for <c>.tra</c> may also be Storm's.</summary>
    public static FileFormat? FormatOf(string path) => Path.GetExtension(Uncompressed(path)).ToUpperInvariant() switch
    {
        ".COPAR" or ".COALGEBRA" => FileFormat.Copar,
        ".AUT" => FileFormat.Aut,
        ".TRA" or ".PEXP" => FileFormat.Prism,
        ".DRN" => FileFormat.Drn,
        ".TMB" or ".TIMBUK" => FileFormat.Timbuk,
        ".DOT" or ".GV" => FileFormat.Dot,
        ".MMD" or ".MERMAID" => FileFormat.Mermaid,
        _ => null,
    };
}
