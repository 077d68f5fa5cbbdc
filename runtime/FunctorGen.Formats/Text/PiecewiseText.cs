namespace FunctorGen.Formats.Text;

/// <summary>Makes a long text on all cores, in waves of pieces. The calling thread alone writes them out, in order.</summary>
internal static class PiecewiseText
{
    private const int PiecesPerWorker = 2;

    /// <param name="pieces">How many there are.</param>
    /// <param name="output">Gets them all.</param>
    /// <param name="team">The threads.</param>
    /// <param name="write">Writes the piece of a number. Threads call it together.</param>
    public static void Write(int pieces, TextOutput output, Team team, Action<int, TextOutput> write)
    {
        const int BufferSize = 1 << 12;
        var wave = new MemoryStream[Math.Min(pieces, PiecesPerWorker * team.Size)];
        for (var first = 0; first < pieces; first += wave.Length)
        {
            var count = Math.Min(wave.Length, pieces - first);
            team.Run(count, (_, index) =>
            {
                var text = new TextOutput(wave[index] ??= new(), BufferSize);
                write(first + index, text);
                text.Flush();
            });
            foreach (var piece in wave.AsSpan(0, count))
            {
                output.Write(piece.GetBuffer().AsSpan(0, (int)piece.Length));
                piece.SetLength(0);
            }
        }
    }
}
