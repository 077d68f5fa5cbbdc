using System.Formats.Tar;

namespace FunctorGen.Formats.Text;

/// <summary>Lists the entries of tars. One with an index is a file of a format of its own, and any other only wraps a file.</summary>
internal static class Tars
{
    public const string Index = "index.json";

    /// <summary>Whether a tar has an index, as far as it can be read.</summary>
    public static bool HasIndex(Stream tar)
    {
        try
        {
            return EntriesOf(tar).Any(entry => NameOf(entry) == Index);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            return false;
        }
    }

    /// <summary>The reader of tars has many ways to say that it met nonsense.</summary>
    public static bool IsDamage(Exception failure) => failure is InvalidDataException or EndOfStreamException or ArgumentException
        or OverflowException or InvalidOperationException or NotSupportedException or FormatException;

    public static string NameOf(TarEntry entry) => entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name[2..] : entry.Name.TrimStart('/');

    public static IEnumerable<TarEntry> EntriesOf(Stream tar)
    {
        tar.Position = 0;
        using var reader = new TarReader(tar, leaveOpen: true);
        while (reader.GetNextEntry() is { } entry)
        {
            yield return entry;
        }
    }
}
