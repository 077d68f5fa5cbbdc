using System.Formats.Tar;
using System.IO.Compression;
using SharpCompress.Compressors.Xz;

namespace FunctorGen.Formats.Text;

/// <summary>Unpacks gzip, xz, and the tar of one file that Storm puts inside its gzip.</summary>
internal static class Decompression
{
    // Real models pack 10 to 40 times. Runs of one byte pack 1,000 times with gzip, and 7,000 times with xz.
    private const int MostInflation = 500;
    private const long AlwaysUnpacked = 128 << 20;

    private static ReadOnlySpan<byte> Seal => "\0end of the gzip stream\0"u8;

    public static bool IsTar(ReadOnlySpan<byte> head) => head.Length > 262 && head[257..].StartsWith("ustar"u8) && head[..100].Contains((byte)0);

    /// <summary>The contents of a seekable stream that starts with these bytes, or null if it is not packed.</summary>
    /// <exception cref="InvalidDataException">It is damaged or cut short.</exception>
    public static Stream? Unpack(Stream packed, ReadOnlySpan<byte> head, CancellationToken cancellation)
    {
        packed.Position = 0;
        try
        {
            return head is [0x1F, 0x8B, ..] ? Gunzip(packed, cancellation)
                : head is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] ? Inflate(new XZStream(new BufferedStream(packed)), packed, cancellation)
                : IsTar(head) ? Untar(packed, cancellation)
                : null;
        }
        catch (Exception failure) when (IsUnnamedDamage(failure))
        {
            throw new InvalidDataException(failure.Message, failure);
        }
    }

    /// <summary>The unpackers report damage with exceptions of many types.</summary>
    private static bool IsUnnamedDamage(Exception failure) =>
        failure is EndOfStreamException or not (InvalidDataException or IOException or PlatformNotSupportedException
            or OperationCanceledException or ThreadInterruptedException or OutOfMemoryException);

    /// <summary>
    /// .NET takes a gzip stream that stops early for a whole one. So a further member is appended, which comes out only if the file was whole.
    /// </summary>
    private static Stream Gunzip(Stream packed, CancellationToken cancellation)
    {
        using var sealedUp = Spool.Of(packed, cancellation);
        sealedUp.Position = sealedUp.Length;
        using (var member = new GZipStream(sealedUp, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(Seal);
        }

        sealedUp.Position = 0;
        using var gzip = new GZipStream(sealedUp, CompressionMode.Decompress);
        var plain = Inflate(gzip, sealedUp, cancellation);
        var end = new byte[Seal.Length];
        plain.Position = Math.Max(0, plain.Length - end.Length);
        if (plain.ReadAtLeast(end, end.Length, throwOnEndOfStream: false) < end.Length || !Seal.SequenceEqual(end))
        {
            plain.Dispose();
            throw new InvalidDataException();
        }

        plain.SetLength(plain.Length - end.Length);
        return plain;
    }

    private static Stream Inflate(Stream unpacking, Stream packed, CancellationToken cancellation)
    {
        return Spool.Of(unpacking, Check, cancellation);

        void Check(long length)
        {
            if (length > AlwaysUnpacked && length / MostInflation > packed.Position)
            {
                throw new InflationException(
                    $"it unpacks to over {MostInflation} times its size, which is the limit past {AlwaysUnpacked >> 20} MB; if it is a model, unpack it first");
            }
        }
    }

    private static Stream Untar(Stream archive, CancellationToken cancellation)
    {
        using var reader = Tars.ReaderOf(archive);
        while (reader.GetNextEntry() is { } entry)
        {
            if (entry is { EntryType: TarEntryType.RegularFile or TarEntryType.V7RegularFile, DataStream: { } data })
            {
                return Spool.Of(data, cancellation);
            }
        }

        throw new InvalidDataException();
    }
}
