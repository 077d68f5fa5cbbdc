namespace FunctorGen.Formats.Files;

/// <summary>What a format needs to fit a system to what it can say.</summary>
/// <param name="IsExact">Whether fractions were asked for.</param>
/// <param name="Warn">Hears each change.</param>
internal sealed record Fitting(bool IsExact, Action<string> Warn);
