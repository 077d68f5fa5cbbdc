namespace FunctorGen.Numbers;

/// <summary>A number that is malformed or out of range. Whoever catches it knows the place and adds it.</summary>
internal sealed class NumberException(string message) : FormatException(message);
