namespace FunctorGen.Formats.Text;

/// <summary>Turns what can be read only once into a stream that can be read again: in memory while it is small, else in a temporary file.</summary>
internal static class Spool
{
    private const int MostInMemory = 8 << 20;

    public static Stream Of(Stream source, CancellationToken cancellation) => Of(source, _ => { }, cancellation);

    /// <param name="source">What to keep.</param>
    /// <param name="grown">Hears the length so far, and may throw.</param>
    /// <param name="cancellation">Stops it.</param>
    public static Stream Of(Stream source, Action<long> grown, CancellationToken cancellation)
    {
        Stream spool = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            for (int count; (count = source.Read(buffer)) > 0;)
            {
                cancellation.Checkpoint();
                if (spool is MemoryStream { Length: > MostInMemory } memory)
                {
                    spool = TemporaryFile();
                    memory.WriteTo(spool);
                }

                spool.Write(buffer, 0, count);
                grown(spool.Position);
            }

            spool.Position = 0;
            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    public static FileStream TemporaryFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 0);

        // An open file outlives its name, and then not even a killed process leaves it behind.
        File.Delete(path);
        return file;
    }
}
