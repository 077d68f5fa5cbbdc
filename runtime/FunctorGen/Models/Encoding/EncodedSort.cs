using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Something inside a state that a quotient copies, found by where its words start.</summary>
/// <param name="Position">The first of those words.</param>
/// <param name="Site">Tells apart the things that start at one word.</param>
/// <param name="Value">The thing.</param>
internal readonly record struct Remembered(int Position, int Site, object Value)
{
    /// <summary>The site of a label or number that its id does not give back as it was.</summary>
    public const int OwnValue = int.MaxValue;
}

/// <summary>The states of one type together with their encoding.</summary>
internal abstract class EncodedSort
{
    /// <summary>The system that has these states: at first their own, and then that of all types.</summary>
    public required EncodedSystem System { get; set; }

    /// <summary>The number there of the first of them.</summary>
    public int First { get; set; }

    /// <summary>In the order of their positions.</summary>
    public required List<Remembered> Remembered { get; init; }

    /// <summary>The successors that are states of other types, by their positions in this type's own system.</summary>
    public required ValueList<(int Position, int Sort)> OtherReferences { get; init; }

    public abstract int Count { get; }

    public abstract string TypeName { get; }

    /// <summary>A state's key, or else its index.</summary>
    public abstract string NameOf(int index);

    /// <summary>The user's own value for the id of a constant.</summary>
    public abstract object? ValueOf(Functor node, int id);

    /// <summary>The decoder of those states of a quotient that stem from these.</summary>
    public abstract ISortDecoder DecoderFor(Quotient quotient, QuotientBuilder builder);

    /// <summary>What was remembered at a position and site, or null.</summary>
    public object? Recall(int position, int site)
    {
        var (low, high) = (0, Remembered.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = Remembered[middle].Position < position ? (middle + 1, high) : (low, middle);
        }

        for (; low < Remembered.Count && Remembered[low].Position == position; low++)
        {
            if (Remembered[low].Site == site)
            {
                return Remembered[low].Value;
            }
        }

        return null;
    }
}
