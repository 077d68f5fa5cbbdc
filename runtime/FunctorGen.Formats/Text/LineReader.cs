namespace FunctorGen.Formats.Text;

/// <summary>Reads a text line by line, without their ends.</summary>
internal sealed class LineReader(InputText text, int chunkSize = ChunkReader.UsualSize, Action<double>? chunkDone = null, long start = 0)
{
    private readonly ChunkReader _chunks = new(text, start, text.Length, ChunkReader.AtLineEnd, chunkSize);
    private readonly Chunk _chunk = new() { Offset = start };
    private int _start;
    private int _length;
    private int _next;

    public ReadOnlySpan<byte> Line => _chunk.Buffer.AsSpan(_start, _length);

    /// <summary>Where in the file the line starts.</summary>
    public long Offset => _chunk.Offset + _start;

    public long NextOffset => _chunk.Offset + _next;

    /// <summary>Moves to the next line that is not blank.</summary>
    public bool NextFilled(out Fields fields)
    {
        bool hasLine;
        do
        {
            hasLine = Next();
            fields = new(Line, Offset);
        }
        while (hasLine && fields.IsDone);
        return hasLine;
    }

    public bool Next()
    {
        if (_next == _chunk.Length)
        {
            chunkDone?.Invoke(_chunks.ShareDone);
            if (!_chunks.Next(_chunk))
            {
                (_start, _length) = (_next, 0);
                return false;
            }

            _chunk.Validate();
            _next = 0;
        }

        _start = _next;
        var end = _chunk.Text[_start..].IndexOf((byte)'\n');
        _next = end < 0 ? _chunk.Length : _start + end + 1;
        _length = _chunk.Text[_start.._next].TrimEnd("\r\n"u8).Length;
        return true;
    }
}
