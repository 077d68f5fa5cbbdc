using System.Buffers;
using System.Text;
using FunctorGen.Memory;

namespace FunctorGen.Tool;

/// <summary>Passes UTF-8 on with each character that could drive a terminal written by its code.</summary>
internal sealed class VisibleStream(Stream inner) : Stream
{
    private static readonly SearchValues<byte> Plain = SearchValues.Create([(byte)'\n', .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (byte)code)]);

    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count)
    {
        var bytes = buffer.AsSpan(offset, count);
        if (!bytes.ContainsAnyExcept(Plain))
        {
            inner.Write(bytes);
            return;
        }

        // The decoder keeps the start of a character whose end comes with the next call.
        var text = new char[Encoding.UTF8.GetMaxCharCount(count)];
        var length = _decoder.GetChars(bytes, text, flush: false);
        inner.Write(Encoding.UTF8.GetBytes(VisibleText.Of(new(text, 0, length))));
    }

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
