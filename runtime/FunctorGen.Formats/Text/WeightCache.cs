using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Text;

/// <summary>Remembers what the texts of numbers mean at one place of a functor, for one thread. Files repeat few weights very often.</summary>
internal sealed class WeightCache(NumberReader reader, Functor place)
{
    private const int MostKept = 1 << 14;

    private readonly bool _areWhole = place.Numbers is NumberSet.Naturals or NumberSet.Integers or NumberSet.Words;
    private readonly SequenceTable<byte> _texts = new();
    private readonly ValueList<Weight> _weights = new();

    /// <exception cref="NumberException">The text is no number for this place.</exception>
    public Weight Read(ReadOnlySpan<byte> text)
    {
        if (_areWhole && reader.TryReadWhole(place, text, out var id))
        {
            return new(id, 0, 0);
        }

        if (_texts.Find(text) is >= 0 and var known)
        {
            return _weights[known];
        }

        if (_weights.Count == MostKept)
        {
            _texts.Clear();
            _weights.Count = 0;
        }

        var weight = reader.Read(place, text);
        _texts.Intern(text);
        _weights.Add(weight);
        return weight;
    }
}
