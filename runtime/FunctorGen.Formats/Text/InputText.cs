using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FunctorGen.Formats.Text;

/// <summary>A file as UTF-8 text with LF or CRLF line ends that can be read at any offset, however it was stored. An archive stays as it is.</summary>
internal sealed class InputText : IDisposable
{
    private const int SniffLength = 4096;

    private readonly CancellationToken _cancellation;
    private readonly Lock _gate = new();
    private Stream _stream;
    private SafeFileHandle? _archiveFile;
    private int _skipped;

    private InputText(string name, Stream stream, CancellationToken cancellation) => (Name, _stream, _cancellation) = (name, stream, cancellation);

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public long Length { get; private set; }

    /// <summary>The bytes of a tar with an index, which is no text. Null for any other file.</summary>
    public Stream? Archive { get; private set; }

    /// <exception cref="ModelFileException">The file cannot be opened.</exception>
    public static InputText Open(string path, CancellationToken cancellation)
    {
        try
        {
            return Open(path, new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0), cancellation);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "this is a folder, not a file"
                : failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file"
                : failure.Message;
            throw new ModelFileException($"{path}: {cause}", failure);
        }
    }

    /// <summary>Takes over a stream.</summary>
    public static InputText Open(string name, Stream stream, CancellationToken cancellation)
    {
        var text = new InputText(name, stream, cancellation);
        try
        {
            text.Normalize();
            return text;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    /// <summary>Fills the buffer as far as the text goes. One thread reads at a time.</summary>
    public int Read(long offset, Span<byte> buffer)
    {
        _stream.Position = _skipped + offset;
        return _stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
    }

    /// <summary>As <see cref="Read"/>, for several threads. Those that read an archive from a file do not wait for each other.</summary>
    public int ReadTogether(long offset, Span<byte> buffer)
    {
        if (_archiveFile is null)
        {
            lock (_gate)
            {
                return Read(offset, buffer);
            }
        }

        var done = 0;
        while (done < buffer.Length && RandomAccess.Read(_archiveFile, buffer[done..], offset + done) is > 0 and var count)
        {
            done += count;
        }

        return done;
    }

    public byte[] Head(int length)
    {
        var head = new byte[Math.Min(length, Length)];
        return head[..Read(0, head)];
    }

    /// <summary>Runs a reader, and gives its mistakes a line and a column. Text that proves not to be UTF-8 is converted and read again.</summary>
    public T Parse<T>(Func<T> read, Action<string>? warn)
    {
        try
        {
            try
            {
                return read();
            }
            catch (NotUtf8Exception invalid)
            {
                Convert(Windows1252Fallback.Utf8);
                warn?.Invoke(Error(invalid.Offset, "warning: this is not UTF-8, so it is read as Windows-1252").Message);
                return read();
            }
        }
        catch (ParseException mistake)
        {
            throw Error(mistake.Offset, mistake.Message);
        }
    }

    public ModelFileException Error(long offset, string message)
    {
        var (line, column, excerpt) = TextPosition.Find(this, offset);
        return new($"{Name}:{line}:{column}: {TextPosition.Abridged(message)}") { Line = line, Column = column, Excerpt = excerpt };
    }

    public void Dispose() => _stream.Dispose();

    private void Normalize()
    {
        if (!_stream.CanSeek || _stream.Length == 0)
        {
            Replace(Spool.Of(_stream, _cancellation));
        }

        Length = _stream.Length;
        var head = Head(SniffLength);
        for (var layers = 0; !TakesAsArchive(head) && layers < 2 && Unpacked(head) is { } inner; layers++)
        {
            Replace(inner);
            head = Head(SniffLength);
        }

        if (Archive is not null)
        {
            return;
        }

        var (encoding, markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        (_skipped, Length) = (markLength, Length - markLength);
        if (encoding is not null)
        {
            Convert(encoding);
            head = Head(SniffLength);
        }

        if (head.AsSpan().IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end && end + 1 < head.Length && !head.AsSpan().Contains((byte)'\n'))
        {
            ReplaceCarriageReturns();
        }
    }

    private bool TakesAsArchive(byte[] head)
    {
        if (Decompression.IsTar(head) && Tars.HasIndex(_stream))
        {
            (Archive, _archiveFile) = (_stream, (_stream as FileStream)?.SafeFileHandle);
        }

        return Archive is not null;
    }

    private Stream? Unpacked(byte[] head)
    {
        try
        {
            return Decompression.Unpack(_stream, head, _cancellation);
        }
        catch (InflationException excess)
        {
            throw new ModelFileException($"{Name}: {excess.Message}", excess);
        }
        catch (InvalidDataException damage)
        {
            throw new ModelFileException($"{Name}: the compressed file is damaged or cut short", damage);
        }
    }

    private void Convert(Encoding encoding)
    {
        _stream.Position = _skipped;
        using var converted = Encoding.CreateTranscodingStream(_stream, encoding, Encoding.UTF8, leaveOpen: true);
        Replace(Spool.Of(converted, _cancellation));
    }

    /// <summary>For text whose lines end in a lone CR.</summary>
    private void ReplaceCarriageReturns()
    {
        _stream.Position = _skipped;
        Replace(Spool.Of(_stream, _cancellation));
        var buffer = new byte[1 << 16];
        for (long offset = 0; Read(offset, buffer) is > 0 and var count; offset += count)
        {
            buffer.AsSpan().Replace((byte)'\r', (byte)'\n');
            _stream.Position = offset;
            _stream.Write(buffer, 0, count);
        }
    }

    private void Replace(Stream stream)
    {
        _stream.Dispose();
        (_stream, _skipped, Length) = (stream, 0, stream.Length);
    }
}
