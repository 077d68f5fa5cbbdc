using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>Adds weights by their ids, for results that users see. The engine computes with images of them instead.</summary>
internal sealed class WeightTotals(Schema schema)
{
    private readonly NumberTable _numbers = schema.Numbers;
    private readonly WordTable.Writer _words = new(schema.Numbers.Words);

    /// <summary>The id of the total of one or more weights, or null if that is the monoid's zero.</summary>
    public int? Of(Functor node, ReadOnlySpan<int> labels)
    {
        var basic = node.Basic;
        var total = basic is BasicFunctorKind.NumberSums or BasicFunctorKind.Bag ? ExactSum.Of(_numbers, labels) : Fold(basic, labels);
        var isZero = basic switch
        {
            BasicFunctorKind.Max => _numbers.FormOf(total) == NumberForm.Infinite && _numbers.Sign(total) < 0,
            BasicFunctorKind.Min => _numbers.FormOf(total) == NumberForm.Infinite && _numbers.Sign(total) > 0,
            BasicFunctorKind.WordAnd => _numbers.Words[total] == ulong.MaxValue,
            _ => total == 0,
        };
        return isZero ? null : total;
    }

    private int Fold(BasicFunctorKind kind, ReadOnlySpan<int> labels)
    {
        var total = labels[0];
        foreach (var label in labels[1..])
        {
            total = kind switch
            {
                BasicFunctorKind.WordOr => _words.IdOf(_numbers.Words[total] | _numbers.Words[label]),
                BasicFunctorKind.WordAnd => _words.IdOf(_numbers.Words[total] & _numbers.Words[label]),
                BasicFunctorKind.Min => _numbers.Compare(label, total) < 0 ? label : total,
                _ => _numbers.Compare(label, total) > 0 ? label : total,
            };
        }

        return total;
    }
}
