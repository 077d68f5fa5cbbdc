namespace FunctorGen.Formats.Text;

/// <summary>Gives the length of the whole statements at the start of a text that goes on, or 0 if it has none.</summary>
internal delegate int Boundary(ReadOnlySpan<byte> text);

/// <summary>Cuts a range of a file into chunks of whole statements.</summary>
internal sealed class ChunkReader(InputText text, long start, long end, Boundary boundary, int chunkSize = ChunkReader.UsualSize)
{
    public const int UsualSize = 96 << 10;

    private const int LongestStatement = 1 << 30;

    private readonly long _start = start;
    private long _next = start;

    public bool IsDone => _next >= end;

    public long ChunksLeft => (end - _next + chunkSize - 1) / chunkSize;

    public double ShareDone => end > _start ? (double)(_next - _start) / (end - _start) : 1;

    /// <summary>Sees the start of each statement that outgrows many chunks, and may refuse it before more is read.</summary>
    public Action<Chunk>? Overlong { get; init; }

    public static int AtLineEnd(ReadOnlySpan<byte> text) => text.LastIndexOf((byte)'\n') + 1;

    public bool Next(Chunk chunk)
    {
        if (IsDone)
        {
            return false;
        }

        chunk.Offset = _next;
        for (long size = chunkSize; ; size *= 2)
        {
            var wanted = (int)Math.Min(size, end - _next);
            if (chunk.Buffer.Length < wanted + Chunk.Padding)
            {
                chunk.Buffer = GC.AllocateUninitializedArray<byte>(wanted + Chunk.Padding);
            }

            if (text.Read(_next, chunk.Buffer.AsSpan(0, wanted)) < wanted)
            {
                throw new ParseException(_next, "the file became shorter while it was read");
            }

            var whole = _next + wanted == end ? wanted : boundary(chunk.Buffer.AsSpan(0, wanted));
            chunk.Length = whole > 0 ? whole : wanted;
            chunk.Buffer.AsSpan(chunk.Length, Chunk.Padding).Clear();
            if (whole > 0)
            {
                _next += whole;
                return true;
            }

            if (size >= LongestStatement)
            {
                throw new ParseException(_next, "this line or state is longer than the limit of 1 GB");
            }

            if (size >= 16L * chunkSize)
            {
                Overlong?.Invoke(chunk);
            }
        }
    }
}
