using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FunctorGen.Formats.Text;

/// <summary>A piece of a file that holds whole statements. Zeros follow it, so that a parser may look ahead without checking for the end.</summary>
internal sealed class Chunk
{
    public const int Padding = 128;

    public byte[] Buffer { get; set; } = [];

    public int Length { get; set; }

    /// <summary>Where in the file it starts.</summary>
    public long Offset { get; set; }

    public ReadOnlySpan<byte> Text => Buffer.AsSpan(0, Length);

    /// <exception cref="NotUtf8Exception">The text is in some other encoding.</exception>
    public void Validate()
    {
        if (Utf8.IsValid(Text))
        {
            return;
        }

        var at = 0;
        while (Rune.DecodeFromUtf8(Text[at..], out _, out var length) == OperationStatus.Done)
        {
            at += length;
        }

        throw new NotUtf8Exception(Offset + at);
    }
}
