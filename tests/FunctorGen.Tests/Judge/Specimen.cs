namespace FunctorGen.Tests.Judge;

/// <summary>A file with a type of state and a class <c>Factory</c> that makes instances of it.</summary>
/// <param name="Namespace">The file's own namespace.</param>
/// <param name="Productions">The parts of the grammar that it was composed of.</param>
/// <param name="Source">The file.</param>
/// <param name="MayBeRefused">Whether a diagnostic or an <see cref="InvalidSystemException"/> is a right answer.</param>
internal sealed record Specimen(string Namespace, string Productions, string Source, bool MayBeRefused);
