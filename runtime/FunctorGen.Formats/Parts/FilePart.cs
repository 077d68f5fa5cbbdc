namespace FunctorGen.Formats.Parts;

/// <summary>One rank's part of a file. A successor is a slot: first come the rank's own states, and then those of others.</summary>
/// <param name="File">Its states. Unless it has names, a state's name is its number among all.</param>
/// <param name="OutsideCount">How many slots follow those of its own states.</param>
/// <param name="OutsideState">The number among all states of the one in each of those.</param>
/// <param name="Initial">The numbers of the initial states of the whole file.</param>
internal sealed record FilePart(SystemFile File, int OutsideCount, Func<int, long> OutsideState, long[] Initial);
