using FunctorGen.Engine;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats;

/// <summary>What every reader gets besides the text.</summary>
internal sealed record ReadContext(Team Team)
{
    public double? Tolerance { get; init; }

    /// <summary>The number of the first case of a sum in a CoPaR file, or null to find it out.</summary>
    public int? InjectionBase { get; init; }

    public Action<string>? Warn { get; init; }

    /// <summary>Hears what share of the file has been read.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Tests lower it, so that small files have many chunks.</summary>
    public int ChunkSize { get; init; } = ChunkReader.UsualSize;
}
