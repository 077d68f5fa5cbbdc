using System.Formats.Tar;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Umb;

/// <summary>The entries of a tar, which are read where they lie. Their names are only ever keys, never paths.</summary>
internal sealed class UmbArchive
{
    private const int Block = 512;
    private const int LongestIndex = 64 << 20;

    private readonly InputText _text;
    private readonly Dictionary<string, (long Offset, long Length)> _entries = [];

    public UmbArchive(InputText text)
    {
        _text = text;
        var tar = text.Archive ?? throw new UmbException($"this is no UMB file, which is a tar that holds {UmbNames.Index}");
        try
        {
            ExpectEndMark(ListEntries(tar));
        }
        catch (Exception failure) when (failure is not UmbException && Tars.IsDamage(failure))
        {
            throw new UmbException("the archive is damaged or cut short");
        }
    }

    public long Length => _text.Length;

    public UmbIndex ReadIndex()
    {
        var length = _entries[UmbNames.Index].Length;
        return length <= LongestIndex
            ? UmbIndex.Parse(ReadAll<byte>(UmbNames.Index, length))
            : throw UmbIndex.Mistake($"it is longer than the limit of {LongestIndex >> 20} MB");
    }

    public bool Has(string name) => _entries.ContainsKey(name);

    /// <summary>An array of some items of one size, or null if the archive has none of this name.</summary>
    public UmbArray? Find(string name, long count, int itemSize)
    {
        if (!_entries.TryGetValue(name, out var entry))
        {
            return null;
        }

        return entry.Length == count * itemSize
            ? new(_text, name, entry.Offset)
            : throw new UmbException(name, $"it has {entry.Length} bytes, but the index calls for {count * itemSize}");
    }

    public UmbArray Require(string name, long count, int itemSize) =>
        Find(name, count, itemSize) ?? throw new UmbException(name, "the index calls for it, but the archive lacks it");

    public UmbArray? FindBits(string name, int count) => Find(name, (count + 63L) / 64, sizeof(ulong));

    public T[] ReadAll<T>(string name, long count)
        where T : unmanaged
    {
        var array = Require(name, count, Unsafe.SizeOf<T>());
        var items = count <= Limits.Words ? HugePages.Uninitialized<T>((int)count) : throw Limits.TooLarge();
        array.Read(0, items.AsSpan());
        return items;
    }

    public string[] ReadStrings(string folder, int count)
    {
        var mapping = UmbNames.StringMapping(folder);
        var ends = ReadAll<long>(mapping, count + 1L);
        if (ends[0] != 0 || ends.Zip(ends.Skip(1)).Any(range => range.First > range.Second))
        {
            throw new UmbException(mapping, "its offsets must start at 0 and never fall");
        }

        var bytes = ends[^1] == 0 ? [] : ReadAll<byte>(UmbNames.Strings(folder), ends[^1]);
        return [.. Enumerable.Range(0, count).Select(StringAt)];

        string StringAt(int index)
        {
            var text = bytes.AsSpan((int)ends[index]..(int)ends[index + 1]);
            return Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : throw new UmbException(UmbNames.Strings(folder), $"string {index} is not UTF-8");
        }
    }

    /// <summary>Returns where the last entry ends.</summary>
    private long ListEntries(Stream tar)
    {
        var end = 0L;
        foreach (var entry in Tars.EntriesOf(tar))
        {
            var name = Tars.NameOf(entry);
            end = tar.Position;
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            {
                // Reading a byte moves the tar to the data, which .NET 8 tells in no other way.
                var offset = entry.DataStream?.ReadByte() >= 0 ? tar.Position - 1 : tar.Length;
                _entries[name] = entry.Length <= tar.Length - offset
                    ? (offset, entry.Length)
                    : throw new UmbException(name, $"the archive is cut short after {tar.Length - offset} of its {entry.Length} bytes");
            }
            else if (name == UmbNames.Index || name.EndsWith(".bin", StringComparison.Ordinal))
            {
                throw new UmbException(name, "it is not a plain file");
            }
        }

        return end;
    }

    /// <summary>An absent array has a default, so a tar that stops between two entries would pass for another model.</summary>
    private void ExpectEndMark(long end)
    {
        var mark = new byte[2 * Block];
        if (_text.Read(end, mark) < Block || mark.AsSpan().ContainsAnyExcept((byte)0))
        {
            throw new InvalidDataException();
        }
    }
}

/// <summary>An entry whose length has been checked. Threads may read together.</summary>
internal sealed class UmbArray(InputText text, string name, long offset)
{
    public string Name => name;

    public void Read<T>(long first, Span<T> items)
        where T : unmanaged
    {
        // A span of bytes holds at most 2 GB.
        const int MostAtOnce = 1 << 26;
        for (var done = 0; done < items.Length; done += MostAtOnce)
        {
            var bytes = MemoryMarshal.AsBytes(items.Slice(done, Math.Min(MostAtOnce, items.Length - done)));
            if (text.ReadTogether(offset + ((first + done) * Unsafe.SizeOf<T>()), bytes) < bytes.Length)
            {
                throw new UmbException(name, "the file became shorter while it was read");
            }
        }
    }
}
