using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>Adds weights by their ids, for results that users see. The engine computes with images of them instead.</summary>
internal static class WeightTotals
{
    /// <summary>The id of the total of one or more weights, or null if that is the monoid's zero.</summary>
    public static int? Of(Schema schema, Functor node, ReadOnlySpan<int> labels)
    {
        var numbers = schema.Numbers;
        var total = node.Basic is BasicFunctorKind.NumberSums or BasicFunctorKind.Bag ? ExactSum.Of(numbers, labels) : Fold(numbers, node.Basic, labels);
        var isZero = node.Basic switch
        {
            BasicFunctorKind.Max => numbers.FormOf(total) == NumberForm.Infinite && numbers.Sign(total) < 0,
            BasicFunctorKind.Min => numbers.FormOf(total) == NumberForm.Infinite && numbers.Sign(total) > 0,
            BasicFunctorKind.WordAnd => numbers.Word(total) == ulong.MaxValue,
            _ => total == 0,
        };
        return isZero ? null : total;
    }

    private static int Fold(NumberTable numbers, BasicFunctorKind kind, ReadOnlySpan<int> labels)
    {
        var total = labels[0];
        foreach (var label in labels[1..])
        {
            total = kind switch
            {
                BasicFunctorKind.WordOr => numbers.OfWord(numbers.Word(total) | numbers.Word(label)),
                BasicFunctorKind.WordAnd => numbers.OfWord(numbers.Word(total) & numbers.Word(label)),
                BasicFunctorKind.Min => numbers.Compare(label, total) < 0 ? label : total,
                _ => numbers.Compare(label, total) > 0 ? label : total,
            };
        }

        return total;
    }
}
