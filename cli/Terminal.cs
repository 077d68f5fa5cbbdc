using System.Runtime.InteropServices;
using System.Text;
using FunctorGen.Memory;

namespace FunctorGen.Tool;

/// <summary>The streams and signals of one run of the tool. Each is set up on first use, since that takes as long as a small job.</summary>
internal sealed class Terminal(Func<Stream> input, Func<Stream> output, Func<TextWriter> error, bool isInteractive = false) : IDisposable
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly CancellationTokenSource _interruption = new();
    private List<PosixSignalRegistration>? _handlers;

    public Stream Input => field ??= input();

    public Stream Output => field ??= output();

    public TextWriter Error => field ??= error();

    /// <summary>Whether standard error is a terminal.</summary>
    public bool IsInteractive { get; } = isInteractive;

    /// <summary>Whether standard output is a terminal.</summary>
    public Func<bool> ShowsOutput { get; init; } = () => false;

    public CancellationToken Interruption => _interruption.Token;

    public static Terminal OfProcess()
    {
        // Open MPI makes a rank's output a terminal, wherever the job's goes. Knowing its type, .NET would send it control codes.
        var isForwarded = Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_RANK") is not null;
        if (isForwarded)
        {
            Environment.SetEnvironmentVariable("TERM", null);
        }

        return new(Console.OpenStandardInput, Console.OpenStandardOutput, OpenError, !Console.IsErrorRedirected)
        {
            ShowsOutput = () => !isForwarded && !Console.IsOutputRedirected,
        };

        static TextWriter OpenError() =>
            OperatingSystem.IsWindows() ? Console.Error : new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
    }

    /// <summary>Writes a message, which may quote a file, to standard error.</summary>
    public void Say(string message) => Error.WriteLine(VisibleText.Of(message));

    public void Interrupt() => _interruption.Cancel();

    /// <summary>From now on, Ctrl+C and its like cancel the run instead of killing it, so that temporary files can be removed.</summary>
    public void CatchSignals() => _handlers ??=
    [
        .. ((PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP]).Select(signal => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            Interrupt();
        })),
        .. OperatingSystem.IsWindows() ? [] : new[] { PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true) },
    ];

    public void Dispose()
    {
        _handlers?.ForEach(handler => handler.Dispose());
        _interruption.Dispose();
    }
}
