namespace FunctorGen.Tests.Judge;

/// <summary>Why a specimen fails.</summary>
/// <param name="Kind">Which check it fails.</param>
/// <param name="Detail">The field's path, or the message.</param>
internal sealed record Fault(string Kind, string Detail);
