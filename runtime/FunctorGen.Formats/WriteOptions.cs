namespace FunctorGen.Formats;

/// <summary>How to write a file.</summary>
public sealed record WriteOptions
{
    /// <summary>The format. By default it is that of the extension, or else the one that the system was read from.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>For PRISM's and Storm's explicit files: writes fractions such as 1/3, which only their exact modes read, instead of rounding.</summary>
    public bool Exact { get; init; }

    /// <summary>Hears warnings.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>Stops the writing with an <see cref="OperationCanceledException"/>, and leaves the old files.</summary>
    public CancellationToken CancellationToken { get; init; }
}
