using System.Runtime.CompilerServices;

namespace FunctorGen.Hosting;

/// <summary>The places where a call may end early.</summary>
internal static class Checkpoints
{
    /// <summary>Tests inject faults through it, and know their own call by its token.</summary>
    public static Action<CancellationToken>? Observer { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Checkpoint(this CancellationToken cancellation)
    {
        Observer?.Invoke(cancellation);
        cancellation.ThrowIfCancellationRequested();
    }
}
