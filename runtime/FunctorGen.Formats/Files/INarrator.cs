using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>Tells in the terms of one kind of file why two states differ.</summary>
internal interface INarrator
{
    /// <summary>The system under the names that a formula should use.</summary>
    EncodedSystem Readable { get; }

    /// <summary>Whether a path, if there is one, proves the difference, so that a formula would add nothing.</summary>
    bool SaysAll => false;

    /// <summary>What only one of two files has. Those of the second file are the states from <paramref name="boundary"/> on.</summary>
    IEnumerable<string> OneSided(int boundary, string firstName, string secondName);

    /// <summary>Leads from two states that differ to a difference that can be seen.</summary>
    IEnumerable<string> PathToDifference(int first, int second, Func<int, string> nameOf, CancellationToken cancellation);
}
