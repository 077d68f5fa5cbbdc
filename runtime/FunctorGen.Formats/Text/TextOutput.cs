using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace FunctorGen.Formats.Text;

/// <summary>Writes UTF-8 to a stream through a buffer, with no string for each number or name.</summary>
internal sealed class TextOutput(Stream stream, int bufferSize = 1 << 16, CancellationToken cancellation = default)
{
    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(bufferSize);
    private int _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TextOutput Write(ReadOnlySpan<byte> text)
    {
        if (text.Length > _buffer.Length - _length)
        {
            return WriteLong(text);
        }

        text.CopyTo(_buffer.AsSpan(_length));
        _length += text.Length;
        return this;
    }

    private TextOutput WriteLong(ReadOnlySpan<byte> text)
    {
        while (text.Length > _buffer.Length - _length)
        {
            var fitting = _buffer.Length - _length;
            text[..fitting].CopyTo(_buffer.AsSpan(_length));
            _length += fitting;
            text = text[fitting..];
            Flush();
        }

        text.CopyTo(_buffer.AsSpan(_length));
        _length += text.Length;
        return this;
    }

    public TextOutput Write(string text)
    {
        if (!Encoding.UTF8.TryGetBytes(text, _buffer.AsSpan(_length), out var written))
        {
            return Write(Encoding.UTF8.GetBytes(text));
        }

        _length += written;
        return this;
    }

    /// <summary>Writes a character of ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TextOutput Write(char character)
    {
        Reserve(1);
        _buffer[_length++] = (byte)character;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TextOutput Write(long number)
    {
        const uint ShortBelow = 100_000_000;
        Reserve(20);
        if ((ulong)number >= ShortBelow)
        {
            return WriteLarge(number);
        }

        var (text, length) = Digits.Spell((uint)number);
        BinaryPrimitives.WriteUInt64LittleEndian(_buffer.AsSpan(_length), text);
        _length += length;
        return this;
    }

    public void WriteLines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Write(line).Write('\n');
        }
    }

    public void Flush()
    {
        cancellation.Checkpoint();
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }

    /// <summary>The stream below, for a writer that needs one.</summary>
    public Stream Flushed()
    {
        Flush();
        return stream;
    }

    private TextOutput WriteLarge(long number)
    {
        number.TryFormat(_buffer.AsSpan(_length), out var written, default, CultureInfo.InvariantCulture);
        _length += written;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (_buffer.Length - _length < count)
        {
            Flush();
        }
    }
}
