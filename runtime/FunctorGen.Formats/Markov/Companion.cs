namespace FunctorGen.Formats.Markov;

internal enum CompanionKind
{
    Labels,
    Valuations,
    StateRewards,
    TransitionRewards,
}

/// <summary>A file that belongs to a .tra file by its name.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Suffix">What stands between the stem and the extension of a file of rewards: a number, or for Storm also a dot and a name.</param>
internal sealed record Companion(string Path, CompanionKind Kind, string Suffix)
{
    private static readonly (string Extension, CompanionKind Kind)[] Extensions =
    [
        (".lab", CompanionKind.Labels), (".sta", CompanionKind.Valuations), (".srew", CompanionKind.StateRewards), (".trew", CompanionKind.TransitionRewards),
        (".state.rew", CompanionKind.StateRewards), (".trans.rew", CompanionKind.TransitionRewards), (".rew", CompanionKind.StateRewards),
    ];

    public bool IsRewards => Kind >= CompanionKind.StateRewards;

    /// <summary>Whether all sections of a model go into this one file, or stream.</summary>
    public static bool IsOneFile(string? path) => path is null || FileNames.HasExtension(path, ".pexp");

    public static List<Companion> Find(string path, bool isStorm)
    {
        var stem = FileNames.Stem(path);
        var (folder, name) = (System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!, System.IO.Path.GetFileName(stem));
        if (IsOneFile(path) || !Directory.Exists(folder))
        {
            return [];
        }

        // A file whose name fits another .tra better belongs to that one.
        var neighbours = Directory.EnumerateFiles(folder).Select(other => System.IO.Path.GetFileName(other));
        var endings = neighbours.Where(other => other.StartsWith(name, StringComparison.Ordinal)).Select(other => other[name.Length..]).ToList();
        return [.. (
            from ending in endings
            let plain = FileNames.Uncompressed(ending)
            from known in Extensions.Where(known => plain.EndsWith(known.Extension, StringComparison.OrdinalIgnoreCase)).Take(1)
            let found = new Companion(stem + ending, known.Kind, plain[..^known.Extension.Length])
            where isStorm ? found.Kind != CompanionKind.Valuations : !known.Extension.EndsWith(".rew", StringComparison.Ordinal)
            where found.Suffix.Length == 0 || (found.IsRewards && (found.Suffix.All(char.IsAsciiDigit) || (isStorm && found.Suffix.LastIndexOf('.') == 0))
                && !endings.Exists(other => FileNames.Uncompressed(other) == found.Suffix + ".tra"))
            orderby found.IsRewards, found.Suffix.Length, found.Suffix, found.Kind, ending.Length
            select found).DistinctBy(found => (found.Kind, found.Suffix))];
    }
}
