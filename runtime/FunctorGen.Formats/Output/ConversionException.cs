namespace FunctorGen.Formats.Output;

/// <summary>Why a system cannot be written in some format without losing meaning. Whoever catches it adds the file's name.</summary>
internal sealed class ConversionException(string reason) : InvalidOperationException(reason);
