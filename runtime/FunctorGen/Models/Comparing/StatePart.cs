using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>A value inside a state that has been read.</summary>
internal readonly struct StatePart(StateReading reading, Piece piece)
{
    public Schema Schema => reading.System.Schema;

    public Functor Node => piece.Node;

    /// <summary>The id of its weight in the collection that holds it, which is 1 where there are none.</summary>
    public int Weight => piece.Label;

    /// <summary>The id of a constant, the case of a sum, or the length of a collection.</summary>
    public int FirstWord => reading.System.Words[piece.At];

    public ReadOnlyMemory<int> Words => reading.WordsOf(piece.Node, piece.At);

    public StateId Successor => reading.SuccessorAt(piece.At);

    /// <inheritdoc cref="EncodedSystem.PartsOf"/>
    public IEnumerable<Piece> Pieces() => reading.System.PartsOf(piece.Node, piece.At);

    public StatePart Inner(Piece inner) => new(reading, inner);

    public IEnumerable<StatePart> Parts()
    {
        foreach (var inner in Pieces())
        {
            yield return Inner(inner);
        }
    }
}
