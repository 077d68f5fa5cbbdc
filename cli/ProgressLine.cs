using System.Diagnostics;

namespace FunctorGen.Tool;

/// <summary>One line on a terminal that says how far a long run is. It appears after half a second, and never when standard error is redirected.</summary>
internal sealed class ProgressLine(Terminal terminal, TimeSpan? delay = null) : IProgress<MinimizeProgress>
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _next = delay ?? TimeSpan.FromSeconds(0.5);
    private int _shown;

    public void Reading(double share) => Show($"Reading: {100 * share:F0}%");

    public void Report(MinimizeProgress value)
    {
        if (value.BlockCount == 0)
        {
            Show($"Searching: {value.StateCount:N0} states so far");
        }
        else
        {
            Show($"Refining: {value.BlockCount:N0} blocks of {value.StateCount:N0} states");
        }
    }

    public void Clear()
    {
        if (_shown > 0)
        {
            terminal.Error.Write($"\r{new string(' ', _shown)}\r");
            _shown = 0;
        }
    }

    private void Show(FormattableString text)
    {
        if (terminal.IsInteractive && _clock.Elapsed >= _next)
        {
            var line = FormattableString.Invariant(text).PadRight(_shown);
            terminal.Error.Write($"\r{line}");
            (_shown, _next) = (line.Length, _clock.Elapsed + TimeSpan.FromSeconds(0.1));
        }
    }
}
