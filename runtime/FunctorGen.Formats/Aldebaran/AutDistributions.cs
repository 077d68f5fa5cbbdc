using FunctorGen.Formats.Text;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Reads mCRL2's distributions, <c>s0 p0 s1 p1 … sn</c>, in which the last state gets what is left. For one thread.</summary>
internal sealed class AutDistributions(Schema schema, double? tolerance)
{
    private readonly WeightCache _weights = new(new NumberReader(schema.Numbers, tolerance), FileFunctors.Probability);
    private readonly ValueList<int> _shares = new();

    /// <summary>Appends the number of entries, and the state and weight of each.</summary>
    public void Read(ref Fields fields, StateCodes states, ValueList<int> words)
    {
        var (at, start) = (fields.Offset, words.Count);
        _shares.Count = 0;
        for (words.Add([1, states.Read(ref fields, "),"u8)]); fields.Rest is [not ((byte)')' or (byte)','), ..]; words[start]++)
        {
            var position = fields.Offset;
            byte[] above = [.. fields.Word("a probability", "/),"u8)];
            var share = Fields.Number(_weights, fields.Skip("/"u8) ? [.. above, (byte)'/', .. fields.Word("a denominator", "),"u8)] : above, position).Id;
            _shares.Add(share);
            words.Add([share, states.Read(ref fields, "),"u8)]);
        }

        var given = schema.Numbers.Rational(ExactSum.Of(schema.Numbers, _shares.Span));
        words.Add(given.Numerator <= given.Denominator
            ? schema.Numbers.Of(new Fraction(given.Denominator - given.Numerator, given.Denominator))
            : throw new ParseException(at, $"the probabilities add up to {NumberText.Abridged(given)}, which is more than 1"));
    }
}
