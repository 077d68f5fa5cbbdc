using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Tells a difference by a word, and says what its letters are.</summary>
internal sealed class AttNarrator(EncodedSystem system) : INarrator
{
    private readonly WordNarrator _words = new(system, null, Acceptance.InWords);

    public EncodedSystem Readable => system;

    public bool SaysAll => true;

    public IEnumerable<string> OneSided(int boundary, string firstName, string secondName) => [];

    public IEnumerable<string> PathToDifference(int first, int second, Func<int, string> nameOf, CancellationToken cancellation)
    {
        var path = _words.PathToDifference(first, second, nameOf, cancellation);
        return LetterParts.Of(system).Caveat() is { } caveat ? path.Append($"Here {caveat}.") : path;
    }
}
