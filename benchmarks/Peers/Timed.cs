using System.Diagnostics;
using System.Globalization;

namespace FunctorGen.Benchmarks.Peers;

/// <summary>One run of a program in a fresh process, under GNU time for its peak memory.</summary>
/// <param name="Seconds">From start to exit, less what starting any process costs.</param>
/// <param name="Megabytes">The peak resident set.</param>
/// <param name="Lines">Its standard output and error, each line with the second at which it came.</param>
internal sealed record Timed(double Seconds, double Megabytes, List<(double At, string Text)> Lines)
{
    private const int TimedOut = 124;

    private static readonly Lazy<double> Overhead = new(() => Enumerable.Range(0, 20).Min(_ => Start("exec \"$@\"", ["true"], 0)!.Seconds));

    /// <summary>Runs a command, and gives null if it takes longer than the limit.</summary>
    /// <param name="command">The program and its arguments.</param>
    /// <param name="outputFile">Where its standard output goes instead of into <see cref="Lines"/>.</param>
    /// <param name="limit">The most seconds to wait, or 0 for no limit.</param>
    public static Timed? Run(string[] command, string? outputFile = null, double limit = 0)
    {
        var overhead = Overhead.Value;
        var run = outputFile is null
            ? Start("exec \"$@\" 2>&1", command, limit)
            : Start("out=$1; shift; exec \"$@\" 2>&1 >\"$out\"", [outputFile, .. command], limit);
        return run is null ? null : run with { Seconds = run.Seconds - overhead };
    }

    /// <summary>The rest of the last line that starts with a label, as a number.</summary>
    public double Figure(string label) => double.Parse(Line(label).Text[label.Length..], CultureInfo.InvariantCulture);

    public (double At, string Text) Line(string label) => Lines.Last(line => line.Text.StartsWith(label, StringComparison.Ordinal));

    private static Timed? Start(string script, string[] command, double limit)
    {
        string[] measured = ["/usr/bin/time", "-f", "%M", "sh", "-c", script, "sh", .. command];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo("timeout", [limit.ToString(CultureInfo.InvariantCulture), .. measured])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        List<(double, string Text)> lines = [];
        while (process.StandardOutput.ReadLine() is { } line)
        {
            lines.Add((clock.Elapsed.TotalSeconds, line));
        }

        var elapsed = clock.Elapsed.TotalSeconds;
        var report = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode == TimedOut)
        {
            return null;
        }

        if (process.ExitCode != 0)
        {
            var output = string.Join('\n', lines.Select(line => line.Text));
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {output} {report}");
        }

        var kibibytes = double.Parse(report, CultureInfo.InvariantCulture);
        return new(elapsed, kibibytes * 1024 / 1e6, lines);
    }
}
