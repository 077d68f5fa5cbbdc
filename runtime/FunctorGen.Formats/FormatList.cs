namespace FunctorGen.Formats;

/// <summary>The formats. Where several claim a file, the earliest has it.</summary>
internal static class FormatList
{
    public static IReadOnlyList<IFormat> All { get; } =
    [
        new Copar.CoparFormat(),
        new Aldebaran.AutFormat(),
        new Prism.PrismFormat(),
        new Storm.StormFormat(),
        new Drn.DrnFormat(),
        new Umb.UmbFormat(),
        new Timbuk.TimbukFormat(),
        new Att.AttFormat(),
        new Dot.DotFormat(),
        new Mermaid.MermaidFormat(),
    ];

    /// <summary>The format of a file that no other claims. It can hold any system.</summary>
    public static IFormat Default => All[0];

    public static IEnumerable<FormatOption> Options => All.SelectMany(format => format.Options).Distinct();

    public static IFormat Of(FileFormat id) =>
        All.FirstOrDefault(format => format.Id == id)
        ?? throw new ArgumentOutOfRangeException(nameof(id), id, "There is no such format.");

    /// <summary>The format of a path's extension, or null.</summary>
    public static IFormat? OfPath(string path) => All.FirstOrDefault(format => format.HasExtensionOf(path));

    public static bool HasExtensionOf(this IFormat format, string path) =>
        format.Extensions.Any(extension => FileNames.HasExtension(path, extension));

    /// <summary>The titles of some formats, as in "CoPaR, .aut and PRISM".</summary>
    public static string Titles(Func<IFormat, bool> isWanted)
    {
        string[] titles = [.. All.Where(isWanted).Select(format => format.Title)];
        return titles.Length == 1 ? titles[0] : $"{string.Join(", ", titles[..^1])} and {titles[^1]}";
    }
}
