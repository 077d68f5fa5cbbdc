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
        or OverflowException or InvalidOperationException or (NotSupportedException and not PlatformNotSupportedException) or FormatException;

    public static string NameOf(TarEntry entry) => entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name[2..] : entry.Name.TrimStart('/');

    public static TarReader ReaderOf(Stream tar) => Supported(() => new TarReader(tar, leaveOpen: true));

    public static TarWriter WriterOf(Stream tar) => Supported(() => new TarWriter(tar, leaveOpen: true));

    public static IEnumerable<TarEntry> EntriesOf(Stream tar)
    {
        tar.Position = 0;
        using var reader = ReaderOf(tar);
        while (reader.GetNextEntry() is { } entry)
        {
            yield return entry;
        }
    }

    /// <summary>In WebAssembly the types exist, but only throw.</summary>
    private static T Supported<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch (PlatformNotSupportedException lack)
        {
            throw new PlatformNotSupportedException(".NET lacks tar on this platform, so it cannot read or write UMB files and other tar archives.", lack);
        }
    }
}
