using System.Formats.Tar;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>Collects the arrays of an archive, and writes them after the index. Each becomes bytes only when its turn has come.</summary>
internal sealed class UmbEntries(NumberTable numbers, bool isExact, CancellationToken cancellation)
{
    private const int MostInMemory = 256 << 20;

    private readonly List<(string Name, long Length, Action<TextOutput> Write)> _entries = [];

    public StoredDoubles Doubles { get; } = new(numbers);

    public void Add<T>(string name, int count, Func<int, T> itemAt)
        where T : unmanaged
    {
        _entries.Add((name, (long)count * Unsafe.SizeOf<T>(), WriteItems));

        void WriteItems(TextOutput output)
        {
            for (var index = 0; index < count; index++)
            {
                var item = itemAt(index);
                output.Write(MemoryMarshal.AsBytes(new Span<T>(ref item)));
            }
        }
    }

    public void AddBytes(string name, byte[] bytes) => _entries.Add((name, bytes.Length, output => output.Write(bytes)));

    public void AddBits(string name, int count, Func<int, bool> isSet)
    {
        Add(name, (count + 63) / 64, WordAt);

        ulong WordAt(int index)
        {
            var word = 0UL;
            for (var bit = 0; bit < Math.Min(64, count - (index * 64)); bit++)
            {
                word |= isSet((index * 64) + bit) ? 1UL << bit : 0;
            }

            return word;
        }
    }

    public void AddStrings(string folder, IEnumerable<string> strings)
    {
        byte[][] texts = [.. strings.Select(Encoding.UTF8.GetBytes)];
        var end = 0L;
        long[] offsets = [0, .. texts.Select(text => end += text.Length)];
        Add(UmbNames.StringMapping(folder), offsets.Length, index => offsets[index]);
        AddBytes(UmbNames.Strings(folder), [.. texts.SelectMany(text => text)]);
    }

    public UmbType AddDoubles(string name, double[] values)
    {
        Add(name, values.Length, index => values[index]);
        return new(UmbType.Double, 64);
    }

    /// <summary>Adds arrays of numbers, and returns the narrowest type that holds them all.</summary>
    public UmbType AddNumbers(params (string Name, int[] Ids)[] arrays)
    {
        if (!isExact)
        {
            Array.ForEach(arrays, array => AddDoubles(array.Name, Array.ConvertAll(array.Ids, Doubles.Of)));
            return new(UmbType.Double, 64);
        }

        // PRISM takes a denominator for signed too, so its highest bit stays clear.
        var fractions = arrays.SelectMany(array => array.Ids).Append(0).Distinct().ToDictionary(id => id, numbers.Rational);
        var bytes = fractions.Values.Max(value => Math.Max(value.Numerator.GetByteCount(), value.Denominator.GetByteCount()));
        var half = (bytes + 7) / 8 * 8;
        if (16L * half > UmbType.MostBits)
        {
            throw new ConversionException($"a fraction needs more than the limit of {UmbType.MostBits} bits");
        }

        var encoded = fractions.ToDictionary(pair => pair.Key, pair => Encode(pair.Value, half));
        foreach (var (name, ids) in arrays)
        {
            _entries.Add((name, 2L * half * ids.Length, output => Array.ForEach(ids, id => output.Write(encoded[id]))));
        }

        return new(UmbType.Rational, (uint)(16 * half));
    }

    public void Write(UmbIndex index, Stream stream)
    {
        var json = index.ToJson();
        _entries.Insert(0, (UmbNames.Index, json.Length, output => output.Write(json)));

        // Disposing the writer marks the end of the archive, which must not follow a failure.
        var tar = Tars.WriterOf(stream);
        foreach (var (name, length, write) in _entries)
        {
            using Stream data = length <= MostInMemory ? new MemoryStream((int)length) : Spool.TemporaryFile();
            var output = new TextOutput(data, cancellation: cancellation);
            write(output);
            output.Flush();
            data.Position = 0;
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name) { DataStream = data, ModificationTime = DateTimeOffset.UnixEpoch });
        }

        tar.Dispose();
    }

    private static byte[] Encode(Fraction value, int half)
    {
        var bytes = new byte[2 * half];
        bytes.AsSpan(0, half).Fill(value.Numerator.Sign < 0 ? byte.MaxValue : (byte)0);
        value.Numerator.TryWriteBytes(bytes, out _);
        value.Denominator.TryWriteBytes(bytes.AsSpan(half), out _);
        return bytes;
    }
}
