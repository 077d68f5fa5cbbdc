namespace FunctorGen.Benchmarks.Peers;

/// <summary>Runs Boa: convert, and then the faster of its two algorithms.</summary>
internal static class Boa
{
    public static Func<Result>? For(string boa, string file, string folder)
    {
        var text = Path.ChangeExtension(file, ".boa.txt");
        if (!File.Exists(text))
        {
            return null;
        }

        // Boa writes its binary file beside the text, whose own folder may be read-only.
        var (link, binary) = (Path.Combine(folder, "current.boa.txt"), Path.Combine(folder, "current.boa"));
        File.Delete(link);
        File.CreateSymbolicLink(link, text);
        var (states, naiveMayWin) = (File.ReadLines(text).Count(), true);
        return () =>
        {
            File.Delete(binary);
            var convert = Timed.Run([boa, "convert", link])!;
            var nlogn = Timed.Run([boa, "nlogn", binary])!;
            if (nlogn.Figure("n_states:") != states)
            {
                throw new InvalidOperationException($"It read {nlogn.Figure("n_states:")} states, and the file has {states}.");
            }

            var naive = naiveMayWin ? Timed.Run([boa, "naive", binary], limit: (2 * nlogn.Seconds) + 0.1) : null;
            naiveMayWin = naive is not null;

            // The naive mode prints no time and no usable size, but it prints a line before its work and one after.
            var (nlognSeconds, naiveSeconds) = (nlogn.Figure("selfreport_time_s:"), naive?.Line("n_states:").At - naive?.Line("algorithm:").At);
            var (best, seconds) = naiveSeconds < nlognSeconds ? (naive!, naiveSeconds.Value) : (nlogn, nlognSeconds);
            return new((long)nlogn.Figure("n_states_min:"), seconds, convert.Seconds + best.Seconds, Math.Max(convert.Megabytes, best.Megabytes))
            {
                Nlogn = nlognSeconds,
                NlognMegabytes = nlogn.Megabytes,
            };
        };
    }
}
